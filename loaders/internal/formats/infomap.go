package formats

import (
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/text"
)

var infomapFormat = format{name: "infomap", recognise: isInfomap, read: readInfomap}

var infomapSections = text.Words(`*links *intra *inter *multilayer *multiplex *bipartite *states`)

// isInfomap tells Infomap's files from Pajek's, which they extend, by their own sections.
func isInfomap(f *text.File) bool {
	if !startsWithSection(f) {
		return false
	}
	for line := range strings.Lines(f.Content) {
		if strings.HasPrefix(line, "*") && infomapSections[strings.ToLower(strings.Fields(line)[0])] {
			return true
		}
	}
	return false
}

// infomap reads Infomap's input. Unlike Pajek's, its vertices may have any
// numbers, and need not be listed. It declares no direction.
type infomap struct {
	Graph
	section    string
	secondMode int // the number of the first node of the second mode; 0 with one mode
	between    int
}

func readInfomap(f *text.File, _ Request) (*Content, error) {
	m := &infomap{Graph: Graph{File: f}, section: "*links"}
	rows := text.Scanner{Name: f.Name, Text: f.Content, Delimiter: text.Spaces}
	if err := rows.EachRow(f.Context(), m.readRow); err != nil {
		return nil, err
	}
	NoteBetweenLayers(f.Notes, f.Name, m.between)
	if m.secondMode > 0 {
		for _, key := range m.Keys.Names {
			number, _ := text.WholeNumber(key)
			m.SecondMode = append(m.SecondMode, number >= m.secondMode)
		}
	}
	m.identifyBy("label")
	return m.content(), nil
}

func (m *infomap) readRow(cells []string, at diag.Place) error {
	if strings.HasPrefix(cells[0], "*") {
		return m.startSection(cells, at)
	}
	switch m.section {
	case "*vertices":
		return m.addNode(cells[0], at.Line, []Field{{Name: "label", Text: text.CellAt(cells, 1)}})
	case "*intra": // layer, source, target
		return m.readLink(cells[0], cells[1:], at)
	case "*inter":
		m.between++
		return nil
	case "*multilayer", "*multiplex": // layer, source, layer, target
		if len(cells) < 4 {
			return at.Errorf("the link is incomplete; write a layer and a node for each end")
		}
		if cells[0] != cells[2] {
			m.between++
			return nil
		}
		return m.readLink(cells[0], slices.Delete(cells, 2, 3)[1:], at)
	}
	return m.readLink("", cells, at)
}

func (m *infomap) startSection(cells []string, at diag.Place) error {
	m.section = strings.ToLower(cells[0])
	switch m.section {
	case "*vertices", "*edges", "*arcs", "*links", "*intra", "*inter", "*multilayer", "*multiplex":
	case "*bipartite":
		m.secondMode, _ = text.WholeNumber(text.CellAt(cells, 1))
	default:
		return at.Errorf("%s is not a section that piham reads in Infomap's files; "+
			"list the links between the nodes themselves", diag.Quote(cells[0]))
	}
	return nil
}

// readLink reads a source, a target and perhaps a weight.
func (m *infomap) readLink(layer string, cells []string, at diag.Place) error {
	link := Edge{Line: at.Line, Layer: layer, Direction: directedIf(m.section != "*edges")}
	if len(cells) > 2 {
		link.Fields = []Field{{Name: "weight", Text: cells[2]}}
	}
	return m.addEdge(text.CellAt(cells, 0), text.CellAt(cells, 1), link)
}
