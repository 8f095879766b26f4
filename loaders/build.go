package loaders

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/names"
	"piham/model"
)

// Build makes the data set under the choices. A choice that the data rule out
// gives an *Error with the value and its line. Beside any error it still
// returns a Report, in which the column at fault has its guessed distribution.
//
// Data sets from one Data share memory, and must not be changed.
func (d *Data) Build(choices Choices) (*model.Dataset, *Report, error) {
	d.building.Lock()
	defer d.building.Unlock()
	b := &build{notes: slices.Clone(d.notes), guessStrength: choices.GuessStrength}
	nodes := d.populationOf(b, choices)
	net := nodes.network
	b.dataset = &model.Dataset{Nodes: net.IDs, Modes: net.Modes}
	b.report = &Report{
		Nodes: len(net.IDs), Files: slices.Clone(d.files), Layers: []LayerReport{}, Attributes: []AttributeReport{},
	}
	if modes := net.Modes; modes != nil {
		b.report.Modes = []int{modes.First, len(net.IDs) - modes.First}
		b.report.ModeNames = slices.Clone(modes.Names[:])
	}

	layers := net.Layers
	b.coordinates = findCoordinates(b, nodes, choices.Proximity)
	if b.coordinates != nil {
		layers = append(slices.Clone(layers), b.coordinates.layer)
	}
	layerControls, attributeControls := findControls(b, layerCatalog(layers), attributeCatalog(net.Attributes),
		choices.Controls)
	asked := findSurvey(b, net.Attributes, choices.Respondents)
	addLayers(b, planLayers(b, layers, layerControls, choices), asked)
	asFeatures := addAttributes(b, net.Attributes, attributeControls, asked, choices)
	addFeatures(b, nodes.features, asFeatures)
	applyWeights(b, choices.Weights)
	requireExplained(b, choices.Controls)
	asked.note(b)
	if choices.Respondents == "" {
		offerSurvey(b, net, choices)
	}
	b.remarks.addTo(&b.notes)
	b.report.Notes = publishNotes(b.notes)

	if len(b.dataset.Layers)+len(b.dataset.Attributes) == 0 {
		b.fail(diag.In(d.files[0].Path).Errorf(
			"nothing is left to model: every layer and attribute is empty or ignored; keep at least one"))
	}
	if b.err != nil {
		return nil, b.report, publish(b.err, Input{})
	}
	return b.dataset, b.report, nil
}

// A build is what one call of Build has made so far.
type build struct {
	guessStrength bool
	coordinates   *proximity // nil if there are none

	dataset *model.Dataset
	report  *Report
	notes   diag.Notes
	remarks remarks
	err     error // the first
}

func (b *build) fail(err error) { b.err = cmp.Or(b.err, err) }

// A catalog lists the layers or the attributes, for choices to name them.
type catalog struct {
	kind    string
	names   []string
	aliases []string // second names, which several may share; nil if there are none
}

// find returns the columns that a choice names.
func (c catalog) find(name string) ([]int, error) {
	if i, found := names.Index(c.names, name); found {
		return []int{i}, nil
	}
	var columns []int
	for i, alias := range c.aliases {
		if name != "" && strings.EqualFold(alias, name) {
			columns = append(columns, i)
		}
	}
	switch {
	case columns != nil:
		return columns, nil
	case len(c.names) == 0:
		return nil, diag.Errorf("there is no %s %s, nor any other; "+
			"attributes come from %s, and layers from the files of ties",
			c.kind, diag.Quote(name), diag.Nodes)
	}
	return nil, diag.Errorf("there is no %s %s; the %ss are %s", c.kind, diag.Quote(name), c.kind,
		diag.Some(c.kinds(), 12))
}

// marks tells which columns the names choose. It passes over a name that is unknown.
func (c catalog) marks(chosen []string) []bool {
	marked := make([]bool, len(c.names))
	for _, name := range chosen {
		columns, _ := c.find(name)
		for _, i := range columns {
			marked[i] = true
		}
	}
	return marked
}

// kinds returns the names, with one for all columns that share a second name.
func (c catalog) kinds() []string {
	kinds := slices.Clone(c.names)
	for i, alias := range c.aliases {
		if strings.HasPrefix(c.names[i], alias+"@") {
			kinds[i] = alias
		}
	}
	return slices.Compact(kinds)
}

// resolve returns each column's choice, after checking the names and the values.
func resolve[V ~string](b *build, c catalog, field diag.Field, chosen map[string]V, known ...V) []V {
	values := make([]V, len(c.names))
	for _, name := range slices.Sorted(maps.Keys(chosen)) {
		columns, err := c.find(name)
		if err := cmp.Or(oneOf(field, chosen[name], known...), err); err != nil {
			b.fail(err)
			continue
		}
		for _, i := range columns {
			values[i] = chosen[name]
		}
	}
	return values
}
