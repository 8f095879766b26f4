package model

import "slices"

// A Side is one of a node's two memberships.
type Side int

// The sides. Where every layer is undirected only Out exists, and it serves as both.
const (
	Out Side = iota // U, and the activity a
	In              // V, and the activity b
)

func (s Side) other() Side { return 1 - s }

// A Layout says where each parameter stands in the flat vector. The nodes come
// first, NodeSize entries each: U, a, V, b. The global parameters follow: each
// layer's W and scale, then each attribute's H and scale.
type Layout struct {
	Nodes, K int
	Sides    int // 2, or 1 where U = V
	SideSize int // K, or K + 1 with activity, which is then the last entry
	NodeSize int // Sides × SideSize
	Globals  int // where the global parameters begin
	Size     int

	symmetric          bool
	layers, attributes []span
}

// A span locates the parameters of one layer or attribute.
type span struct {
	start, size int // of W or H
	width       int // entries in a row of H
	scale       int // where its σ or dispersion stands; 0 if that is fixed
}

// layOut gives every parameter of a model with k communities its place.
func (m *Model) layOut(k int) {
	l := Layout{Nodes: len(m.data.Nodes), K: k, Sides: 1, SideSize: k}
	if slices.ContainsFunc(m.data.Layers, func(layer Layer) bool { return layer.Directed }) {
		l.Sides = 2
	}
	if slices.ContainsFunc(m.layers, func(c column) bool { return c.active }) {
		l.SideSize = k + 1
	}
	l.symmetric = l.Sides == 1 && m.data.Modes == nil
	l.NodeSize = l.Sides * l.SideSize
	l.Globals = l.Nodes * l.NodeSize
	l.Size = l.Globals

	affinities := k * k
	if l.symmetric {
		affinities = k * (k + 1) / 2
	}
	for i := range m.layers {
		l.layers = append(l.layers, l.place(&m.layers[i], affinities))
	}
	for i := range m.attributes {
		c := &m.attributes[i]
		l.attributes = append(l.attributes, l.place(c, k*len(c.priorMean)))
	}
	m.layout = l
}

// place appends a column's matrix, of that size, and its scale if it has one.
func (l *Layout) place(c *column, size int) span {
	c.span = span{start: l.Size, size: size, width: len(c.priorMean)}
	l.Size += size
	if c.estimatesScale {
		c.scale = l.Size
		l.Size++
	}
	return c.span
}

// Symmetric reports whether W is symmetric, as it is where the nodes are of one
// mode and no layer is directed. With two modes, its rows are the first mode's
// communities and its columns the second's.
func (l *Layout) Symmetric() bool { return l.symmetric }

// Membership returns where the K raw memberships of a node's side begin.
func (l *Layout) Membership(side Side, node int) int {
	return node*l.NodeSize + min(int(side), l.Sides-1)*l.SideSize
}

// Logits returns the part of theta that holds the K raw memberships of a node's side.
func (l *Layout) Logits(theta []float64, side Side, node int) []float64 {
	return theta[l.Membership(side, node):][:l.K:l.K]
}

// Affinity returns where W[from][to] of a layer stands. Where W is symmetric,
// both orders give one place.
func (l *Layout) Affinity(layer, from, to int) int {
	start := l.layers[layer].start
	if !l.symmetric {
		return start + from*l.K + to
	}
	low, high := min(from, to), max(from, to)
	return start + high*(high+1)/2 + low
}

// Effect returns where H[community][category] of an attribute stands. An
// attribute without categories has only category 0.
func (l *Layout) Effect(attribute, community, category int) int {
	s := l.attributes[attribute]
	return s.start + community*s.width + category
}

// Permute writes theta to dst with the communities renumbered: community c of
// dst is community order[c] of theta. The two must not overlap.
func (l *Layout) Permute(dst, theta []float64, order []int) {
	l.PermuteSides(dst, theta, slices.Repeat([][]int{order}, l.Sides), order)
}

// PermuteSides is Permute with an order for each side, which W follows, and
// one for the rows of H. No directed layer can tell the difference.
func (l *Layout) PermuteSides(dst, theta []float64, sides [][]int, effects []int) {
	copy(dst, theta)
	for node := range l.Nodes {
		for side, order := range sides {
			logits, old := l.Logits(dst, Side(side), node), l.Logits(theta, Side(side), node)
			for c, was := range order {
				logits[c] = old[was]
			}
		}
	}
	for layer := range l.layers {
		for from, oldFrom := range sides[Out] {
			for to, oldTo := range sides[len(sides)-1] {
				dst[l.Affinity(layer, from, to)] = theta[l.Affinity(layer, oldFrom, oldTo)]
			}
		}
	}
	for attribute, s := range l.attributes {
		for c, was := range effects {
			copy(dst[l.Effect(attribute, c, 0):][:s.width], theta[l.Effect(attribute, was, 0):])
		}
	}
}
