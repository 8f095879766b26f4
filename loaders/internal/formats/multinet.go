package formats

import (
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/text"
)

var multinetFormat = format{
	name:    "mpx",
	endings: []string{".mpx"},
	claims:  true,
	recognise: startsLike(`^(?:\s*--.*\n)*\s*#(?:(?:VERSION|TYPE)(?: +(?i:[\d.]+|multiplex|multilayer))?|` +
		`LAYERS|ACTORS|VERTICES|EDGES|(?:ACTOR|NODE|VERTEX|EDGE) ATTRIBUTES)[ \t]*\n`),
	read: readMultinet,
}

// multinet reads the .mpx files of the multinet library.
type multinet struct {
	Graph
	section    string
	multilayer bool // edges name a layer for each end
	between    int

	directions      map[string]Direction // of the declared layers
	actorAttributes []string
	nodeAttributes  map[string][]string // by layer
	edgeAttributes  map[string][]string // by layer; under "" for every layer
}

func readMultinet(f *text.File, _ Request) (*Content, error) {
	m := &multinet{
		Graph:          Graph{File: f},
		directions:     map[string]Direction{},
		nodeAttributes: map[string][]string{},
		edgeAttributes: map[string][]string{},
	}
	// Attributes may be declared below the rows that have them, so they are read first.
	for _, visit := range []func([]string, diag.Place) error{m.readDeclaration, m.readRow} {
		if err := m.eachRow(visit); err != nil {
			return nil, err
		}
	}
	NoteBetweenLayers(f.Notes, f.Name, m.between)
	for i, e := range m.Edges {
		direction, declared := m.directions[e.Layer]
		if !declared {
			direction = UsuallyUndirected
		}
		m.Edges[i].Direction = direction
	}
	m.declareAll() // the section of actors is optional
	return m.content(), nil
}

var multinetSections = []string{
	"VERSION", "TYPE", "LAYERS", "ACTORS", "VERTICES", "NODES", "EDGES",
	"ACTOR ATTRIBUTES", "NODE ATTRIBUTES", "VERTEX ATTRIBUTES", "EDGE ATTRIBUTES", "LAYER ATTRIBUTES",
}

// eachRow visits the rows, and keeps track of their section.
func (m *multinet) eachRow(visit func(cells []string, at diag.Place) error) error {
	m.section = "EDGES"
	rows := text.Scanner{Name: m.File.Name, Text: m.File.Content, Delimiter: ',', DashComments: true}
	return rows.EachRow(m.File.Context(), func(cells []string, at diag.Place) error {
		if strings.HasPrefix(cells[0], "#") && len(text.Filled(cells)) == 1 {
			return m.startSection(cells[0], at)
		}
		return visit(cells, at)
	})
}

func (m *multinet) startSection(heading string, at diag.Place) error {
	m.section = strings.Join(strings.Fields(strings.ToUpper(heading[1:])), " ")
	word, rest, _ := strings.Cut(m.section, " ")
	if word == "TYPE" || word == "VERSION" {
		m.section = word
		m.multilayer = m.multilayer || rest == "MULTILAYER"
	}
	if !slices.Contains(multinetSections, m.section) {
		return at.Errorf("%s is not a section of an .mpx file; a comment starts with --", diag.Quote(heading))
	}
	return nil
}

func (m *multinet) readDeclaration(cells []string, _ diag.Place) error {
	owner, name := "", cells[0] // of an attribute
	if len(cells) > 2 {
		owner, name = cells[0], cells[len(cells)-2]
	}
	switch m.section {
	case "TYPE":
		m.multilayer = strings.EqualFold(cells[0], "multilayer")
	case "ACTOR ATTRIBUTES":
		m.actorAttributes = append(m.actorAttributes, cells[0])
	case "NODE ATTRIBUTES", "VERTEX ATTRIBUTES":
		m.nodeAttributes[owner] = append(m.nodeAttributes[owner], owner+"."+name)
	case "EDGE ATTRIBUTES":
		if len(cells) < 4 || cells[0] == cells[1] {
			m.edgeAttributes[owner] = append(m.edgeAttributes[owner], name)
		}
	}
	return nil
}

func (m *multinet) readRow(cells []string, at diag.Place) error {
	switch m.section {
	case "LAYERS":
		return m.readLayer(cells, at)
	case "ACTORS":
		return m.readActor(cells[0], cells[1:], m.actorAttributes, at)
	case "VERTICES", "NODES":
		return m.readActor(cells[0], cells[min(2, len(cells)):], m.nodeAttributes[text.CellAt(cells, 1)], at)
	case "EDGES":
		return m.readEdge(cells, at)
	}
	return nil
}

// readLayer reads a name, in a multilayer file perhaps a second one, and then
// any of DIRECTED or UNDIRECTED and LOOPS or NO LOOPS.
func (m *multinet) readLayer(cells []string, at diag.Place) error {
	name := cells[0]
	if name == "" {
		return at.Errorf("the layer has no name; give it one")
	}
	words := slices.DeleteFunc(cells[1:], func(word string) bool {
		return text.Key(word) == "loops" || text.Key(word) == "noloops"
	})
	direction, err := ParseDirection(text.CellAt(words, 0), Undirected, at)
	if err != nil && m.multilayer {
		if words[0] != name {
			return nil // between two layers
		}
		direction, err = ParseDirection(text.CellAt(words, 1), Undirected, at)
	}
	m.Layers = append(m.Layers, name)
	m.directions[name] = direction
	return err
}

// namedValues pairs values with the names that were declared for them.
func namedValues(values, declared []string, at diag.Place) ([]Field, error) {
	if len(text.Filled(values[min(len(declared), len(values)):])) > 0 {
		return nil, at.Errorf("the row has %s after its ids, and the file declares %d; "+
			"declare each in a section of ATTRIBUTES", phrase.Count(len(values), "value"), len(declared))
	}
	fields := make([]Field, min(len(values), len(declared)))
	for i := range fields {
		fields[i] = Field{Name: declared[i], Text: values[i]}
	}
	return fields, nil
}

func (m *multinet) readActor(id string, values, declared []string, at diag.Place) error {
	fields, err := namedValues(values, declared, at)
	if err != nil {
		return err
	}
	return m.addNode(id, at.Line, fields)
}

func (m *multinet) readEdge(cells []string, at diag.Place) error {
	shape, source, target, layer := "actor,actor,layer", cells[0], text.CellAt(cells, 1), text.CellAt(cells, 2)
	if m.multilayer {
		shape, target, layer = "actor,layer,actor,layer", layer, target
	}
	ids := strings.Count(shape, ",") + 1
	if len(cells) < ids || layer == "" {
		return at.Errorf("the edge is incomplete; write it as %s", shape)
	}
	if m.multilayer && cells[3] != layer {
		m.between++
		return nil
	}
	names := m.edgeAttributes[layer]
	if len(cells)-ids > len(names) {
		names = slices.Concat(names, m.edgeAttributes[""][:min(len(m.edgeAttributes[""]), len(cells))])
	}
	fields, err := namedValues(cells[ids:], names, at)
	if err != nil {
		return err
	}
	return m.addEdge(source, target, Edge{Line: at.Line, Layer: layer, Fields: fields})
}
