package model

import "math"

// mostWalks is about how many walks of two steps a count of motifs takes. A
// larger network is judged from evenly spaced nodes.
const mostWalks = 4e6

// A digraph lists each node's targets (Out) and sources (In).
type digraph struct {
	nodes int
	sides [2]adjacency
}

// An adjacency lists the columns in each row of a sparse table.
type adjacency struct {
	starts  []int // by row, and one more
	columns []int32
}

func newAdjacency(rows int, cells Pairs) adjacency {
	sorted := list{Pairs: cells}
	starts := sorted.sortBy(rows, func(e int) int { return int(cells.From[e]) })
	return adjacency{starts, sorted.To}
}

func (a adjacency) of(row int) []int32 { return a.columns[a.starts[row]:a.starts[row+1]] }

func (a adjacency) degree(row int) float64 { return float64(a.starts[row+1] - a.starts[row]) }

func newDigraph(nodes int, ties Pairs) *digraph {
	reversed := Pairs{From: ties.To, To: ties.From}
	return &digraph{nodes, [2]adjacency{newAdjacency(nodes, ties), newAdjacency(nodes, reversed)}}
}

// A motifExcess says by what share the bi-parallels and the bi-fans exceed
// those of a random network with the same degrees.
type motifExcess struct {
	parallels, fans float64
	standardError   float64 // the standard error of either
}

// motifExcess counts each tie at 1/√(degree × degree), so that hubs do not decide.
func (g *digraph) motifExcess() motifExcess {
	var parallels, fans, distinctFans float64
	sending, receiving := newLikeness(g, Out), newLikeness(g, In)
	all := g.stubs(1)
	step := 1 + int(all.walks/mostWalks)
	for node := 0; node < g.nodes; node += step {
		sending.measure(node)
		receiving.measure(node)
		for _, other := range sending.others {
			shared := sending.shared[other]
			parallels += shared.sum * receiving.shared[other].sum
			fans += shared.sum*shared.sum - shared.squares
			distinctFans += shared.count * (shared.count - 1) / 4 // each is met from both its sources
		}
	}

	// By chance, each of a motif's four ties joins two given stubs with the probability 1/ties.
	sampled := g.stubs(step)
	chance := math.Pow(float64(len(g.sides[Out].columns)), -4)
	usualParallels := chance * sampled.through * all.through * all.forks[Out] * all.forks[In]
	usualFans := chance * sampled.forks[Out] * all.forks[Out] * all.forks[In] * all.forks[In]
	if !(distinctFans > 0 && usualParallels > 0) {
		return motifExcess{standardError: 1}
	}
	ratio := fans / usualFans
	return motifExcess{
		parallels:     parallels/usualParallels - 1,
		fans:          ratio - 1,
		standardError: max(ratio, 1) / math.Sqrt(distinctFans), // as of a Poisson count
	}
}

// stubs sums over nodes the ways to pick two of their ties, at the ties' weights.
type stubs struct {
	forks   [2]float64 // two on one side
	through float64    // one on each side
	walks   float64    // two on either side, unweighted
}

func (g *digraph) stubs(step int) (s stubs) {
	for node := 0; node < g.nodes; node += step {
		out, in := g.sides[Out].degree(node), g.sides[In].degree(node)
		s.forks[Out] += max(out-1, 0)
		s.forks[In] += max(in-1, 0)
		s.through += math.Sqrt(out * in)
		s.walks += out*out + in*in
	}
	return s
}

// A likeness holds the partners on one side that one node shares with each other node.
type likeness struct {
	forth, back adjacency
	scales      []float64        // by node: 1/√degree on this side
	shared      []sharedPartners // by node
	others      []int32          // the nodes that share any
}

// sharedPartners sums the weights of the walks between two nodes, their squares, and their number.
type sharedPartners struct {
	sum, squares, count float64
}

func newLikeness(g *digraph, side Side) *likeness {
	l := &likeness{forth: g.sides[side], back: g.sides[side.other()], shared: make([]sharedPartners, g.nodes)}
	for node := range g.nodes {
		l.scales = append(l.scales, 1/math.Sqrt(l.forth.degree(node)))
	}
	return l
}

func (l *likeness) measure(node int) {
	for _, other := range l.others {
		l.shared[other] = sharedPartners{}
	}
	l.others = l.others[:0]
	for _, partner := range l.forth.of(node) {
		toPartner := l.scales[node] / l.back.degree(int(partner))
		for _, other := range l.back.of(int(partner)) {
			if int(other) == node {
				continue
			}
			shared := &l.shared[other]
			if shared.count == 0 {
				l.others = append(l.others, other)
			}
			weight := toPartner * l.scales[other]
			shared.sum += weight
			shared.squares += weight * weight
			shared.count++
		}
	}
}
