package loaders

import (
	"cmp"
	"context"
	"slices"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/network"
	"piham/model"
)

// LoadNewcomers reads files about nodes that a fitted data set lacks, and returns that data set with them added.
// Nodes are matched by id, and layers, attributes, categories and features by name; they keep their
// distributions and directions. What the files say of the fitted nodes alone, or of columns that the
// fitted data lack, is left out with a note. Files that match nothing give an *Error.
func LoadNewcomers(ctx context.Context, in Input, fitted *model.Dataset) (*model.Dataset, []Note, error) {
	in.Modes = OneMode
	if fitted.Modes != nil {
		in.Modes = TwoModes
	}
	read, err := Read(ctx, in)
	if err != nil {
		return nil, nil, err
	}
	g := &growth{fitted: fitted, net: read.whole.network, notes: slices.Clone(read.notes)}
	g.addNodes()
	hasTies := len(in.Files) > 0
	if err := g.addTies(hasTies, read.files[0].Path); err != nil {
		return nil, nil, publish(err, in)
	}
	unused, err := g.addAttributes()
	err = cmp.Or(err, g.addFeatures(read.whole.features, unused))
	if err == nil && !hasTies && !g.described {
		err = g.refuseAttributes(read.files[0].Path)
	}
	if err != nil {
		return nil, nil, publish(err, in)
	}
	return g.grown, publishNotes(g.notes), nil
}

// A growth adds what was read to a fitted data set.
type growth struct {
	fitted, grown *model.Dataset
	net           *network.Result
	notes         diag.Notes

	// The places in grown of the fitted nodes, which keep their order, and of those that were read.
	ofFitted, ofRead []int32
	isNew            []bool // by node of grown
	described        bool   // an attribute or a feature has matched
}

// addNodes puts the new nodes after the fitted ones of their mode.
func (g *growth) addNodes() {
	fitted := g.fitted
	found, modeOf := g.match()
	g.grown = &model.Dataset{}
	g.ofFitted, g.ofRead = make([]int32, len(fitted.Nodes)), make([]int32, len(found))
	add := func(id string, isNew bool) int32 {
		g.grown.Nodes, g.isNew = append(g.grown.Nodes, id), append(g.isNew, isNew)
		return int32(len(g.isNew) - 1)
	}
	for mode := range 2 {
		if mode == 1 && fitted.Modes != nil {
			g.grown.Modes = &model.Modes{First: len(g.isNew), Names: fitted.Modes.Names}
		}
		for node, id := range fitted.Nodes {
			if fitted.Modes.Of(node) == mode {
				g.ofFitted[node] = add(id, false)
			}
		}
		for node, id := range g.net.IDs {
			if found[node] < 0 && modeOf(node) == mode {
				g.ofRead[node] = add(id, true)
			}
		}
	}
	for node, old := range found {
		if old >= 0 {
			g.ofRead[node] = g.ofFitted[old]
		}
	}
}

// match finds the nodes that were read among the fitted ones, and gives their modes.
// If ids match only that way, the sources are taken for the second mode.
func (g *growth) match() (found []int, modeOf func(node int) int) {
	ids, modes := g.net.IDs, g.net.Modes
	found = g.fitted.Find(&model.Dataset{Nodes: ids, Modes: modes})
	if modes == nil {
		return found, modes.Of
	}
	second := len(ids) - modes.First
	crossed := g.fitted.Find(&model.Dataset{
		Nodes: slices.Concat(ids[modes.First:], ids[:modes.First]), Modes: &model.Modes{First: second},
	})
	isFitted := func(node int) bool { return node >= 0 }
	if slices.ContainsFunc(found, isFitted) || !slices.ContainsFunc(crossed, isFitted) {
		return found, modes.Of
	}
	g.notes.Add("The ids match only the other way round, so the sources were read as %s.", g.fitted.Modes.Names[1])
	return slices.Concat(crossed[second:], crossed[:second]), func(node int) int { return 1 - modes.Of(node) }
}

// spread returns a column of the fitted nodes as one of all nodes, with that value for the new ones.
func spread[T any](g *growth, column []T, blank T) []T {
	if column == nil {
		return nil
	}
	all := slices.Repeat([]T{blank}, len(g.isNew))
	for node, value := range column {
		all[g.ofFitted[node]] = value
	}
	return all
}
