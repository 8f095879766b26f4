package formats

import (
	"cmp"
	"strconv"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/names"
	"piham/loaders/internal/rdata"
	"piham/loaders/internal/text"
)

// rStyles are the attributes by which igraph draws a vertex or an edge.
var rStyles = text.Words(`x y color size size2 shape frame.color frame.width label.cex label.color label.dist
	label.degree label.family label.font width lty curved arrow.size arrow.width arrow.mode`)

// describeGraph makes the object a network of so many vertices, which fill gives their attributes and edges.
func (o rObject) describeGraph(vertices int, ids []string, idField string, fill func(g *Graph) error) {
	o.Shape, o.Rows = Network, max(vertices, 0)
	if set := names.SetOf(ids); set.Len() == vertices && !set.Has("") {
		o.IDs = ids
	}
	o.Ties = func(layer string, _ bool) (*Content, error) {
		if vertices < 0 {
			return nil, o.damaged("vertices")
		}
		if err := o.file.Declare(vertices, "node", diag.In(o.where)); err != nil {
			return nil, err
		}
		g := &Graph{File: o.file}
		for vertex := range vertices {
			g.node(strconv.Itoa(vertex + 1))
		}
		g.declareAll()
		if o.IDs != nil {
			g.IDs, g.IDField = o.IDs, idField
		}
		if err := fill(g); err != nil {
			return nil, err
		}
		for e := range g.Edges {
			g.Edges[e].Layer = layer
		}
		return g.content(), nil
	}
}

// addREdge adds an edge between two vertices that are numbered from 0.
func (o rObject) addREdge(g *Graph, from, to int, e Edge) error {
	if min(from, to) < 0 || max(from, to) >= o.Rows {
		return o.damaged("edges")
	}
	e.From, e.To = int32(from), int32(to)
	g.Edges = append(g.Edges, e)
	return cmp.Or(g.countValues(1+len(e.Fields), 0), o.file.Context().Err())
}

func addRCell(g *Graph, vertex int, name, cell string) error {
	g.Cells = append(g.Cells, Cell{Field: Field{name, text.Trim(cell), rStyles[name]}, Node: int32(vertex)})
	return g.countValues(1, 0)
}

// describeIgraph reads the parts of the list that every release of igraph has kept in
// their places. The others are indices, which releases since 1.5 leave out.
func (o rObject) describeIgraph() {
	v := o.value
	vertices, direction := v.Item(0).Index(0), directedIf(v.Item(1).Number(0) == 1)
	sources, targets := v.Item(2), v.Item(3)
	ofVertices, ofEdges := v.Item(8).Item(2), v.Item(8).Item(3)

	o.describeGraph(vertices, o.labels(ofVertices.Member("name"), vertices), "name", func(g *Graph) (err error) {
		for _, attribute := range ofVertices.Members() {
			cell := attribute.Cells()
			for vertex := 0; vertex < min(vertices, attribute.Len()) && err == nil; vertex++ {
				err = addRCell(g, vertex, attribute.Name, cell(vertex))
			}
		}
		var kept []string
		var cells []func(int) string
		for _, attribute := range ofEdges.Members() {
			if !rStyles[attribute.Name] {
				kept, cells = append(kept, attribute.Name), append(cells, attribute.Cells())
			}
		}
		for edge := 0; edge < max(sources.Len(), targets.Len()) && err == nil; edge++ {
			e := Edge{Direction: direction, Fields: make([]Field, len(kept))}
			for i, name := range kept {
				e.Fields[i] = Field{Name: name, Text: text.Trim(cells[i](edge))}
			}
			err = o.addREdge(g, sources.Index(edge), targets.Index(edge), e)
		}
		return err
	})
}

// describeStatnet reads an object of the package network. It has a list for the whole
// graph (gal), a list for each vertex (val), and one for each edge (mel).
func (o rObject) describeStatnet() {
	whole, vertices := o.value.Member("gal"), o.value.Member("val")
	ids := make([]string, vertices.Len())
	for vertex := range ids {
		ids[vertex] = text.Trim(vertices.Item(vertex).Member("vertex.names").Joined())
	}
	o.describeGraph(whole.Member("n").Index(0), ids, "vertex.names", func(g *Graph) (err error) {
		if len(ids) != o.Rows {
			return o.damaged("vertices")
		}
		first := whole.Member("bipartite").Index(0) // the size of the first mode, or FALSE
		for vertex := range ids {
			for _, attribute := range vertices.Item(vertex).Members() {
				if isStatnetData(attribute) && err == nil {
					err = addRCell(g, vertex, attribute.Name, attribute.Joined())
				}
			}
			if first > 0 && first < len(ids) {
				g.SecondMode = append(g.SecondMode, vertex >= first)
			}
		}
		return cmp.Or(err, o.addStatnetEdges(g, directedIf(whole.Member("directed").Number(0) == 1)))
	})
}

// isStatnetData leaves out the mark for missing data, and networkDynamic's spells of activity.
func isStatnetData(attribute rdata.Named) bool {
	return attribute.Name != "na" && attribute.Name != "active" && !strings.HasSuffix(attribute.Name, ".active")
}

func (o rObject) addStatnetEdges(g *Graph, direction Direction) error {
	for _, edge := range o.value.Member("mel").Members() {
		if edge.Value == nil { // it was deleted
			continue
		}
		tails, heads, attributes := edge.Member("outl"), edge.Member("inl"), edge.Member("atl")
		if tails.Len() > 1 || heads.Len() > 1 {
			return diag.In(o.where).Errorf("this network is a hypergraph, and a tie joins two nodes; " +
				"save it as a matrix of nodes by groups")
		}
		e := Edge{Direction: direction, Unobserved: attributes.Member("na").Number(0) == 1}
		for _, attribute := range attributes.Members() {
			if isStatnetData(attribute) {
				e.Fields = append(e.Fields, Field{Name: attribute.Name, Text: text.Trim(attribute.Joined())})
			}
		}
		if err := o.addREdge(g, tails.Index(0)-1, heads.Index(0)-1, e); err != nil {
			return err
		}
	}
	return nil
}
