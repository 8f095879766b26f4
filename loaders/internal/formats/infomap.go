package formats

import (
	"cmp"
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/text"
)

var infomapFormat = format{name: "infomap", recognise: isInfomap, read: readInfomap}

var infomapSections = text.Words(`*links *intra *inter *multilayer *multiplex *bipartite *states *paths`)

// isInfomap tells Infomap's files from Pajek's, which they extend, by what Pajek does not
// allow: further sections, and vertices that are not counted or not numbered from 1 to the count.
func isInfomap(f *text.File) bool {
	if !startsWithSection(f) {
		return false
	}
	count, section, project := -1, "", false
	for line := range strings.Lines(f.Content) {
		line = strings.TrimLeft(line, " \t")
		if !strings.HasPrefix(line, "*") {
			if section == "*vertices" && !project && isOutside(line, count) {
				return true
			}
			continue
		}
		words := strings.Fields(line)
		switch section = strings.ToLower(words[0]); {
		case infomapSections[section]:
			return true
		case section == "*vertices":
			var counted bool
			if count, counted = text.WholeNumber(text.CellAt(words, 1)); !counted && !project {
				return true
			}
		case section == "*edges" || section == "*arcs":
			if count < 0 && !project {
				return true
			}
		default:
			project = true
		}
	}
	return false
}

// isOutside reports whether a line starts with a number that is not from 1 to the count.
func isOutside(line string, count int) bool {
	id, whole := text.WholeNumber(line[:strings.IndexAny(line+" ", " \t\n")])
	return whole && (id == 0 || id > count)
}

// infomap reads Infomap's input. Unlike Pajek's, its vertices may have any
// numbers, and need not be listed. It declares no direction.
type infomap struct {
	Graph
	section    string
	secondMode int // the number of the first node of the second mode; 0 with one mode
	between    int
	nodeOf     map[string]string // by state
}

func readInfomap(f *text.File, _ Request) (*Content, error) {
	m := &infomap{Graph: Graph{File: f}, section: "*links"}
	if err := eachLine(f, isListRow, m.readRow); err != nil {
		return nil, err
	}
	if m.nodeOf != nil {
		f.Notes.Add("%s links states; each link was read as a tie between the states' nodes.", f.Name)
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

// infomapCells splits a line at its spaces. A name runs from the first quotation mark to the last.
func infomapCells(line string) []string {
	line = text.Trim(line)
	first, last := strings.IndexByte(line, '"'), strings.LastIndexByte(line, '"')
	if first == last {
		line, _, _ = strings.Cut(line, " # ")
		return strings.Fields(line)
	}
	return append(strings.Fields(line[:first]), text.Trim(line[first+1:last]))
}

func (m *infomap) readRow(line string, at diag.Place) error {
	cells := infomapCells(line)
	if strings.HasPrefix(cells[0], "*") {
		return m.startSection(cells, at)
	}
	switch m.section {
	case "*vertices":
		return m.addNode(cells[0], at.Line, []Field{{Name: "label", Text: text.CellAt(cells, 1)}})
	case "*states":
		m.nodeOf[cells[0]] = text.CellAt(cells, 1)
		return m.addNode(m.nodeOf[cells[0]], at.Line, nil)
	case "*contexts":
		return nil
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
	case "*vertices", "*edges", "*arcs", "*links", "*intra", "*inter", "*multilayer", "*multiplex", "*contexts":
	case "*states":
		m.nodeOf = map[string]string{}
	case "*bipartite":
		m.secondMode, _ = text.WholeNumber(text.CellAt(cells, 1))
	case "*paths": // a row's last number may be a node or a weight, and the file does not say which
		return at.Errorf("%s lists walks through several nodes, which are not ties; "+
			"write each step of a walk as a link, under *Links", diag.Quote(cells[0]))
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
	source, target := text.CellAt(cells, 0), text.CellAt(cells, 1)
	return m.addEdge(cmp.Or(m.nodeOf[source], source), cmp.Or(m.nodeOf[target], target), link)
}
