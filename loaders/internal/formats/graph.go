package formats

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/limit"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
	"piham/model"
)

// A Graph holds nodes and edges, for the formats in which either can carry
// named values and may come in any order.
type Graph struct {
	File  *text.File
	Keys  names.Set // the nodes, as the edges refer to them
	Cells []Cell
	Edges []Edge

	// IDs identify the nodes from one file to the next, where the keys are mere
	// positions. They are the values of the field IDField. Otherwise they are nil.
	IDs     []string
	IDField string

	SecondMode    []bool                        // by node; nil unless the file declares two modes
	Layers        []string                      // that the file declares, in its order
	Distributions map[string]model.Distribution // of the attributes for which the file declares one

	declared []bool // by node
	values   int    // of nodes and edges, defaults included
}

// A Field is a named value of a node or an edge.
type Field struct {
	Name, Text string
	Drawing    bool // it says how to draw the node
}

// A Cell is a field of one node.
type Cell struct {
	Field
	Node int32
	Line int
}

// An Edge joins two nodes of a Graph.
type Edge struct {
	From, To   int32
	Line       int
	Direction  Direction
	Unobserved bool   // it is not known whether there is a tie
	Layer      string // unless a field names it; empty for the file's own
	Fields     []Field
	Spells     []Spell // when it exists; nil if the file does not say
}

// LookUp returns the last field of that name, in any letter case.
func LookUp(fields []Field, name string) (value string, found bool) {
	for _, f := range slices.Backward(fields) {
		if strings.EqualFold(f.Name, name) {
			return f.Text, true
		}
	}
	return "", false
}

// withDefaults adds the defaults for which there is no field.
func withDefaults(fields, defaults []Field) []Field {
	for _, d := range defaults {
		if _, found := LookUp(fields, d.Name); !found {
			fields = append(fields, d)
		}
	}
	return fields
}

func checkDefaults(n int, at diag.Place) error {
	if n > limit.Defaults {
		return at.Errorf("more than %d attributes have a default, which is the limit; drop some", limit.Defaults)
	}
	return nil
}

// position returns the fields for a node's place in a drawing.
func position(x, y string) []Field { return []Field{{"viz_x", x, true}, {"viz_y", y, true}} }

// content returns the graph as all that its file holds.
func (g *Graph) content() *Content {
	if i := slices.Index(g.declared, false); i >= 0 && slices.Contains(g.declared, true) {
		g.File.Notes.Warn("%s has edges to nodes that it does not declare, such as %s; they were kept.",
			g.File.Name, diag.Quote(g.Keys.Names[i]))
	}
	return &Content{Graphs: []*Graph{g}}
}

func (g *Graph) node(key string) int32 {
	node := g.Keys.Add(key)
	if int(node) == len(g.declared) {
		g.declared = append(g.declared, false)
	}
	return node
}

// declareAll is for the formats in which an edge may bring in a node.
func (g *Graph) declareAll() {
	for node := range g.declared {
		g.declared[node] = true
	}
}

func (g *Graph) declare(attribute string, d model.Distribution) {
	if g.Distributions == nil {
		g.Distributions = map[string]model.Distribution{}
	}
	g.Distributions[attribute] = d
}

func (g *Graph) addNode(key string, line int, fields []Field) error {
	if key == "" {
		return g.File.At(line).Errorf("a node has no id; give it one")
	}
	node := g.node(key)
	g.declared[node] = true
	for _, f := range fields {
		g.Cells = append(g.Cells, Cell{f, node, line})
	}
	return g.countValues(len(fields), line)
}

func (g *Graph) addEdge(source, target string, e Edge) error {
	if source == "" || target == "" {
		return g.File.At(e.Line).Errorf("an edge lacks its source or its target; fill it in or remove the edge")
	}
	e.From, e.To = g.node(source), g.node(target)
	g.Edges = append(g.Edges, e)
	return g.countValues(len(e.Fields), e.Line)
}

// countValues keeps defaults from making a small file fill the memory.
func (g *Graph) countValues(n, line int) error {
	g.values += n
	if g.values > limit.Declared+len(g.File.Content) {
		return g.File.At(line).Errorf("with their defaults, the attributes have more values than the limit "+
			"for a file of its size (%s, and one more per byte); drop some", phrase.Thousands(limit.Declared))
	}
	return nil
}

// Values returns each node's value of a field, if every node has exactly one.
func (g *Graph) Values(field string) []string {
	values := make([]string, g.Keys.Len())
	for _, cell := range g.Cells {
		if cell.Name != field {
			continue
		}
		if known := values[cell.Node]; known != "" && known != cell.Text {
			return nil
		}
		values[cell.Node] = cell.Text
	}
	if slices.Contains(values, "") {
		return nil
	}
	return values
}

// identifyBy takes the nodes' ids from the first of the fields that tells them all apart.
func (g *Graph) identifyBy(fields ...string) {
	for _, field := range fields {
		field = g.spellingOf(field)
		ids := g.Values(field)
		if ids != nil && names.SetOf(ids).Len() == len(ids) {
			g.IDs, g.IDField = ids, field
			return
		}
	}
}

// spellingOf returns a field's name in the letter case that the nodes have it.
func (g *Graph) spellingOf(field string) string {
	spelling := field
	for _, cell := range g.Cells {
		if cell.Name == field {
			return field
		}
		if strings.EqualFold(cell.Name, field) {
			spelling = cell.Name
		}
	}
	return spelling
}

// A part is one of several graphs in a file.
type part struct {
	firstEdge int
	title     string
}

// nameGraphs makes each graph a layer where a file holds several.
func (g *Graph) nameGraphs(parts []part) {
	if len(parts) < 2 {
		return
	}
	var taken names.Set
	for i, p := range parts {
		name := p.title
		if name == "" || taken.Has(name) {
			name = cmp.Or(name, g.File.Stem) + "_" + strconv.Itoa(i+1)
		}
		taken.Add(name)
		end := len(g.Edges)
		if i+1 < len(parts) {
			end = parts[i+1].firstEdge
		}
		for e := p.firstEdge; e < end; e++ {
			g.Edges[e].Layer = cmp.Or(g.Edges[e].Layer, name)
		}
	}
}
