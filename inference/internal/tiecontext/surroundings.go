package tiecontext

import (
	"cmp"
	"slices"

	"piham/model"
)

// Surroundings index the ties of the binary and count layers, to describe what is seen around a pair.
type Surroundings struct {
	data     *model.Dataset
	starts   []int     // of each node's contacts
	contacts []Contact // by node, then by the other node
	marks    []int32   // of all contacts, in turn
	degrees  [][2][]int32
	traits   []int // the categorical attributes
	kinds    kinds

	// A fold has fewer ties and contacts than the whole. Counts are multiplied
	// by these factors, so that what is learnt on a fold holds for the whole.
	moreTies, moreContacts float64
}

// A Contact is all the ties between a node and one other.
type Contact struct {
	Other int32
	marks int32 // how many ties
	first int   // where their marks begin
}

// A mark names one of the ties that a node can have with another: two per layer,
// for the tie that it sends and the one that it receives. An undirected tie is sent by both.
func sentMark(layer int) int32     { return int32(2 * layer) }
func receivedMark(layer int) int32 { return int32(2*layer + 1) }

func eachTie(data *model.Dataset, visit func(layer int, from, to int32)) {
	for layer := range data.Layers {
		if data.Layers[layer].CountsTies() {
			data.TiesOf(layer).Each(func(from, to int32) { visit(layer, from, to) })
		}
	}
}

// NewSurroundings indexes a data set.
func NewSurroundings(data *model.Dataset) *Surroundings {
	s := &Surroundings{data: data, kinds: newKinds(data), moreTies: 1, moreContacts: 1}
	s.countDegrees()
	s.listContacts()
	for attribute, a := range data.Attributes {
		if a.Distribution == model.Categorical {
			s.traits = append(s.traits, attribute)
		}
	}
	return s
}

func (s *Surroundings) countDegrees() {
	for _, l := range s.data.Layers {
		out := make([]int32, len(s.data.Nodes))
		in := out
		if l.Directed {
			in = make([]int32, len(out))
		}
		s.degrees = append(s.degrees, [2][]int32{model.Out: out, model.In: in})
	}
	eachTie(s.data, func(layer int, from, to int32) {
		s.degrees[layer][model.Out][from]++
		s.degrees[layer][model.In][to]++
	})
}

// A tieEnd is a tie as one of its two nodes sees it.
type tieEnd struct{ other, mark int32 }

// tieEnds lists every tie twice, by node; starts says where each node's begin.
func tieEnds(data *model.Dataset) (ends []tieEnd, starts []int) {
	nodes := len(data.Nodes)
	starts = make([]int, nodes+1)
	eachTie(data, func(_ int, from, to int32) {
		starts[from+1]++
		starts[to+1]++
	})
	for node := range nodes {
		starts[node+1] += starts[node]
	}
	ends = make([]tieEnd, starts[nodes])
	next := slices.Clone(starts)
	eachTie(data, func(layer int, from, to int32) {
		back := sentMark(layer)
		if data.Layers[layer].Directed {
			back = receivedMark(layer)
		}
		ends[next[from]], ends[next[to]] = tieEnd{to, sentMark(layer)}, tieEnd{from, back}
		next[from]++
		next[to]++
	})
	return ends, starts
}

// listContacts joins each node's ties with the same other node.
func (s *Surroundings) listContacts() {
	ends, starts := tieEnds(s.data)
	s.marks = make([]int32, 0, len(ends))
	s.contacts = make([]Contact, 0, len(ends))
	s.starts = make([]int, len(starts))
	for node := range s.data.Nodes {
		own := ends[starts[node]:starts[node+1]]
		slices.SortFunc(own, func(a, b tieEnd) int { return int(cmp.Or(a.other-b.other, a.mark-b.mark)) })
		for i, end := range own {
			if i == 0 || end.other != own[i-1].other {
				s.contacts = append(s.contacts, Contact{Other: end.other, first: len(s.marks)})
			}
			s.contacts[len(s.contacts)-1].marks++
			s.marks = append(s.marks, end.mark)
		}
		s.starts[node+1] = len(s.contacts)
	}
}

// Of returns a node's contacts, in order.
func (s *Surroundings) Of(node int) []Contact { return s.contacts[s.starts[node]:s.starts[node+1]] }

// Contacts counts the contacts of all nodes.
func (s *Surroundings) Contacts() int { return len(s.contacts) }

// standFor makes the surroundings of a fold's training data describe pairs as
// the whole would, of which they lack one fold.
func (s *Surroundings) standFor(whole *Surroundings) {
	s.kinds, s.moreTies = whole.kinds, float64(Folds)/(Folds-1)
	s.moreContacts = float64(whole.Contacts()) / float64(max(s.Contacts(), 1))
}

// between returns the marks of a node's ties with another, in order.
func (s *Surroundings) between(node, other int) []int32 {
	own := s.Of(node)
	at, ok := findContact(own, int32(other))
	if !ok {
		return nil
	}
	return s.marks[own[at].first:][:own[at].marks]
}

func findContact(contacts []Contact, other int32) (int, bool) {
	return slices.BinarySearchFunc(contacts, other, func(c Contact, other int32) int { return int(c.Other - other) })
}
