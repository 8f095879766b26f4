package network

import (
	"cmp"
	"math"
	"slices"

	"piham/internal/report/describe"
	"piham/internal/report/layout"
	"piham/model"
)

// everyone is the focus of a picture that is about no single community.
const everyone = -1

// A shot is all that a picture depends on.
type shot struct {
	data      *model.Dataset
	partition *describe.Partition
	time      *describe.Chronicle
	positions *layout.Positions
	network   *describe.Network
	lens      lens
	layer     int
	picked    layerSet            // shown in place of all layers
	colouring *describe.Colouring // nil for the communities
	focus     int                 // a community, or everyone
	discs     bool                // communities in place of nodes
	doubt     bool                // doubtful nodes in front
	coarse    bool                // the terminal shows cells, not dots
}

// A picture is what a shot shows. It is made in the background, in time linear in
// the network, and never holds more than the screen can show, so that drawing it
// takes the same time at any size.
type picture struct {
	shot
	overall *describe.Partition // the fit's, where the shot's has become that of a slice
	marks   []mark              // the nodes or the discs, the most prominent first
	lines   []line
	circles []layout.Disc // the discs in the layout, by community

	nodesSeen, doubtfulSeen, tiesSeen int
}

// A mark is a node or a community's disc.
type mark struct {
	id     int // the node or the community
	at     point
	radius point // of a disc
}

// rim returns where the line from a disc's middle to a point leaves the disc.
func (m mark) rim(towards point) point {
	dx, dy := float64(towards.x-m.at.x), float64(towards.y-m.at.y)
	radii := math.Hypot(dx/float64(max(m.radius.x, 1)), dy/float64(max(m.radius.y, 1)))
	if radii <= 1 {
		return m.at
	}
	return point{m.at.x + int(math.Round(dx/radii)), m.at.y + int(math.Round(dy/radii))}
}

// A line is a tie, or all ties between two communities.
type line struct {
	from, to point
	ends     [2]int // the communities, or the classes of a colouring
	ties     int
}

func (s shot) picture() *picture {
	p := &picture{shot: s, overall: s.partition}
	if slice := s.slice(); slice != nil {
		p.partition = s.time.PartitionAt(slice.Index)
	}
	if s.discs {
		p.addDiscs()
		p.addFlows()
		return p
	}
	places := make([]point, len(s.data.Nodes))
	for node := range places {
		places[node] = s.lens.place(s.positions, node)
	}
	p.addNodes(places)
	p.addTies(places)
	return p
}

func (s shot) inFocus(node int) bool {
	return (s.focus == everyone || s.partition.Main(node) == s.focus) && !s.absent(node)
}

// prominence says which of two nodes in one cell is shown: that in focus, then
// the doubtful one if those are asked for or else one with a colour, then the one with more ties.
func (s shot) prominence(node int) int {
	const moreThanAnyDegree = 1 << 28
	prominence := s.network.Degree(node)
	if s.doubt && doubtful(s.partition, node) || !s.doubt && s.colouring != nil && s.class(node) != describe.Unclassed {
		prominence += moreThanAnyDegree
	}
	if s.inFocus(node) {
		prominence += 2 * moreThanAnyDegree
	}
	return prominence
}

// doubtful reports whether a node's main community is unsure; in a fit without intervals, whether the node is mixed.
func doubtful(p *describe.Partition, node int) bool {
	home := p.Homes[node]
	if home.Probability >= 0 {
		return home.Probability < describe.SureAbove
	}
	const mixedBelow = 2.0 / 3
	return home.Share < mixedBelow
}

// addNodes keeps the most prominent node of each cell.
func (p *picture) addNodes(places []point) {
	columns := p.lens.width / 2
	front := slices.Repeat([]int{-1}, columns*p.lens.height/4)
	for node, at := range places {
		if !p.lens.sees(at) {
			continue
		}
		if p.inFocus(node) {
			p.nodesSeen++
		}
		if p.inFocus(node) && doubtful(p.partition, node) {
			p.doubtfulSeen++
		}
		x, y := at.cell()
		other := front[y*columns+x]
		if other < 0 || p.prominence(node) > p.prominence(other) {
			front[y*columns+x] = node
		}
	}
	for _, node := range front {
		if node >= 0 {
			p.marks = append(p.marks, mark{id: node, at: places[node]})
		}
	}
	slices.SortStableFunc(p.marks, func(a, b mark) int { return cmp.Compare(p.prominence(b.id), p.prominence(a.id)) })
}

// addTies keeps an even sample of the ties that have an end in view, with no more
// ink than leaves the picture readable. Ties within and between communities are
// sampled apart, since the long ones between would use up all the ink.
func (p *picture) addTies(places []point) {
	community := p.partition.Community
	each := func(visit func(from, to int32, kind int, length float64)) {
		p.eachTie(func(from, to int32) {
			if !p.lens.sees(places[from]) && !p.lens.sees(places[to]) || !p.inFocus(int(from)) && !p.inFocus(int(to)) {
				return
			}
			kind := 0
			if community[from] != community[to] {
				kind = 1
			}
			visit(from, to, kind, min(places[from].distance(places[to])+2, float64(p.lens.width)))
		})
	}
	var needed [2]float64
	each(func(_, _ int32, kind int, length float64) {
		needed[kind] += length
		p.tiesSeen++
	})
	dots := float64(p.lens.width * p.lens.height)
	allowed := [2]float64{0.07 * dots, 0.06 * dots}
	if p.coarse {
		allowed = [2]float64{0.04 * dots, 0.03 * dots}
	}
	var owed [2]float64 // every so many ties, one is due
	each(func(from, to int32, kind int, _ float64) {
		owed[kind] += min(allowed[kind]/needed[kind], 1)
		if owed[kind] >= 1 {
			owed[kind]--
			ends := [2]int{p.class(int(from)), p.class(int(to))}
			p.lines = append(p.lines, line{from: places[from], to: places[to], ends: ends, ties: 1})
		}
	})
}

// addDiscs adds a disc for each community that has nodes, the largest first.
func (p *picture) addDiscs() {
	const shrink = 0.8 // leaves room for the flows between discs that touch
	sizes := p.partition.Sizes
	p.circles = p.positions.Discs(p.partition)
	for c, disc := range p.circles {
		if disc.Nodes > 0 {
			radius := point{int(shrink * disc.Radius * p.lens.scaleX), int(shrink * disc.Radius * p.lens.scaleY)}
			p.marks = append(p.marks, mark{id: c, at: p.lens.project(disc.X, disc.Y), radius: radius})
		}
	}
	slices.SortStableFunc(p.marks, func(a, b mark) int { return sizes[b.id] - sizes[a.id] })
}

// addFlows adds a line for each two communities that have ties, the most ties first.
func (p *picture) addFlows() {
	k, community := len(p.partition.Sizes), p.partition.Community
	ties := make([]int, k*k)
	p.eachTie(func(from, to int32) {
		if !p.partition.IsStray(int(from)) {
			ties[int(community[from])*k+int(community[to])]++
		}
		p.tiesSeen++
	})
	for n, a := range p.marks {
		for _, b := range p.marks[:n] {
			count := ties[a.id*k+b.id] + ties[b.id*k+a.id]
			if count > 0 {
				flow := line{from: a.rim(b.at), to: b.rim(a.at), ends: [2]int{a.id, b.id}, ties: count}
				p.lines = append(p.lines, flow)
			}
		}
	}
	slices.SortStableFunc(p.lines, func(a, b line) int { return b.ties - a.ties })
}

// nearest returns the mark in focus that costs least to reach from a point, and false if none can be reached.
// cost is negative for a mark that is out of the question.
func (p *picture) nearest(cost func(to point) float64) (best mark, found bool) {
	least := 0.0
	for _, m := range p.marks {
		c := cost(m.at)
		if c >= 0 && (p.discs || p.inFocus(m.id)) && (!found || c < least) {
			best, least, found = m, c, true
		}
	}
	return best, found
}
