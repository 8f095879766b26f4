package compare

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"piham/model"
)

// A Match finds the nodes of one data set in another, by their ids.
type Match struct {
	Theirs []int // by node: its index in the other data set, or none
	Common int
}

// A MismatchError says that two data sets share too few ids to be of the same network.
type MismatchError struct {
	Common       int
	Ours, Theirs []string // some of the ids that only one of them has
}

func (e *MismatchError) Error() string {
	quoted := func(ids []string) string { return strings.Trim(fmt.Sprintf("%q", ids), "[]") }
	return fmt.Sprintf("they share only %d of their ids: the first has ids such as %s, and the second %s",
		e.Common, quoted(e.Ours), quoted(e.Theirs))
}

// MatchNodes matches within each mode if both data sets have two. It returns a
// [MismatchError] unless at least half of the smaller one's nodes are in both.
func MatchNodes(ours, theirs *model.Dataset) (*Match, error) {
	type key struct {
		id   string
		mode int
	}
	keyOf := func(data *model.Dataset, node int) key {
		id := norm.NFC.String(data.Nodes[node])
		if ours.Modes == nil || theirs.Modes == nil {
			return key{id: id}
		}
		return key{id, data.Modes.Of(node)}
	}
	unmatched := make(map[key]int, len(theirs.Nodes))
	for node := range slices.Backward(theirs.Nodes) { // where ids clash, the first mode wins
		unmatched[keyOf(theirs, node)] = node
	}

	const examples = 3
	m, mismatch := &Match{Theirs: slices.Repeat([]int{none}, len(ours.Nodes))}, &MismatchError{}
	for node, id := range ours.Nodes {
		other, found := unmatched[keyOf(ours, node)]
		if found {
			m.Theirs[node] = other
			m.Common++
			delete(unmatched, keyOf(ours, node))
		} else if len(mismatch.Ours) < examples {
			mismatch.Ours = append(mismatch.Ours, id)
		}
	}
	if 2*m.Common >= min(len(ours.Nodes), len(theirs.Nodes)) {
		return m, nil
	}
	for node, id := range theirs.Nodes {
		if _, left := unmatched[keyOf(theirs, node)]; left && len(mismatch.Theirs) < examples {
			mismatch.Theirs = append(mismatch.Theirs, id)
		}
	}
	mismatch.Common = m.Common
	return nil, mismatch
}

// Carry turns a grouping of the other data set's nodes into one of ours.
func (m *Match) Carry(theirs *Grouping) *Grouping {
	g := &Grouping{
		Title: theirs.Title,
		Names: theirs.Names,
		Main:  slices.Repeat([]int32{none}, len(m.Theirs)),
		All:   make([][]int32, len(m.Theirs)),
	}
	for node, other := range m.Theirs {
		if other != none {
			g.Main[node], g.All[node] = theirs.Main[other], theirs.All[other]
		}
	}
	return g
}
