package formats

import (
	"cmp"
	"slices"
	"strings"

	"piham/loaders/internal/text"
)

var gexfFormat = format{
	name:      "gexf",
	endings:   []string{".gexf"},
	recognise: startsLike(`^\s*(?:<[?!](?s:.*))?<(?:\w+:)?gexf[\s>]`),
	read:      readGEXF,
}

// gexf reads GEXF 1.1 to 1.3. A hierarchy is flattened, and an edge keeps its times.
type gexf struct {
	Graph
	titles   map[[2]string]string // by class and id
	defaults map[string][]Field   // by class

	spells, weights []Spell // of the edge that is being read
	changing        bool    // some attribute has values over time
	own             bool    // piham wrote the file
}

func readGEXF(f *text.File, _ Request) (*Content, error) {
	g := &gexf{Graph: Graph{File: f}, titles: map[[2]string]string{}, defaults: map[string][]Field{}}
	if err := walkXML(f, "gexf", g.closed); err != nil {
		return nil, err
	}
	if g.changing {
		f.Notes.Warn("%s has attributes that change over time; each takes its last value.", f.Name)
	}
	return g.content(), nil
}

func (g *gexf) closed(e *element) error {
	switch owner := e.within("node", "edge"); e.Name.Local {
	case "default":
		if e.parent.is("attribute") {
			e.parent.fields = []Field{{Text: e.content()}}
		}
	case "attribute":
		return g.declareAttribute(e)
	case "attvalue":
		if id := cmp.Or(e.get("for"), e.get("id")); owner != nil {
			title := cmp.Or(g.titles[[2]string{owner.Name.Local, id}], id)
			g.noteValue(e, owner, title)
			if n := len(owner.fields); n > 0 && owner.fields[n-1].Name == title {
				owner.fields = owner.fields[:n-1] // its value at an earlier time
			}
			owner.fields = append(owner.fields, Field{Name: title, Text: e.get("value")})
		}
	case "position":
		if owner.is("node") {
			owner.fields = append(owner.fields, position(e.get("x"), e.get("y"))...)
		}
	case "node":
		fields := withDefaults(e.fields, g.defaults["node"])
		return g.addNode(e.get("id"), e.line, withDefaults(fields, []Field{{Name: "label", Text: e.get("label")}}))
	case "edge":
		return g.closeEdge(e)
	case "spell", "slice": // the second is GEXF 1.1's word
		if owner.is("edge") {
			g.spells = append(g.spells, spellsOf(e)...)
		}
	case "creator":
		g.own = strings.HasPrefix(e.content(), "piham")
	}
	return nil
}

func (g *gexf) declareAttribute(e *element) error {
	class, title := "node", cmp.Or(e.get("title"), e.get("id"))
	if e.parent != nil {
		class = cmp.Or(e.parent.get("class"), class)
	}
	g.titles[[2]string{class, e.get("id")}] = title
	if len(e.fields) > 0 && e.fields[0].Text != "" {
		g.defaults[class] = append(g.defaults[class], Field{Name: title, Text: e.fields[0].Text})
	}
	return checkDefaults(len(g.defaults[class]), g.File.At(e.line))
}

func (g *gexf) closeEdge(e *element) (err error) {
	next := Edge{Line: e.line, Layer: e.get("kind"), Fields: e.fields, Spells: g.takeSpells(e)}
	if cut := strings.LastIndexByte(next.Layer, '@'); g.own && cut > 0 && next.Spells != nil {
		next.Layer = next.Layer[:cut] // slicing names it again
		next.Fields = slices.DeleteFunc(next.Fields, func(f Field) bool { return f.Name == "layer" || f.Name == "slice" })
	}
	for _, name := range []string{"weight", "label", "start", "timestamp"} {
		if value := e.get(name); value != "" {
			next.Fields = withDefaults(next.Fields, []Field{{Name: name, Text: value}})
		}
	}
	next.Fields = withDefaults(next.Fields, g.defaults["edge"])
	direction := e.get("type")
	if outer := e.within("graph"); outer != nil {
		direction = cmp.Or(direction, outer.get("defaultedgetype"))
	}
	next.Direction, err = ParseDirection(direction, Undirected, g.File.At(e.line))
	if err != nil {
		return err
	}
	return g.addEdge(e.get("source"), e.get("target"), next)
}
