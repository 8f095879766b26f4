package export

import (
	"iter"
	"slices"
	"strconv"

	"piham/internal/report/describe"
	"piham/internal/report/fitted"
	"piham/model"
)

// What GraphML and GEXF share. Both are streamed, since a document of ten
// million ties would not fit in memory.

// xmlType returns a column's type as both formats name it.
func (c column) xmlType() string {
	switch {
	case c.text != nil:
		return "string"
	case c.kind == whole:
		return "long"
	}
	return "double"
}

// direction is that of the whole graph. networkx and igraph read no mixed
// graph, so an undirected tie beside directed layers says so in an attribute.
func direction(data *model.Dataset) string {
	if slices.ContainsFunc(data.Layers, func(l model.Layer) bool { return l.Directed }) {
		return "directed"
	}
	return "undirected"
}

// An edge is one tie in one layer, as escaped text.
type edge struct {
	id, source, target, weight string
	facts                      []string // of its layer, in the order of [layerFacts]
	slice                      *model.Slice
}

// A layerFact is something that every edge says of its layer.
type layerFact struct {
	name, xmlType string
	of            func(*model.Layer) string // "" for none
}

// layerFacts are the layer's name first, its direction, and where there is time its slice.
func layerFacts(data *model.Dataset) []layerFact {
	facts := []layerFact{
		{"layer", "string", func(l *model.Layer) string { return l.Name }},
		{"undirected", "boolean", func(l *model.Layer) string { return strconv.FormatBool(!l.Directed) }},
	}
	if slices.ContainsFunc(data.Layers, func(l model.Layer) bool { return l.Slice != nil }) {
		facts = append(facts, layerFact{"slice", "long", func(l *model.Layer) string {
			if l.Slice == nil {
				return ""
			}
			return strconv.Itoa(l.Slice.Index + 1)
		}})
	}
	return facts
}

// edges yields the pairs of two different nodes with a value other than 0.
func edges(data *model.Dataset, ids []string) iter.Seq[edge] {
	return func(yield func(edge) bool) {
		count := 0
		for _, layer := range data.Layers {
			var facts []string
			for _, fact := range layerFacts(data) {
				facts = append(facts, escape(fact.of(&layer)))
			}
			for at, value := range layer.Values {
				from, to := layer.Listed.From[at], layer.Listed.To[at]
				if value == 0 || from == to {
					continue
				}
				if !yield(edge{strconv.Itoa(count), ids[from], ids[to], measured.format(value), facts, layer.Slice}) {
					return
				}
				count++
			}
		}
	}
}

func escapedIDs(fit *fitted.Fit) []string {
	ids := make([]string, len(fit.Data.Nodes))
	for node, id := range describe.IDs(fit.Data) {
		ids[node] = escape(id)
	}
	return ids
}
