package formats

import (
	"math"
	"strconv"
	"strings"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

var dlFormat = format{
	name:    "dl",
	endings: []string{".dl"},
	recognise: startsLike(`^\s*(?i:dl(?:[ \t,]*\n|[\s,]+)` +
		`[\s,]*(?:n[mrc]?\s*[= ]\s*\d|format\s*[= ]\s*(?:full|edge|node|upper|lower)|(?:row\s+)?labels\s+embedded))`),
	read: readDL,
}

// dl reads the data language of UCINET: a header of keywords, and then one or
// more matrices, either cell by cell or as lists.
type dl struct {
	File  *text.File
	words dlWords

	sizes      [2]int // of rows and of columns
	twoModes   bool
	matrices   int
	layout     string
	noDiagonal bool
	embedded   [2]bool
	labels     [2]*names.Set // the same set twice, with one mode
	layers     []string

	exact     bool                 // labels that differ in letter case are different nodes
	spellings [2]map[string]string // the first of each label, in upper case
	variants  names.Set            // the other spellings
}

// readDL ignores the letter case of labels, as UCINET does, unless only their spellings make up the declared number.
func readDL(f *text.File, _ Request) (*Content, error) {
	d := &dl{File: f}
	matrices, err := d.read()
	declared, found := d.sizes[0], d.labels[0]
	if err == nil && d.variants.Len() > 0 && (found.Len() < declared || d.labels[1].Len() < d.sizes[1]) {
		exact := &dl{File: f, exact: true}
		others, err := exact.read()
		if err == nil && exact.labels[0].Len() == declared && exact.labels[1].Len() == d.sizes[1] {
			d, matrices = exact, others
		}
	}
	if err != nil {
		return nil, err
	}
	if d.variants.Len() > 0 {
		f.Notes.Add("%s: labels have no letter case, so %s and the like are other spellings of a node.",
			f.Name, diag.Quote(d.variants.Names[0]))
	}
	return &Content{Matrices: matrices}, d.nameNodes(matrices)
}

func (d *dl) read() (matrices []*Matrix, err error) {
	f := d.File
	d.words, d.matrices, d.layout = dlWords{rest: f.Content, line: 1, inHeader: true}, 1, "fullmatrix"
	if err := d.readHeader(); err != nil {
		return nil, err
	}
	for i := range d.matrices {
		m := &Matrix{File: f, Layer: text.CellAt(d.layers, i), TwoModes: d.twoModes}
		if m.Layer == "" && d.matrices > 1 {
			m.Layer = f.Stem + "_" + strconv.Itoa(i+1)
		}
		read := d.readCells
		if strings.Contains(d.layout, "list") {
			read = d.readList
		}
		if err := read(m); err != nil {
			return nil, err
		}
		matrices = append(matrices, m)
	}
	if extra, found := d.words.next(); found {
		return nil, d.here().Errorf("%s stands after the end of the data; correct the sizes in the header",
			diag.Quote(extra))
	}
	return matrices, nil
}

func (d *dl) here() diag.Place { return d.File.At(d.words.line) }

// node reads a row (side 0) or a column (side 1), by its label or by its number.
func (d *dl) node(word string, side int) (int, error) {
	word = d.spelling(word, side)
	if d.embedded[side] {
		index := int(d.labels[side].Add(word))
		if word == "" || index >= d.sizes[side] {
			return 0, d.here().Errorf("the label %s is one more than the header's %s; correct it, or the number",
				diag.Quote(word), phrase.Count(d.sizes[side], "node"))
		}
		return index, nil
	}
	number, ok := text.WholeNumber(word)
	if ok && number >= 1 && number <= d.sizes[side] {
		return number - 1, nil
	}
	index, listed := d.labels[side].Find(word)
	if !listed || ok {
		return 0, d.here().Errorf("%s is not a node from 1 to %d; correct it, or add LABELS EMBEDDED to the header",
			diag.Quote(word), d.sizes[side])
	}
	return int(index), nil
}

// spelling returns a label as it was first written.
func (d *dl) spelling(word string, side int) string {
	if d.exact || d.labels[side].Has(word) || !d.embedded[side] && d.labels[side].Len() == 0 {
		return word
	}
	if !d.twoModes {
		side = 0
	}
	if d.spellings[side] == nil {
		d.spellings[side] = map[string]string{}
		for _, listed := range d.labels[side].Names {
			d.spellings[side][strings.ToUpper(listed)] = listed
		}
	}
	upper := strings.ToUpper(word)
	if first, known := d.spellings[side][upper]; known {
		d.variants.Add(word)
		return first
	}
	d.spellings[side][upper] = word
	return word
}

// readList reads lines of a source and its targets, or of a source, a target
// and perhaps a weight. A line with "!" ends the matrix.
func (d *dl) readList(m *Matrix) error {
	for {
		words := d.words.nextLine()
		if len(words) == 0 || words[0] == "!" {
			return d.File.Context().Err()
		}
		from, err := d.node(words[0], 0)
		targets, value := words[1:], 1.0
		if err == nil && strings.HasPrefix(d.layout, "edge") && len(words) > 2 {
			targets = words[1:2]
			value, err = d.File.Numbers.Weight(strings.Join(words[2:], " "), d.here())
		}
		if err != nil {
			return err
		}
		for _, target := range targets {
			to, err := d.node(target, 1)
			if err != nil {
				return err
			}
			m.add(from, to, value, d.here())
		}
	}
}

// readCells reads a whole matrix, or the half of it on one side of the diagonal.
func (d *dl) readCells(m *Matrix) error {
	m.Direction = directedIf(d.layout == "fullmatrix")
	columns := make([]int, d.sizes[1])
	for column := range columns {
		index, err := d.position(column, 1)
		if err != nil {
			return err
		}
		columns[column] = index
	}
	for row := range d.sizes[0] {
		from, err := d.position(row, 0)
		if err != nil {
			return err
		}
		for column, to := range columns {
			if d.skips(row, column) {
				continue
			}
			cell, found := d.words.next()
			if !found {
				return d.here().Errorf("the matrix ends in row %d of %d; the file may be cut short", row+1, d.sizes[0])
			}
			value, err := d.File.Numbers.Weight(cell, d.here())
			if err != nil {
				return err
			}
			if value != 0 && (row != column || d.twoModes || !math.IsNaN(value)) {
				m.add(from, to, value, d.here())
			}
		}
	}
	return d.File.Context().Err()
}

// position returns the node of a row or a column: the next label if they are embedded.
func (d *dl) position(index, side int) (int, error) {
	if !d.embedded[side] {
		return index, nil
	}
	label, _ := d.words.next()
	return d.node(label, side)
}

func (d *dl) skips(row, column int) bool {
	return row == column && d.noDiagonal || row > column && d.layout == "upperhalf" ||
		row < column && d.layout == "lowerhalf"
}

// nameNodes gives the matrices their ids, once the embedded labels are all known.
func (d *dl) nameNodes(matrices []*Matrix) error {
	var named Matrix
	named.NumberNodes(d.sizes[0], d.sizes[1], d.twoModes)
	for side, ids := range []*[]string{&named.Rows, &named.Columns} {
		labels := d.labels[side].Names
		if len(labels) == 0 {
			continue
		}
		if len(labels) < d.sizes[side] && d.embedded[0] != d.embedded[1] {
			return d.File.Errorf("only %s of its %s have a label; label them all",
				phrase.Thousands(len(labels)), phrase.Count(d.sizes[side], "node"))
		}
		if len(labels) < d.sizes[side] && (side == 0 || d.twoModes) {
			d.File.Notes.Add("%s declares %s and names %s; the others are left out.",
				d.File.Name, phrase.Count(d.sizes[side], "node"), phrase.Thousands(len(labels)))
		}
		*ids, named.Numbered = labels, false
	}
	for _, m := range matrices {
		m.Rows, m.Columns, m.Numbered = named.Rows, named.Columns, named.Numbered
	}
	return nil
}
