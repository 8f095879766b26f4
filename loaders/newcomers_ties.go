package loaders

import (
	"math"
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/names"
	"piham/loaders/internal/network"
	"piham/loaders/internal/ties"
	"piham/model"
)

// examples is how many names a note or a refusal gives.
const examples = 3

// tieCounts count the listed pairs by how many of their ends are new.
type tieCounts [3]int

// addTies gives the grown data their layers. path names the first file of ties, if required says that there is one.
func (g *growth) addTies(required bool, path string) error {
	added := make([]ties.List, len(g.fitted.Layers))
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
		g.grown.Layers = append(g.grown.Layers, g.grownLayer(layer, &added[at]))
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
func (g *growth) collect(read *network.Layer, fitted *model.Layer, into *ties.List, counts *tieCounts) error {
	if bad := read.RuledOut(fitted.Distribution); bad != nil {
		return bad.At.Errorf("weight %s is not %s, as those of the run's layer %s are; correct it, or give %s to count every tie as 1",
			diag.Exact(bad.Value), fitted.Distribution.Domain(), diag.Quote(fitted.Name), diag.Weight.Is(diag.None))
	}
	view := read.View(len(g.ofRead), fitted.Directed)
	for at, value := range view.Values {
		tie := ties.Tie{From: g.ofRead[view.From[at]], To: g.ofRead[view.To[at]], Value: value}
		if !fitted.Directed && tie.From > tie.To {
			tie.From, tie.To = tie.To, tie.From
		}
		newEnds := 0
		for _, end := range [2]int32{tie.From, tie.To} {
			if g.isNew[end] {
				newEnds++
			}
		}
		if value == 0 && !fitted.UnlistedMissing {
			continue
		}
		if !math.IsNaN(value) {
			counts[newEnds]++
		}
		if newEnds > 0 {
			into.Add(tie)
		}
	}
	return nil
}

// grownLayer returns a fitted layer under the nodes' new numbers, with further pairs.
func (g *growth) grownLayer(layer model.Layer, added *ties.List) model.Layer {
	var all network.Layer
	for at, from := range layer.Listed.From {
		all.Arcs.Add(ties.Tie{From: from, To: layer.Listed.To[at], Value: layer.Values[at]})
	}
	for at, from := range layer.Unobserved.From {
		all.Arcs.Add(ties.Tie{From: from, To: layer.Unobserved.To[at], Value: math.NaN()})
	}
	all.Arcs.Renumber(g.ofFitted, g.ofFitted)
	layer.Unasked, layer.Unobserved = spread(g, layer.Unasked, false), model.Pairs{}
	dropped := 0
	for at := range added.Len() {
		if tie := added.At(at); !layer.Directed || layer.Unasked == nil || !layer.Unasked[tie.From] {
			all.Arcs.Add(tie)
		} else if !math.IsNaN(tie.Value) {
			dropped++
		}
	}
	if dropped > 0 {
		g.notes.Add("Left out, for coming from nodes that were not asked about %s: %s.",
			diag.Quote(layer.Name), phrase.Count(dropped, "tie"))
	}
	all.View(len(g.isNew), true).Fill(&layer) // as directed, since undirected pairs are in order already
	return layer
}
