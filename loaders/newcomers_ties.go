package loaders

import (
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/names"
	"piham/loaders/internal/network"
	"piham/model"
)

// examples is how many names a note or a refusal gives.
const examples = 3

// newTies are those that the files add to one layer.
type newTies struct{ listed, unobserved []entry }

// tieCounts count the listed pairs by how many of their ends are new.
type tieCounts [3]int

// addTies gives the grown data their layers. path names the first file of ties, if required says that there is one.
func (g *growth) addTies(required bool, path string) error {
	added := make([]newTies, len(g.fitted.Layers))
	var counts tieCounts
	var fittedNames, unknown []string
	for _, layer := range g.fitted.Layers {
		fittedNames = append(fittedNames, layer.Name)
	}
	matched := false
	for _, read := range g.net.Layers {
		at, found := names.Index(fittedNames, g.fittedName(read))
		switch {
		case found:
			matched = true
			if err := g.collect(read, &g.fitted.Layers[at], &added[at], &counts); err != nil {
				return err
			}
		case !read.Optional:
			unknown = append(unknown, read.Name)
		}
	}
	switch {
	case required && !matched:
		return diag.In(path).Errorf("none of its layers is in the run: it has %s, and the run %s; "+
			"name the run's in a column called layer", diag.Some(unknown, examples), diag.Some(fittedNames, examples))
	case required && counts[0]+counts[1] == 0:
		return diag.In(path).Errorf("none of its ties reaches a node of the run: it has ids such as %s, and the run %s; "+
			"give the nodes the same ids in both", diag.Some(g.net.IDs, examples), diag.Some(g.fitted.Nodes, examples))
	}
	if unknown != nil {
		g.notes.Warn("Left out, since the run lacks them: the ties in %s.", diag.Some(unknown, examples))
	}
	if counts[0] > 0 {
		g.notes.Add("Left out, for joining two nodes that the run has: %s.", phrase.Count(counts[0], "tie"))
	}
	if counts[2] > 0 {
		g.notes.Add("The run lacks both ends of %s; such nodes are placed together.", phrase.Count(counts[2], "tie"))
	}
	for at, layer := range g.fitted.Layers {
		if layer.Derived {
			g.notes.Add("The layer %s is not computed for new nodes, so it has no part in placing them.", diag.Quote(layer.Name))
		}
		g.grown.Layers = append(g.grown.Layers, g.grownLayer(layer, added[at]))
	}
	return nil
}

// fittedName returns the name that a layer would have in the fitted data. One that
// is merely named after its file stands for their kind of tie, if they have only one.
func (g *growth) fittedName(read *network.Layer) string {
	var kinds []string
	for _, layer := range g.fitted.Layers {
		switch {
		case layer.Slice != nil:
			kinds = append(kinds, layer.Slice.Of)
		case !layer.Derived && !layer.Control:
			kinds = append(kinds, layer.Name)
		}
	}
	isOwn := func(layer model.Layer) bool { return strings.EqualFold(layer.Name, read.Name) }
	if kinds = slices.Compact(kinds); len(kinds) != 1 || read.Kind() != formats.Stem(read.File) ||
		slices.ContainsFunc(g.fitted.Layers, isOwn) {
		return read.Name
	}
	return kinds[0] + strings.TrimPrefix(read.Name, read.Kind())
}

// collect reads a layer's pairs as those of a fitted one, and keeps those with a new end.
func (g *growth) collect(read *network.Layer, fitted *model.Layer, into *newTies, counts *tieCounts) error {
	if bad := read.RuledOut(fitted.Distribution); bad != nil {
		return bad.At.Errorf("weight %s is not %s, as those of the run's layer %s are; correct it, or give %s to count every tie as 1",
			diag.Exact(bad.Value), fitted.Distribution.Domain(), diag.Quote(fitted.Name), diag.Weight.Is(diag.None))
	}
	filled := model.Layer{Distribution: fitted.Distribution, UnlistedMissing: fitted.UnlistedMissing}
	read.View(len(g.ofRead), fitted.Directed).Fill(&filled)
	entryOf := func(pairs model.Pairs, at int) (e entry, newEnds int) {
		e = entry{from: g.ofRead[pairs.From[at]], to: g.ofRead[pairs.To[at]]}
		if !fitted.Directed && e.from > e.to {
			e.from, e.to = e.to, e.from
		}
		for _, end := range [2]int32{e.from, e.to} {
			if g.isNew[end] {
				newEnds++
			}
		}
		return e, newEnds
	}
	for at, value := range filled.Values {
		e, newEnds := entryOf(filled.Listed, at)
		if counts[newEnds]++; newEnds > 0 {
			e.value = value
			into.listed = append(into.listed, e)
		}
	}
	for at := range filled.Unobserved.From {
		if e, newEnds := entryOf(filled.Unobserved, at); newEnds > 0 {
			into.unobserved = append(into.unobserved, e)
		}
	}
	return nil
}

func (g *growth) grownLayer(layer model.Layer, added newTies) model.Layer {
	layer.Unasked = spread(g, layer.Unasked, false)
	if layer.Directed && layer.Unasked != nil {
		fromUnasked := func(e entry) bool { return layer.Unasked[e.from] }
		listed := len(added.listed)
		added = newTies{slices.DeleteFunc(added.listed, fromUnasked), slices.DeleteFunc(added.unobserved, fromUnasked)}
		if dropped := listed - len(added.listed); dropped > 0 {
			g.notes.Add("Left out, for coming from nodes that were not asked about %s: %s.",
				diag.Quote(layer.Name), phrase.Count(dropped, "tie"))
		}
	}
	layer.Listed, layer.Values = g.merge(layer.Listed, layer.Values, g.ofFitted, added.listed)
	isListed := func(e entry) bool { // merge has sorted them
		_, found := slices.BinarySearchFunc(added.listed, e, byPair)
		return found
	}
	layer.Unobserved, _ = g.merge(layer.Unobserved, nil, g.ofFitted, slices.DeleteFunc(added.unobserved, isListed))
	if layer.Distribution == model.Bernoulli {
		for at, value := range layer.Values {
			layer.Values[at] = min(value, 1)
		}
	}
	return layer
}
