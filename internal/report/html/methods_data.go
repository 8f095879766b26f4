package html

import (
	"fmt"
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/internal/report/describe"
	"piham/model"
)

// dataSentences name every layer and attribute, with those of one kind together.
func dataSentences(data *model.Dataset, featureWeight float64) []string {
	nodes := "The data had " + phrase.Count(len(data.Nodes), "node")
	if modes := data.Modes; modes != nil {
		nodes += " of two modes " + text(describe.ByMode(modes, [2]int{modes.First, len(data.Nodes) - modes.First}))
	}
	var layers, attributes columnGroups
	var controls []string
	for at, layer := range data.Layers {
		kind := layer.Distribution.Title() + weightWords(layer.Weight)
		if data.Modes == nil {
			kind = only(!layer.Directed, "un") + "directed, " + kind
		}
		switch {
		case layer.Control:
			controls = append(controls, name(layer.Name))
		case layer.Slice == nil:
			layers.add(kind, name(layer.Name))
		case describe.LayersOfKind(data, at)[0] == at:
			layers.add(kind, slicesOfTime(data, describe.LayersOfKind(data, at)))
		}
	}
	for _, attribute := range data.Attributes {
		if attribute.Control {
			controls = append(controls, name(attribute.Name))
		} else {
			attributes.add(attribute.Distribution.Title()+weightWords(attribute.Weight), name(attribute.Name))
		}
	}
	sentences := []string{
		nodes + ".", layers.sentence("layer of ties was", "layers of ties were"),
		attributes.sentence("node attribute was", "node attributes were"),
		only(controls != nil, "The rates of ties were controlled for "+phrase.List(controls)+"."),
	}
	if data.Features != nil {
		sentences = append(sentences, fmt.Sprintf("The nodes had %s, at weight %g.",
			phrase.Count(len(data.Features.Names), "sparse feature"), featureWeight))
	}
	return sentences
}

func weightWords(weight model.Weight) string {
	return only(weight.Given, fmt.Sprintf(", at weight %g", weight.Value))
}

// slicesOfTime writes "calls in 12 slices of time from 2001 to 2012".
func slicesOfTime(data *model.Dataset, layers []int) string {
	byTime := func(a, b int) int { return data.Layers[a].Slice.Index - data.Layers[b].Slice.Index }
	first, last := data.Layers[slices.MinFunc(layers, byTime)].Slice, data.Layers[slices.MaxFunc(layers, byTime)].Slice
	return fmt.Sprintf("%s in %s of time from %s to %s",
		name(first.Of), phrase.Count(len(layers), "slice"), name(first.Label), name(last.Label))
}

// columnGroups holds columns' names by their kind, in the order in which the kinds came.
type columnGroups []columnGroup

type columnGroup struct {
	kind  string
	names []string
}

func (groups *columnGroups) add(kind, name string) {
	at := slices.IndexFunc(*groups, func(g columnGroup) bool { return g.kind == kind })
	if at < 0 {
		at, *groups = len(*groups), append(*groups, columnGroup{kind: kind})
	}
	(*groups)[at].names = append((*groups)[at].names, name)
}

// sentence writes "The layers of ties were a and b (directed, Bernoulli); and c (undirected, Poisson)."
func (groups columnGroups) sentence(one, many string) string {
	var parts []string
	columns := 0
	for at, g := range groups {
		parts = append(parts, only(at > 0 && at == len(groups)-1, "and ")+phrase.List(g.names)+" ("+g.kind+")")
		columns += len(g.names)
	}
	return only(columns > 0, "The "+phrase.Agree(columns, one, many)+" "+strings.Join(parts, "; ")+".")
}
