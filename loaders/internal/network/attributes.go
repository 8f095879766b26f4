package network

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/limit"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
	"piham/model"
)

// attributes collects the columns that describe the nodes, by name.
type attributes struct {
	all    []*rawAttribute
	byName map[string]*rawAttribute
}

// A rawAttribute is a column of cells as the files list them.
type rawAttribute struct {
	name     string
	file     *text.File         // the last to list it
	drawing  bool               // it says how to draw the nodes
	declared model.Distribution // by the file, if at all

	texts  names.Set
	places []diag.Place // where each text first stands
	nodes  []int32
	codes  []int32 // the text of each of those nodes
}

// declare returns the attribute of that name, which may be new.
func (as *attributes) declare(name string, f *text.File) (*rawAttribute, error) {
	a, known := as.byName[name]
	if !known {
		if len(as.all) == limit.Attributes {
			return nil, f.Errorf("there are more than %s, which is the limit; drop some columns, or give them as %s",
				phrase.Count(limit.Attributes, "attribute"), diag.Features)
		}
		a = &rawAttribute{name: strings.Clone(name)}
		as.all = append(as.all, a)
		as.byName[a.name] = a
	}
	a.file = f
	return a, nil
}

func (as *attributes) checkSize(nodes int) error {
	if nodes*len(as.all) > limit.Cells {
		return as.all[0].file.Errorf("%s of %s are past the limit of %s; drop some columns",
			phrase.Count(len(as.all), "attribute"), phrase.Count(nodes, "node"), phrase.Count(limit.Cells, "cell"))
	}
	return nil
}

func (a *rawAttribute) set(node int32, cell string, at diag.Place) {
	if cell == "" {
		return
	}
	code := a.texts.Add(cell)
	if int(code) == len(a.places) {
		a.places = append(a.places, at)
	}
	a.nodes = append(a.nodes, node)
	a.codes = append(a.codes, code)
}

// blank removes the cells that hold a code for no answer.
func (a *rawAttribute) blank(missing codes) {
	if !slices.ContainsFunc(a.texts.Names, func(cell string) bool { return missing.match(cell) != nil }) {
		return
	}
	all := *a
	a.texts, a.places, a.nodes, a.codes = names.Set{}, nil, nil, nil
	for i, code := range all.codes {
		if cell := all.texts.Names[code]; !missing.take(cell) {
			a.set(all.nodes[i], cell, all.places[code])
		}
	}
}

// interpret reads the cells, and puts each node's at its index among the ids.
func (a *rawAttribute) interpret(ids []string, index []int32, dateOrder string) (*guess.Attribute, error) {
	read := &guess.Attribute{Name: a.name, Drawing: a.drawing, Declared: a.declared}
	read.Texts, read.Places = a.texts.Names, a.places
	if err := read.ReadTexts(a.file.Numbers, dateOrder); err != nil {
		return nil, err
	}
	blank := read.Blanks()
	codes := slices.Repeat([]int32{-1}, len(index))
	clashed := false
	for i, code := range a.codes {
		node := index[a.nodes[i]]
		earlier := codes[node]
		if blank[code] {
			read.SpelledBlank++
			continue
		}
		codes[node] = code
		if clashed || earlier < 0 || earlier == code ||
			read.Kind != guess.Words && read.Numbers[earlier] == read.Numbers[code] {
			continue
		}
		clashed = true
		a.file.Notes.Warn("The files disagree on %s: node %s has %s and %s. The later value was kept, "+
			"here and for any other node.",
			diag.Quote(a.name), diag.Quote(ids[node]), diag.Quote(read.Texts[earlier]), diag.Quote(read.Texts[code]))
	}
	read.Assign(codes)
	return read, nil
}

// attributeName names a column of a table, also where its header is missing or repeats.
func attributeName(t *text.Table, column int) string {
	name, header := t.ColumnName(column), text.CellAt(t.Header, column)
	switch {
	case t.FrameRows > 0 && t.Header == nil && t.Width == 1:
		return t.Stem
	case t.FrameRows > 0 && (t.Header == nil || header == "V"+strconv.Itoa(column+1)):
		return t.Stem + "_" + name
	case name == header:
		return name
	case t.Header == nil && t.Width == 2:
		return t.Stem
	}
	return cmp.Or(header, "column") + "_" + name
}
