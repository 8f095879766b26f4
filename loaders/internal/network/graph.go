package network

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"piham/internal/base/natural"
	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
	"piham/loaders/internal/ties"
)

// A graphReader adds one graph to the network.
type graphReader struct {
	*formats.Graph
	network *Network
	nodes   []int32 // of the graph's keys

	layerField, weightField, timeField string
	offered                            map[string]*Layer // by field
	ownLayer                           string
	spelled, lasting                   bool // the edges have times of their own; and those are to be sliced
	unweighted                         int  // edges
}

// AddGraph adds a graph's nodes, attributes and edges.
func (n *Network) AddGraph(g *formats.Graph) error {
	r := &graphReader{Graph: g, network: n, layerField: cmp.Or(n.given.LayerColumn, "layer"), weightField: "weight"}
	if n.given.Weight != "" && n.given.Weight != diag.None {
		r.weightField = n.given.Weight
	}
	for _, name := range g.Layers {
		if _, err := n.Layers.declare(name, g.File.At(0)); err != nil {
			return err
		}
	}
	r.addNodes()
	modeField, err := r.claimModes()
	if err := cmp.Or(err, r.addCells(modeField), r.surveyFields()); err != nil {
		return err
	}
	for _, e := range g.Edges {
		if err := r.addEdge(e); err != nil {
			return err
		}
	}
	if r.unweighted > 0 && r.unweighted < len(g.Edges) {
		n.notes.Add("%s: took 1 as the weight of %s without one.", g.File.Name, phrase.Count(r.unweighted, "edge"))
	}
	return nil
}

func (r *graphReader) addNodes() {
	nodes := &r.network.Nodes
	ids := r.Keys.Names
	if r.IDs != nil {
		if nodes.Len() == 0 {
			nodes.aliases = ids
		}
		ids = r.IDs
	}
	r.nodes = nodes.addAll(ids)
}

// claimModes turns the edges of a graph with two modes from the first to the
// second. It returns the field that gave the modes, if one did.
func (r *graphReader) claimModes() (field string, err error) {
	claims := &r.network.modes
	if r.network.given.Modes == diag.OneMode || len(r.Edges) == 0 && r.SecondMode == nil {
		return "", nil
	}
	second, modeNames := r.SecondMode, [2]string{"mode 1", "mode 2"}
	if second == nil {
		var values []string
		second, field, values = guess.GraphModes(r.Graph)
		if second == nil {
			claims.undeclared = true
			return "", nil
		}
		if !text.IsValue(values[0]) {
			modeNames = [2]string(values)
		}
	}
	for i := range r.Edges {
		e := &r.Edges[i]
		if second[e.From] == second[e.To] {
			return "", r.File.At(e.Line).Errorf("the file declares two modes, and this tie lies within one; "+
				"correct it, or give %s", diag.Modes.Is(diag.OneMode))
		}
		if second[e.From] {
			e.From, e.To = e.To, e.From
		}
	}
	var sides [2][]int32
	for key, node := range r.nodes {
		if second[key] {
			sides[1] = append(sides[1], node)
		} else {
			sides[0] = append(sides[0], node)
		}
	}
	claims.declare(r.File.Name, modeNames, sides[0], sides[1])
	return field, nil
}

func (r *graphReader) addCells(modeField string) error {
	for _, cell := range r.Cells {
		if cell.Name == r.IDField || cell.Name == modeField || cell.Name == "" {
			continue
		}
		attribute, err := r.network.attributes.declare(cell.Name, r.File)
		if err != nil {
			return err
		}
		attribute.drawing = cell.Drawing
		attribute.declared = r.Distributions[cell.Name]
		attribute.set(r.nodes[cell.Node], cell.Text, r.File.At(cell.Line))
	}
	return nil
}

// edgeFields returns the names of the edges' fields in natural order, and which of them hold numbers.
func (r *graphReader) edgeFields() (all []string, numeric map[string]bool) {
	numeric = map[string]bool{}
	for _, e := range r.Edges {
		for _, f := range e.Fields {
			if sofar, seen := numeric[f.Name]; sofar || !seen {
				numeric[f.Name] = text.IsNumber(f.Text) || text.IsNoNumber(f.Text)
			}
		}
	}
	return natural.Sorted(slices.Collect(maps.Keys(numeric))), numeric
}

// surveyFields checks the fields that the user names, finds the time, and
// offers a layer, off by default, for each other field that holds numbers.
func (r *graphReader) surveyFields() error {
	n, given := r.network, r.network.given
	all, numeric := r.edgeFields()
	r.findSign(all, numeric)
	settings := []diag.Setting{diag.LayerColumn.Is(given.LayerColumn), diag.Weight.Is(given.Weight)}
	if !given.SeveralFiles {
		settings = append(settings, diag.Time.Is(given.Time))
	}
	for _, s := range settings {
		if !names.Has(all, s.Value) && s.Value != "" && s.Value != diag.None {
			return r.File.Errorf("%s %s names no attribute of the edges, which have: %s",
				s.Field, diag.Quote(s.Value), cmp.Or(diag.Some(all, 12), "none"))
		}
	}
	used := []string{r.layerField, r.weightField, "undirected", "id", "key", "networkx_key", ""}
	all = slices.DeleteFunc(all, func(name string) bool { return names.Has(used, name) })
	if !r.findSpells() {
		r.findTime(all)
	}
	r.offered = map[string]*Layer{}
	var ignored []string
	for _, name := range all {
		switch {
		case r.isTimeField(name):
		case !numeric[name]:
			ignored = append(ignored, name)
		default:
			layer, err := n.Layers.named(offeredMark+name, r.File.At(0))
			if err != nil {
				return err
			}
			layer.Optional, r.offered[name] = true, layer
		}
	}
	if len(ignored) > 0 {
		n.notes.Add("%s: ignored the edges' %s. %s can name one.", r.File.Name, diag.Some(ignored, 6), diag.LayerColumn)
	}
	return nil
}

// findSign takes a field called sign as the weight if it holds numbers and there is none, and otherwise as the layer.
func (r *graphReader) findSign(fields []string, numeric map[string]bool) {
	i := slices.IndexFunc(fields, guess.NamesSign)
	weighted, layered := names.Has(fields, r.weightField), names.Has(fields, r.layerField)
	given := r.network.given
	switch {
	case i < 0 || given.Weight != "" || given.LayerColumn != "":
	case !numeric[fields[i]] && !layered &&
		!slices.ContainsFunc(r.Edges, func(e formats.Edge) bool { return e.Layer != "" }):
		r.layerField = fields[i]
	case numeric[fields[i]] && !weighted:
		r.weightField = fields[i]
	}
}

func (r *graphReader) findTime(fields []string) {
	n := r.network
	i, found := names.Index(fields, n.given.Time)
	if n.given.Time == "" {
		i = slices.IndexFunc(fields, func(name string) bool { return guess.IsTimeName(name) || name == "start" })
		found = i >= 0
	}
	if !found {
		return
	}
	r.timeField, n.clock.name = fields[i], fields[i]
	if n.given.Slices == "" {
		n.notes.Add("%s: set aside the edges' %s as a time; %s with %s makes a layer of each slice of time.",
			r.File.Name, diag.Quote(r.timeField), diag.Time.Is(r.timeField), diag.Slices)
	}
}

func (r *graphReader) addEdge(e formats.Edge) error {
	n := r.network
	tie := ties.Tie{From: r.nodes[e.From], To: r.nodes[e.To], Value: 1, At: r.File.At(e.Line)}
	// piham's own exports mark undirected layers so, since few programs read mixed graphs.
	if mark, _ := formats.LookUp(e.Fields, "undirected"); strings.EqualFold(mark, "true") {
		e.Direction = formats.Undirected
	}
	layer, err := n.Layers.named(r.layerOf(e), tie.At)
	if weight, found := formats.LookUp(e.Fields, r.weightField); !found {
		r.unweighted++
	} else if err == nil {
		tie.Value, err = r.File.Numbers.Weight(weight, tie.At)
		tie.Value = n.missing.named(r.weightField).blank(tie.Value)
	}
	if err == nil && r.timeField != "" && n.given.Slices != "" {
		when, _ := formats.LookUp(e.Fields, r.timeField)
		tie.Moment, err = n.clock.moment(when, tie.At)
	}
	if err != nil {
		return err
	}
	if e.Unobserved {
		tie.Value = math.NaN()
	}
	layer.events = layer.events || r.timeField != "" || e.Spells != nil
	add := func(tie ties.Tie) error { return r.addTie(e, layer, tie) }
	if r.lasting {
		return r.addSpells(e, add, tie)
	}
	return add(tie)
}

// addTie adds a tie to its layer, and the edge's other numbers to theirs.
func (r *graphReader) addTie(e formats.Edge, layer *Layer, tie ties.Tie) (err error) {
	r.network.Layers.add(layer, tie, e.Direction)
	for _, f := range e.Fields {
		if offered := r.offered[f.Name]; offered != nil {
			tie.Value, err = r.File.Numbers.Weight(f.Text, tie.At)
			if err != nil {
				return err
			}
			offered.list(e.Direction).Add(tie)
		}
	}
	return nil
}

func (r *graphReader) layerOf(e formats.Edge) string {
	name, _ := formats.LookUp(e.Fields, r.layerField)
	name = cmp.Or(name, e.Layer)
	if name != "" && r.layerField != diag.None {
		return name
	}
	if r.ownLayer == "" {
		r.ownLayer = r.network.Layers.ownName(r.File.Stem, r.File.Name)
	}
	return r.ownLayer
}
