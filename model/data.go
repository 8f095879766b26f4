package model

import "math"

// A Dataset is a multilayer network with node attributes. Everything refers to
// a node by its index in Nodes. Nothing in this module changes a Dataset that
// it is given.
type Dataset struct {
	Nodes       []string // ids, all different within a mode
	Labels      []string // names to show beside the ids; nil if there are none
	Layers      []Layer
	Attributes  []Attribute
	Coordinates *Coordinates // nil if the nodes have no position
	Modes       *Modes       // nil if the nodes are all of one kind
	Features    *Features    // nil if there are none

	// Ignored holds the columns of categories or numbers that were read but are not
	// fitted, so that the communities and the ties can be compared with them.
	Ignored []Attribute
}

// Modes part the nodes into two kinds, such as people and the events that they
// attend. Ties run only between the kinds: every layer is undirected, with From
// in the first mode and To in the second, and a pair within a mode is unobserved.
type Modes struct {
	First int       // the nodes before this index are the first mode, and the rest the second
	Names [2]string // what the nodes of each mode are
}

// Of returns the mode of a node, 0 or 1. With nil Modes it is always 0.
func (m *Modes) Of(node int) int {
	if m == nil || node < m.First {
		return 0
	}
	return 1
}

// CanTie reports whether two nodes form a pair that can have a value: any two
// with nil Modes, and otherwise one of each mode.
func (m *Modes) CanTie(a, b int) bool { return m == nil || m.Of(a) != m.Of(b) }

// Features are a sparse table of nodes by things that a node has or lacks,
// such as the words of a document.
type Features struct {
	Names   []string
	Entries Pairs     // From is a node and To indexes Names; sorted and distinct, as in a directed layer
	Counts  []float64 // per entry: how often the node has the feature; above 0
	Weight  Weight
}

// A Weight says how much a column counts: its log-likelihood is multiplied by
// the weight. The zero Weight leaves the choice to the model.
type Weight struct {
	Given bool
	Value float64 // 0 or more; at 0 the column does not affect the communities
}

// Or returns the given weight, or else the fallback.
func (w Weight) Or(fallback float64) float64 {
	if w.Given {
		return w.Value
	}
	return fallback
}

// A Layer is one kind of tie.
type Layer struct {
	Name         string
	Distribution Distribution
	Directed     bool

	// UnlistedMissing makes every pair outside Listed unobserved instead of 0.
	UnlistedMissing bool

	// Derived marks values that were computed from the nodes' attributes, as
	// proximity is, and so are far from independent.
	Derived bool

	// Listed holds the pairs that have a value, and Values those values. It
	// holds zeros only if UnlistedMissing is set. It may hold self-pairs.
	Listed Pairs
	Values []float64

	// Unobserved holds the pairs whose value is unknown. None is also in
	// Listed, and it is empty if UnlistedMissing is set.
	Unobserved Pairs

	// Unasked marks, by node, those who were not asked about this layer; nil if all were.
	// Their outgoing pairs are unobserved or, without direction, the pairs of two of
	// them. None of those pairs is in Listed or Unobserved.
	Unasked []bool

	// Control makes the layer explain the ties of the others, and form no communities.
	Control bool

	Weight Weight
	Slice  *Slice // nil unless the layer is a slice of time

	heldOut *mask // the pairs that folds hide; nil in a whole data set
}

// A Slice marks a layer as one span of time of a kind of tie. The slices of one
// kind stand in [Dataset.Layers] in the order of time.
type Slice struct {
	Of    string // the name of the kind of tie
	Label string // the span, such as "2024-03"
	Index int    // its place among the spans, from 0
	Gap   int    // how many spans without ties, such as the hours of a night, were left out just before it
}

// An Attribute is one column of the node table.
type Attribute struct {
	Name         string
	Distribution Distribution
	Categories   []string  // of a categorical attribute
	Values       []float64 // per node: the number or the category's index; NaN if blank
	Weight       Weight

	// Control makes the attribute explain ties, and form no communities.
	Control bool
}

// Coordinates place the nodes on a map. A node without a position has NaN.
type Coordinates struct {
	XName, YName string
	X, Y         []float64
	Geographic   bool // X is longitude and Y latitude, in degrees
}

// Ties counts the pairs of two different nodes with a value other than 0.
func (l *Layer) Ties() int {
	ties := 0
	for e, value := range l.Values {
		if value != 0 && l.Listed.From[e] != l.Listed.To[e] {
			ties++
		}
	}
	return ties
}

// Missing counts the blank cells.
func (a *Attribute) Missing() int {
	blank := 0
	for _, value := range a.Values {
		if math.IsNaN(value) {
			blank++
		}
	}
	return blank
}
