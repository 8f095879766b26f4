package network

import (
	"slices"
	"strings"

	"piham/internal/base/natural"
	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/limit"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
	"piham/loaders/internal/ties"
)

// offeredMark keeps the layers that are only offered apart from others of their name, and sorts them last.
const offeredMark = "\xff"

// Layers collects the layers by name.
type Layers struct {
	All  []*Layer
	Ties int // rows that were added

	notes      *diag.Notes
	unweighted bool
	byName     map[string]*Layer
	ownedBy    map[string]string // the file that gave each layer its own name
	sorted     int               // the layers that have their place
}

// named returns the layer of that name, which may be new.
func (ls *Layers) named(name string, at diag.Place) (*Layer, error) {
	if layer, ok := ls.byName[name]; ok {
		return layer, nil
	}
	if len(ls.All) == limit.Layers {
		return nil, at.Errorf("there are more than %s, which is the limit; check which column names the layer",
			phrase.Count(limit.Layers, "layer"))
	}

	layer := &Layer{Name: strings.Clone(name), File: at.File}
	ls.All = append(ls.All, layer)
	ls.byName[layer.Name] = layer
	return layer, nil
}

// declare is named for a layer whose place among the others the file fixes.
func (ls *Layers) declare(name string, at diag.Place) (*Layer, error) {
	layer, err := ls.named(name, at)
	if err == nil {
		layer.declared = true
	}
	return layer, err
}

// ownName returns the name for the one layer of a file, and warns if another file has it too.
func (ls *Layers) ownName(stem, file string) string {
	if other, taken := ls.ownedBy[stem]; taken {
		ls.notes.Warn("%s and %s both add to the layer %s; to keep them apart, rename one.", other, file,
			diag.Quote(stem))
	}

	ls.ownedBy[stem] = file
	return stem
}

func (ls *Layers) add(layer *Layer, tie ties.Tie, direction formats.Direction) {
	ls.Ties++
	layer.list(direction).Add(tie)
}

func (ls *Layers) lists() (lists []*ties.List) {
	for _, layer := range ls.All {
		lists = append(lists, &layer.Arcs, &layer.Edges)
	}
	return lists
}

// EndFile sorts the layers that only the last file's rows name, so that the order of rows does not matter.
func (ls *Layers) EndFile(file string) {
	var others []*Layer
	var otherNames []string
	rows := 0
	placed := ls.All[:ls.sorted]
	for _, layer := range ls.All[ls.sorted:] {
		if layer.declared {
			placed = append(placed, layer)
			continue
		}
		others = append(others, layer)
		otherNames = append(otherNames, layer.Name)
		rows += layer.rows()
	}
	for _, i := range natural.Order(otherNames) {
		placed = append(placed, others[i])
	}
	ls.All, ls.sorted = placed, len(placed)
	if len(others) > 10 && 2*len(others) > rows {
		ls.notes.Warn("%s has %s for %s, nearly one each; if that is not meant, give %s.",
			file, phrase.Count(len(others), "layer"), phrase.Count(rows, "tie"), diag.LayerColumn.Is(diag.None))
	}
}

// Rename gives layers the names that a table of layer ids and names has for them.
func (ls *Layers) Rename(t *text.Table) error {
	if t.Width < 2 {
		return t.Start().Errorf("a table of layers needs two columns: the id and the name")
	}
	if slices.Contains([]string{"layerid", "layer", "id"}, text.Key(t.Top()[0])) {
		t.TakeHeader()
	}
	if t.Spaced {
		t.Width = limit.Columns // a name may hold spaces
	}
	renamed := false
	err := t.Each(func(cells []string, line int) (bool, error) {
		name := text.CellAt(cells, 1)
		if t.Spaced {
			name = strings.Join(cells[1:], " ")
		}
		if layer := ls.byName[cells[0]]; layer != nil {
			layer.Name, layer.Alias = strings.Clone(name), strings.Clone(cells[0])
			renamed = true
		}
		return true, t.CheckID(name, "layer's name", line)
	})
	if err != nil || renamed || len(t.Sample) == 0 {
		return err
	}
	first := t.Sample[0]
	return t.At(first.Line).Errorf("no layer has the id %s, nor any other in this table; "+
		"its first column must hold the layers as the ties give them", diag.Quote(first.Cells[0]))
}

// joinSpellings makes one layer of those that have the same name, but for its
// letter case. It takes the spelling with the most rows.
func (ls *Layers) joinSpellings() {
	kept := map[string]*Layer{}
	for _, layer := range ls.All {
		key := names.Spelling(layer.Name)
		if kept[key] == nil || layer.rows() > kept[key].rows() {
			kept[key] = layer
		}
	}
	ls.All = slices.DeleteFunc(ls.All, func(layer *Layer) bool {
		main := kept[names.Spelling(layer.Name)]
		if layer == main || layer.Optional {
			return false
		}
		main.Arcs.Extend(&layer.Arcs)
		main.Edges.Extend(&layer.Edges)
		if layer.Name != main.Name {
			ls.notes.Add("Layer %s was read as another spelling of %s.", diag.Quote(layer.Name), diag.Quote(main.Name))
		}
		return true
	})
}

// nameOffered takes the mark off the layers that are only offered.
func (ls *Layers) nameOffered() {
	taken := map[string]bool{}
	for _, layer := range ls.All {
		taken[layer.Name] = true
	}
	for _, layer := range ls.All {
		name, offered := strings.CutPrefix(layer.Name, offeredMark)
		if !offered {
			continue
		}
		for taken[name] {
			name += "_value"
		}
		layer.Name, taken[name] = name, true
	}
}
