package exposure

import (
	"fmt"
	"slices"

	"piham/model"
)

// A Layer is the exposure of one layer's pairs. It is safe for concurrent use.
type Layer struct {
	Controls []*Control
	// Oriented says that a pair has a source and a target: the layer is directed, or
	// runs from the first mode to the second. Otherwise both sides are the same.
	Oriented bool
	Sides    [2]Side // by model.Side
	// Gaps lists each pair for which the pools are wrong, once.
	Gaps []Gap

	layer    *model.Layer
	coverage model.Coverage
	patterns int
	terms    [][]signedPattern // the first is 0
	termIDs  map[string]int32
	self     []int32 // by node; one for all if they are alike
}

// A Gap corrects what the pools give one pair.
type Gap struct{ From, To, Term int32 }

type signedPattern struct{ pattern, sign int }

// Of returns the exposure of a layer. The controls apply only where it counts ties and is not one of them.
func Of(data *model.Dataset, index int, controls []*Control) *Layer {
	layer := &data.Layers[index]
	l := &Layer{
		Oriented: layer.Directed || data.Modes != nil,
		layer:    layer, coverage: data.Coverage(index), patterns: 1, termIDs: map[string]int32{},
	}
	if layer.CountsTies() && !layer.Control {
		l.Controls = controls
	}
	for _, c := range l.Controls {
		l.patterns *= len(c.Levels)
	}
	l.term()
	l.setSides(len(data.Nodes))
	l.setSelf(len(data.Nodes))
	l.setGaps(data.Modes)
	l.termIDs = nil
	return l
}

// term returns the number of a signed sum of patterns.
func (l *Layer) term(sum ...signedPattern) int32 {
	key := fmt.Sprint(sum)
	id, known := l.termIDs[key]
	if !known {
		id = int32(len(l.terms))
		l.termIDs[key], l.terms = id, append(l.terms, slices.Clone(sum))
	}
	return id
}

// Patterns counts the combinations of the controls' levels.
func (l *Layer) Patterns() int { return l.patterns }

// Terms counts the distinct coefficients.
func (l *Layer) Terms() int { return len(l.terms) }

// Pattern returns that of a pair, whether it was observed or not.
func (l *Layer) Pattern(from, to int32) (pattern int) {
	for _, c := range l.Controls {
		pattern = pattern*len(c.Levels) + c.levelOfPair(from, to, l.layer.Directed)
	}
	return pattern
}

// PooledPattern returns the pattern that the pools give a pair, which knows no controlling layer.
func (l *Layer) PooledPattern(from, to int32) (pattern int) {
	for _, c := range l.Controls {
		pattern = pattern*len(c.Levels) + c.levelOfNodes(from, to)
	}
	return pattern
}

// Level returns a control's level in a pattern.
func (l *Layer) Level(pattern, control int) int {
	for _, later := range l.Controls[control+1:] {
		pattern /= len(later.Levels)
	}
	return pattern % len(l.Controls[control].Levels)
}

// pooled reports whether the pools count a pair.
func (l *Layer) pooled(from, to int32) bool {
	c := &l.coverage
	return !l.layer.UnlistedMissing && (c.Groups == 1 || !c.Hidden[int(c.Sources[from])*c.Groups+int(c.Targets[to])])
}

// Self returns the term that takes a node's pair with itself out of the pools again.
func (l *Layer) Self(node int32) int32 { return l.self[min(int(node), len(l.self)-1)] }

func (l *Layer) setSelf(nodes int) {
	if l.coverage.Groups == 1 && l.Controls == nil {
		nodes = 1
	}
	l.self = make([]int32, nodes)
	terms := make([]int32, l.patterns)
	for node := range int32(nodes) {
		if !l.pooled(node, node) {
			continue
		}
		pattern := l.PooledPattern(node, node)
		if terms[pattern] == 0 {
			terms[pattern] = l.term(signedPattern{pattern, -1})
		}
		l.self[node] = terms[pattern]
	}
}

func (l *Layer) setGaps(modes *model.Modes) {
	const none = -1
	terms := map[[2]int]int32{}
	add := func(from, to int32, pattern, pooled int) {
		if from == to || pattern == pooled {
			return
		}
		term, known := terms[[2]int{pattern, pooled}]
		if !known {
			sum := []signedPattern{{pattern, 1}, {pooled, -1}}
			term = l.term(slices.DeleteFunc(sum, func(p signedPattern) bool { return p.pattern == none })...)
			terms[[2]int{pattern, pooled}] = term
		}
		l.Gaps = append(l.Gaps, Gap{from, to, term})
	}
	if l.layer.UnlistedMissing {
		for e, from := range l.layer.Listed.From {
			add(from, l.layer.Listed.To[e], l.Pattern(from, l.layer.Listed.To[e]), none)
		}
		return
	}
	for e, from := range l.layer.Unobserved.From {
		if to := l.layer.Unobserved.To[e]; l.pooled(from, to) {
			add(from, to, none, l.PooledPattern(from, to))
		}
	}
	for _, pair := range l.controlledPairs() {
		from, to := int32(pair>>32), int32(pair)
		if _, observed := l.layer.Value(int(from), int(to)); observed && modes.CanTie(int(from), int(to)) {
			add(from, to, l.Pattern(from, to), l.PooledPattern(from, to))
		}
	}
}

// controlledPairs lists the pairs that any controlling layer lists, each as from<<32 | to and as this layer orients them.
func (l *Layer) controlledPairs() (pairs []int64) {
	for _, c := range l.Controls {
		if c.layer == nil {
			continue
		}
		for e, source := range c.layer.Listed.From {
			from, to := int64(source), int64(c.layer.Listed.To[e])
			switch {
			case !l.layer.Directed:
				from, to = min(from, to), max(from, to)
			case !c.layer.Directed:
				pairs = append(pairs, to<<32|from)
			}
			pairs = append(pairs, from<<32|to)
		}
	}
	slices.Sort(pairs)
	return slices.Compact(pairs)
}
