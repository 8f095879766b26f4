package inference

import "sort"

// A Timeline says where each node is in each slice of time. Slices count from 0, as [model.Slice.Index] does.
type Timeline struct {
	Slices int
	// Spells holds each node's history, node after node; those of a node are Spells[Starts[node]:Starts[node+1]].
	Starts []int32
	Spells []Spell
	// Moves lists the changes of main community that have a probability of 0.05 or more, by node and slice.
	Moves []Move
}

// A Spell is a run of slices in which a node's answer stays the same. It lasts until the node's next one.
type Spell struct {
	First       int     // slice
	Community   int     // the main one
	Share       float64 // in it
	Probability float64 // that it is the main one
}

// A Move is a change of a node's main community.
type Move struct {
	Node, Slice int // the first slice in the new community
	From, To    int
	Probability float64
}

// History returns a node's spells in the order of time. The first begins at slice 0.
func (t *Timeline) History(node int) []Spell { return t.Spells[t.Starts[node]:t.Starts[node+1]] }

// At returns the spell that holds a slice.
func (t *Timeline) At(node, slice int) Spell {
	history := t.History(node)
	return history[sort.Search(len(history), func(i int) bool { return history[i].First > slice })-1]
}
