package model

// A mask hides whole blocks of a layer's pairs. Every node has a label as a
// source and one as a target, and a table says which pairs of labels are hidden.
// Sums over the pairs that are shown thus still factorise, block by block.
// A nil mask is one block that hides nothing.
type mask struct {
	labels [2][]int32 // by side and node
	size   int        // labels run from 0 to size-1
	hidden []bool     // by the source's label × size + the target's
	shows  [2][]bool  // by side and label: whether any of its blocks is shown
	folds  int        // how many folds went into it
}

func newMask(sources, targets []int32, size int, hides func(source, target int) bool) *mask {
	m := &mask{
		labels: [2][]int32{sources, targets},
		size:   size,
		hidden: make([]bool, size*size),
		shows:  [2][]bool{make([]bool, size), make([]bool, size)},
	}
	for source := range size {
		for target := range size {
			if hides(source, target) {
				m.hidden[source*size+target] = true
			} else {
				m.shows[Out][source] = true
				m.shows[In][target] = true
			}
		}
	}
	return m
}

// foldMask hides one of several folds: the pairs whose labels add up to it, modulo their number.
func foldMask(sources, targets []int32, fold, folds int) *mask {
	m := newMask(sources, targets, folds, func(source, target int) bool { return (source+target)%folds == fold })
	m.folds = 1
	return m
}

// modesMask hides every pair but those from the first mode to the second.
func modesMask(nodes int, modes *Modes) *mask {
	labels := make([]int32, nodes)
	for node := range labels {
		labels[node] = int32(modes.Of(node))
	}
	return newMask(labels, labels, 2, func(source, target int) bool { return source != 0 || target != 1 })
}

// unaskedMask hides the pairs that nobody could report: those from a node that was
// not asked or, without direction, those between two such nodes.
func unaskedMask(unasked []bool, directed bool) *mask {
	labels := make([]int32, len(unasked))
	for node, silent := range unasked {
		labels[node] = int32(indicator(silent))
	}
	return newMask(labels, labels, 2, func(source, target int) bool { return source == 1 && (directed || target == 1) })
}

// and returns a mask that hides what either hides. Its labels are pairs of theirs.
func (m *mask) and(other *mask) *mask {
	if m == nil {
		return other
	}
	var labels [2][]int32
	for side := range labels {
		labels[side] = make([]int32, len(m.labels[side]))
		for node, label := range m.labels[side] {
			labels[side][node] = label*int32(other.size) + other.labels[side][node]
		}
	}
	n := other.size
	both := newMask(labels[Out], labels[In], m.size*n, func(source, target int) bool {
		return m.hidesBlock(source/n, target/n) || other.hidesBlock(source%n, target%n)
	})
	both.folds = m.folds + other.folds
	return both
}

// groups returns the number of labels.
func (m *mask) groups() int {
	if m == nil {
		return 1
	}
	return m.size
}

func (m *mask) label(side Side, node int) int {
	if m == nil {
		return 0
	}
	return int(m.labels[side][node])
}

// labelsOf returns one side's labels for a run of nodes within a chunk.
func (m *mask) labelsOf(side Side, first, end int) []int32 {
	if m == nil {
		return allZero[:end-first]
	}
	return m.labels[side][first:end]
}

func (m *mask) hidesBlock(source, target int) bool {
	return m != nil && m.hidden[source*m.size+target]
}

// hidesPartner is hidesBlock as a node on one side sees it.
func (m *mask) hidesPartner(side Side, own, partner int) bool {
	if side == In {
		return m.hidesBlock(partner, own)
	}
	return m.hidesBlock(own, partner)
}

func (m *mask) hides(from, to int) bool {
	return m != nil && m.hidesBlock(m.label(Out, from), m.label(In, to))
}

// takesPart reports whether any pair is shown that has the node on that side.
// Of two modes, one is never a source and the other never a target.
func (m *mask) takesPart(side Side, node int) bool {
	return m == nil || m.shows[side][m.labels[side][node]]
}

// shownPairs counts the ordered pairs, self-pairs too, that are not hidden.
func (m *mask) shownPairs(nodes int) (shown float64) {
	sources, targets := make([]float64, m.groups()), make([]float64, m.groups())
	for node := range nodes {
		sources[m.label(Out, node)]++
		targets[m.label(In, node)]++
	}
	for source := range sources {
		for target := range targets {
			if !m.hidesBlock(source, target) {
				shown += sources[source] * targets[target]
			}
		}
	}
	return shown
}
