package fitted

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"piham/internal/base/phrase"
	"piham/internal/report/describe"
	"piham/internal/report/layout"
	"piham/model"
)

// A Sketch is as much of a network as a picture can hold.
type Sketch struct {
	Nodes []SketchNode // the most tied first
	Ties  []SketchTie  // by layer

	allNodes  int
	tiesAmong int // the sketch's nodes, in the whole data
}

// A SketchNode is a node at its place in the layout.
type SketchNode struct {
	Node, Degree int
	X, Y         float64
	Radius       float64 // at which neighbours seldom overlap
}

// A SketchTie joins two of a sketch's nodes, given by their indices in it.
type SketchTie struct {
	Layer, From, To int32
}

// NewSketch keeps about mostNodes nodes, the most tied of each community in
// proportion to its size, and at most mostTies of the ties among them, chosen at random.
func NewSketch(data *model.Dataset, p *describe.Partition, at *layout.Positions, mostNodes, mostTies int) *Sketch {
	degrees, ends := describe.Degrees(data)
	meanDegree := max(float64(ends)/float64(len(degrees)), 1)

	s := &Sketch{allNodes: len(degrees)}
	kept := mostTied(degrees, p, mostNodes)
	// Where nodes are left out, the others take some of their room.
	radius := 0.57 * math.Pow(float64(len(degrees))/float64(len(kept)), 0.3)
	for _, node := range kept {
		s.Nodes = append(s.Nodes, SketchNode{
			Node: node, Degree: degrees[node], X: at.X[node], Y: at.Y[node],
			Radius: radius * math.Sqrt(layout.NodeArea(float64(degrees[node])/meanDegree)),
		})
	}
	s.sampleTies(data, mostTies)
	return s
}

// mostTied lists about that many nodes by falling degree, the same share of each community.
func mostTied(degrees []int, p *describe.Partition, count int) []int {

	sizes := append([]int{p.Strays}, p.Sizes...)
	taken := make([]int, len(sizes))
	var kept []int
	for _, node := range describe.Descending(degrees) {
		c := 1 + p.Main(node)
		if taken[c]*len(degrees) < count*sizes[c] {
			taken[c]++
			kept = append(kept, node)
		}
	}
	return kept
}

// sampleTies draws evenly from the ties among the sketch's nodes, in one pass (Vitter's algorithm R).
func (s *Sketch) sampleTies(data *model.Dataset, count int) {
	index := slices.Repeat([]int32{-1}, s.allNodes)
	for i, node := range s.Nodes {
		index[node.Node] = int32(i)
	}
	random := rand.New(rand.NewPCG(1, 1))
	for _, layer := range data.TieLayers() {
		describe.EachTie(data, layer, func(from, to int32) {
			tie := SketchTie{Layer: int32(layer), From: index[from], To: index[to]}
			if tie.From < 0 || tie.To < 0 {
				return
			}
			s.tiesAmong++
			if len(s.Ties) < count {
				s.Ties = append(s.Ties, tie)
			} else if at := random.IntN(s.tiesAmong); at < count {
				s.Ties[at] = tie
			}
		})
	}
	slices.SortStableFunc(s.Ties, func(a, b SketchTie) int { return cmp.Compare(a.Layer, b.Layer) })
}

// Omissions says in a sentence what part of the network the sketch is; "" if it is the whole.
func (s *Sketch) Omissions() string {
	number := phrase.Thousands
	nodes := fmt.Sprintf("%s of the %s nodes, the most tied of each community", number(len(s.Nodes)), number(s.allNodes))
	ties := fmt.Sprintf("a random %s of the %s ties", number(len(s.Ties)), number(s.tiesAmong))
	allNodes, allTies := len(s.Nodes) == s.allNodes, len(s.Ties) == s.tiesAmong
	switch {
	case allNodes && allTies:
		return ""
	case allNodes:
		return "Shown are all nodes, and " + ties + "."
	case allTies:
		return "Shown are " + nodes + ", and the ties among them."
	}
	return "Shown are " + nodes + ", and " + ties + " among them."
}
