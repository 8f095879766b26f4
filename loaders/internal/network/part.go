package network

import (
	"piham/loaders/internal/ties"
	"piham/model"
)

// Among returns the network of the marked nodes alone, and each node's number in it, or -1.
func (r *Result) Among(kept []bool) (part *Result, index []int32) {
	part, index = new(Result), make([]int32, len(kept))
	if r.Modes != nil {
		part.Modes = &model.Modes{Names: r.Modes.Names}
	}
	for node, id := range r.IDs {
		index[node] = -1
		if !kept[node] {
			continue
		}
		index[node] = int32(len(part.IDs))
		part.IDs = append(part.IDs, id)
		if r.Modes != nil && r.Modes.Of(node) == 0 {
			part.Modes.First++
		}
	}
	for _, layer := range r.Layers {
		part.Layers = append(part.Layers, layer.withRows(among(&layer.Arcs, index), among(&layer.Edges, index)))
	}
	for _, a := range r.Attributes {
		part.Attributes = append(part.Attributes, a.Among(kept))
	}
	return part, index
}

func among(list *ties.List, index []int32) (part ties.List) {
	for i := range list.Len() {
		tie := list.At(i)
		tie.From, tie.To = index[tie.From], index[tie.To]
		if tie.From >= 0 && tie.To >= 0 {
			part.Add(tie)
		}
	}
	return part
}

// withRows returns a layer like this one, with other rows.
func (l *Layer) withRows(arcs, edges ties.List) *Layer {
	other := *l
	other.Arcs, other.Edges = arcs, edges
	other.views, other.verdicts, other.reversed = nil, nil, nil
	return &other
}

// Reversed returns the layer with every tie turned round.
func (l *Layer) Reversed() *Layer {
	if l.reversed == nil {
		arcs := l.Arcs
		arcs.From, arcs.To = arcs.To, arcs.From
		l.reversed = l.withRows(arcs, l.Edges)
	}
	return l.reversed
}

// EachTie visits the rows that tie two different nodes, as they were listed.
func (l *Layer) EachTie(visit func(from, to int32)) {
	for _, list := range []*ties.List{&l.Arcs, &l.Edges} {
		for i, from := range list.From {
			if from != list.To[i] && list.IsTie(i) {
				visit(from, list.To[i])
			}
		}
	}
}

// Without returns the view without some of its pairs.
func (v *View) Without(hidden func(from, to int32) bool) *View {
	first := 0
	for first < len(v.From) && !hidden(v.From[first], v.To[first]) {
		first++
	}
	if first == len(v.From) {
		return v
	}
	merged := *v.Merged
	merged.From, merged.To, merged.Values = nil, nil, nil
	for e, from := range v.From {
		if !hidden(from, v.To[e]) {
			merged.From, merged.To = append(merged.From, from), append(merged.To, v.To[e])
			merged.Values = append(merged.Values, v.Values[e])
		}
	}
	rest := &View{Merged: &merged, Reciprocity: v.Reciprocity}
	rest.count()
	return rest
}
