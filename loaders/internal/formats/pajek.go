package formats

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/text"
	"piham/model"
)

var pajekFormat = format{
	name:      "pajek",
	endings:   []string{".net", ".paj"},
	recognise: startsWithSection,
	read:      readPajek,
}

var startsWithSection = startsLike(`^(?:\s*[%#].*\n)*\s*\*(?i:vertices|network|arcs|edges|partition|vector|` +
	`permutation|cluster|description|links|intra|multilayer|multiplex|bipartite|states|paths)\b`)

// pajek reads Pajek's networks and projects: relations are layers, and
// partitions and vectors are attributes.
type pajek struct {
	File     *text.File
	networks []*pajekNetwork
	lists    []*pajekList
	*pajekNetwork

	section  string // in lower case, without its star
	relation string
	position int // in a matrix
}

type pajekNetwork struct {
	Graph
	title        string
	size, mode   int // the number of vertices, and of those in the first of two modes
	relationName map[string]string
}

// A pajekList is a partition or a vector: a value for each vertex of some net.
type pajekList struct {
	name      string
	partition bool
	size      int
	values    []Cell
	after     int // the networks that stand before it
	at        diag.Place
}

// pajekStyles are the keys that say how to draw a vertex or a line.
var pajekStyles = text.Words(`x_fact y_fact s_size size phi r q ic bc bw lc la lr lphi fos font sh url
	c p w s a ap l lp h1 h2 a1 a2 k1 k2`)

func readPajek(f *text.File, _ Request) (*Content, error) {
	p := &pajek{File: f}
	rows := text.Scanner{Name: f.Name, Text: f.Content, Delimiter: text.Spaces}
	err := rows.EachRow(f.Context(), func(cells []string, at diag.Place) error {
		if strings.HasPrefix(cells[0], "*") {
			return p.startSection(cells, at)
		}
		return p.readRow(cells, at)
	})
	if err := cmp.Or(err, p.endSection(f.At(0))); err != nil {
		return nil, err
	}
	for _, list := range p.lists {
		p.attach(list)
	}
	content := new(Content)
	for i, net := range p.networks {
		for e := range net.Edges {
			layer := &net.Edges[e].Layer
			*layer = cmp.Or(net.relationName[*layer], *layer)
			if *layer == "" && len(p.networks) > 1 {
				*layer = cmp.Or(net.title, f.Stem+"_"+strconv.Itoa(i+1))
			}
		}
		net.identifyBy("label")
		content.Graphs = append(content.Graphs, &net.Graph)
	}
	return content, nil
}

// attach makes a list an attribute of the nearest network of its size, or of the mode of that size.
func (p *pajek) attach(list *pajekList) {
	nearest := slices.Clone(p.networks)
	slices.Reverse(nearest[:list.after])
	for _, net := range nearest {
		var first int32
		switch list.size {
		case net.size, net.mode:
		case net.size - net.mode:
			first = int32(net.mode)
		default:
			continue
		}
		for _, value := range list.values {
			value.Node += first
			net.Cells = append(net.Cells, value)
		}
		if list.partition {
			net.declare(list.name, model.Categorical)
		}
		return
	}
	p.File.Notes.Warn("%s: ignored %s, since no network has its %s.", list.at, diag.Quote(list.name),
		phrase.Count(list.size, "value"))
}

func (p *pajek) startNetwork(title string) {
	p.pajekNetwork = &pajekNetwork{Graph: Graph{File: p.File}, title: title, relationName: map[string]string{}}
	p.networks = append(p.networks, p.pajekNetwork)
}

func (p *pajek) matrixShape() (rows, columns, offset int) {
	if p.mode > 0 {
		return p.mode, p.size - p.mode, p.mode
	}
	return p.size, p.size, 0
}

func (p *pajek) endSection(at diag.Place) error {
	if p.section == "matrix" {
		if rows, columns, _ := p.matrixShape(); p.position != rows*columns {
			return at.Errorf("the matrix ends after %s of %s; the file may be cut short",
				phrase.Count(p.position, "cell"), phrase.Thousands(rows*columns))
		}
	}
	return nil
}

func (p *pajek) startSection(cells []string, at diag.Place) error {
	if err := p.endSection(at); err != nil {
		return err
	}
	section, title := strings.ToLower(cells[0][1:]), strings.Join(cells[1:], " ")
	previous := p.section
	p.section, p.position = section, 0
	switch section {
	case "network":
		p.startNetwork(title)
	case "partition", "vector":
		list := &pajekList{name: cmp.Or(title, section), partition: section == "partition"}
		list.after, list.at = len(p.networks), at
		p.lists = append(p.lists, list)
	case "permutation", "cluster", "hierarchy", "description":
		p.section = "other"
	case "vertices":
		if previous == "other" {
			p.section = previous
			return nil
		}
		return p.startVertices(cells, previous, at)
	case "arcs", "edges", "arcslist", "edgeslist", "matrix":
		if p.pajekNetwork == nil {
			return at.Errorf("%s comes before *Vertices; start the file with *Vertices and their number",
				diag.Quote(cells[0]))
		}
		p.relation = ""
		if number, ok := strings.CutPrefix(text.CellAt(cells, 1), ":"); ok {
			p.relation = number
			p.relationName[number] = cmp.Or(strings.Join(cells[2:], " "), p.relationName[number])
		}
	default:
		return at.Errorf("%s is not a section of a Pajek network; remove it", diag.Quote(cells[0]))
	}
	return nil
}

func (p *pajek) startVertices(cells []string, previous string, at diag.Place) error {
	size, ok := text.WholeNumber(text.CellAt(cells, 1))
	if !ok {
		return at.Errorf("*Vertices needs their number after it; add it")
	}
	if previous == "partition" || previous == "vector" {
		p.section = "values"
		p.lists[len(p.lists)-1].size = size
		return nil
	}
	if err := p.File.Declare(size, "node", at); err != nil {
		return err
	}
	if previous != "network" {
		p.startNetwork("")
	}
	p.size = size
	if mode, ok := text.WholeNumber(text.CellAt(cells, 2)); ok && mode < size {
		p.mode = mode
	}
	for i := range size {
		p.node(strconv.Itoa(i + 1))
		if p.mode > 0 {
			p.SecondMode = append(p.SecondMode, i >= p.mode)
		}
	}
	p.declareAll()
	return nil
}

// vertex reads a vertex's number.
func (p *pajek) vertex(cell string, at diag.Place) (int32, error) {
	n, ok := text.WholeNumber(cell)
	if !ok || n < 1 || n > p.size {
		return 0, at.Errorf("%s is not a vertex from 1 to %d; correct it, or the number after *Vertices",
			diag.Quote(cell), p.size)
	}
	return int32(n - 1), nil
}

func (p *pajek) readRow(cells []string, at diag.Place) error {
	switch p.section {
	case "vertices":
		return p.readVertex(cells, at)
	case "values":
		return p.lists[len(p.lists)-1].add(cells, at)
	case "matrix":
		return p.readMatrixRow(cells, at)
	case "arcs", "edges", "arcslist", "edgeslist":
		return p.readLines(cells, at)
	case "":
		return at.Errorf("a Pajek file starts with *Vertices or *Network; check the file's format")
	}
	return nil
}

// pajekMissing are the numbers that Pajek's releases write for a missing value.
var pajekMissing = text.Words(`9999998 999999998`)

func (l *pajekList) add(cells []string, at diag.Place) error {
	for _, cell := range cells {
		if len(l.values) == l.size {
			return at.Errorf("%s has more values than there are vertices; remove some", diag.Quote(l.name))
		}
		whole, _, _ := strings.Cut(cell, ".")
		if pajekMissing[whole] {
			cell = ""
		}
		l.values = append(l.values, Cell{Field{Name: l.name, Text: cell}, int32(len(l.values)), at.Line})
	}
	return nil
}

func (p *pajek) readVertex(cells []string, at diag.Place) error {
	node, err := p.vertex(cells[0], at)
	if err != nil {
		return err
	}
	fields := []Field{{Name: "label", Text: text.CellAt(cells, 1)}}
	rest := cells[min(2, len(cells)):]
	axes := 0
	for axes < min(3, len(rest)) && text.IsNumber(rest[axes]) {
		axes++
	}
	if axes > 0 {
		fields = append(fields, position(rest[0], text.CellAt(rest[:axes], 1))...)
	}
	rest = rest[axes:]
	if len(rest)%2 == 1 {
		rest = rest[1:] // its shape
	}
	for _, f := range append(fields, pajekFields(rest)...) {
		p.Cells = append(p.Cells, Cell{f, node, at.Line})
	}
	return nil
}

// pajekFields reads the keys and values that networkx writes after a vertex or a line.
func pajekFields(cells []string) (fields []Field) {
	if slices.ContainsFunc(cells, func(cell string) bool { return strings.HasPrefix(cell, "[") }) {
		return nil // intervals of time
	}
	for ; len(cells) > 1; cells = cells[2:] {
		if !pajekStyles[strings.ToLower(cells[0])] && !text.IsNumber(cells[0]) {
			fields = append(fields, Field{Name: cells[0], Text: cells[1]})
		}
	}
	return fields
}

func (p *pajek) readLines(cells []string, at diag.Place) (err error) {
	next := Edge{Line: at.Line, Layer: p.relation, Direction: directedIf(strings.HasPrefix(p.section, "arcs"))}
	if relation, ok := strings.CutSuffix(cells[0], ":"); ok {
		next.Layer, cells = relation, cells[1:]
	}
	next.From, err = p.vertex(text.CellAt(cells, 0), at)
	if err != nil {
		return err
	}
	targets := cells[1:]
	if !strings.HasSuffix(p.section, "list") {
		targets = []string{text.CellAt(cells, 1)}
		rest := cells[min(2, len(cells)):]
		if len(rest) > 0 && !strings.HasPrefix(rest[0], "[") && (len(rest)%2 == 1 || text.IsNumber(rest[0])) {
			next.Fields, rest = []Field{{Name: "weight", Text: rest[0]}}, rest[1:]
		}
		next.Fields = append(next.Fields, pajekFields(rest)...)
	}
	for _, target := range targets {
		next.To, err = p.vertex(target, at)
		if err != nil {
			return err
		}
		p.Edges = append(p.Edges, next)
	}
	return nil
}

func (p *pajek) readMatrixRow(cells []string, at diag.Place) error {
	rows, columns, offset := p.matrixShape()
	for _, cell := range cells {
		if p.position == rows*columns {
			return at.Errorf("the matrix has more than %d rows of %d cells; correct it, or the number after *Vertices",
				rows, columns)
		}
		if !text.OnlyOf(cell, "0.") {
			p.Edges = append(p.Edges, Edge{
				From: int32(p.position / columns), To: int32(offset + p.position%columns), Line: at.Line,
				Direction: directedIf(p.mode == 0), Layer: p.relation, Fields: []Field{{Name: "weight", Text: cell}},
			})
		}
		p.position++
	}
	return nil
}
