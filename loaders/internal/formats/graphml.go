package formats

import (
	"cmp"
	"slices"
	"strconv"

	"piham/internal/base/phrase"
	"piham/loaders/internal/text"
)

var graphMLFormat = format{
	name:      "graphml",
	endings:   []string{".graphml", ".xml"},
	recognise: startsLike(`^\s*(?:<[?!](?s:.*))?<(?:\w+:)?graphml[\s>]`),
	read:      readGraphML,
}

// graphML reads GraphML. Nested graphs are flattened, and hyperedges dropped.
type graphML struct {
	Graph
	names                      map[string]string // of the keys
	nodeDefaults, edgeDefaults []Field
	parts                      []part // the outermost graphs
	closedEdges, hyperedges    int
}

func readGraphML(f *text.File, _ Request) (*Content, error) {
	g := &graphML{Graph: Graph{File: f}, names: map[string]string{}}
	if err := walkXML(f, "graphml", g.closed); err != nil {
		return nil, err
	}
	if g.hyperedges > 0 {
		f.Notes.Warn("%s: dropped %s, since a tie joins two nodes.", f.Name, phrase.Count(g.hyperedges, "hyperedge"))
	}
	g.nameGraphs(g.parts)
	g.markDrawing()
	// igraph numbers its nodes n0, n1 and so on, and keeps their ids under "name".
	for i, key := range g.Keys.Names {
		if key != "n"+strconv.Itoa(i) {
			return g.content(), nil
		}
	}
	g.identifyBy("name")
	return g.content(), nil
}

func (g *graphML) closed(e *element) error {
	switch e.Name.Local {
	case "default":
		if e.parent.is("key") {
			e.parent.fields = []Field{{Text: e.content()}}
		}
	case "key":
		return g.declareKey(e)
	case "NodeLabel": // yEd's
		if node := e.within("node"); node != nil && e.content() != "" {
			node.fields = withDefaults(node.fields, []Field{{Name: "label", Text: e.content()}})
		}
	case "data":
		name, declared := g.names[e.get("key")]
		if !declared {
			name = e.get("key")
		}
		if e.parent != nil && name != "" && len(e.data) > 0 {
			e.parent.fields = append(e.parent.fields, Field{Name: name, Text: e.content()})
		}
	case "node":
		return g.addNode(e.get("id"), e.line, withDefaults(e.fields, g.nodeDefaults))
	case "edge":
		return g.closeEdge(e)
	case "hyperedge":
		g.hyperedges++
	case "graph":
		if e.within("graph") == nil {
			g.parts = append(g.parts, part{g.closedEdges, e.get("id")})
			g.closedEdges = len(g.Edges)
		}
	}
	return nil
}

func (g *graphML) declareKey(e *element) error {
	name := cmp.Or(e.get("attr.name"), e.get("id"))
	if e.get("yfiles.type") != "" {
		name = ""
	}
	g.names[e.get("id")] = name
	if len(e.fields) == 0 || name == "" || e.fields[0].Text == "" {
		return nil
	}
	value, owner := Field{Name: name, Text: e.fields[0].Text}, cmp.Or(e.get("for"), "all")
	if owner == "node" || owner == "all" {
		g.nodeDefaults = append(g.nodeDefaults, value)
	}
	if owner == "edge" || owner == "all" {
		g.edgeDefaults = append(g.edgeDefaults, value)
	}
	return checkDefaults(len(g.nodeDefaults)+len(g.edgeDefaults), g.File.At(e.line))
}

func (g *graphML) closeEdge(e *element) (err error) {
	next := Edge{Line: e.line, Fields: withDefaults(e.fields, g.edgeDefaults)}
	// piham's own exports repeat the layer as a label, for Gephi.
	if layer, _ := LookUp(next.Fields, "layer"); layer != "" {
		next.Fields = slices.DeleteFunc(next.Fields, func(f Field) bool { return f.Name == "label" && f.Text == layer })
	}
	if outer := e.within("graph"); outer != nil {
		next.Direction, err = ParseDirection(outer.get("edgedefault"), Directed, g.File.At(outer.line))
		if err != nil {
			return err
		}
	}
	if directed, err := strconv.ParseBool(e.get("directed")); err == nil {
		next.Direction = directedIf(directed)
	}
	return g.addEdge(e.get("source"), e.get("target"), next)
}

// markDrawing recognises the colour, size and position that Gephi writes among the attributes.
func (g *graphML) markDrawing() {
	for _, channel := range []string{"r", "g", "b"} {
		if !slices.ContainsFunc(g.Cells, func(cell Cell) bool { return cell.Name == channel }) {
			return
		}
	}
	for i, cell := range g.Cells {
		g.Cells[i].Drawing = slices.Contains([]string{"r", "g", "b", "size", "x", "y", "z"}, cell.Name)
	}
}
