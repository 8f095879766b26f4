package effects

import (
	"context"
	"math/rand/v2"
	"slices"
)

// A proposal draws pairs that resemble the ties. For each tie it draws a source from
// the class of the tie's source and a target from that of its target, by their degrees.
type proposal struct {
	classes          []int32   // by node; -1 for none
	sources, targets [][]int32 // by class: each node once for every tie that it sends, or receives
	ties             []pair    // those that are imitated
	between          map[pair]float64
}

func (d *design) newProposal(classes []int32, withinOnly bool) *proposal {
	count := slices.Max(classes) + 1
	p := &proposal{
		classes: classes, between: map[pair]float64{},
		sources: make([][]int32, count), targets: make([][]int32, count),
	}
	for _, tie := range d.ties {
		from, to := tie.ends()
		a, b := classes[from], classes[to]
		if a >= 0 {
			p.sources[a] = append(p.sources[a], from)
		}
		if b >= 0 {
			p.targets[b] = append(p.targets[b], to)
		}
		if !withinOnly || a == b && a >= 0 {
			p.ties = append(p.ties, tie)
			p.between[pairOf(a, b)]++
		}
	}
	return p
}

// density returns how often a pair is drawn in one round, per tie that its source sends and its target receives.
func (p *proposal) density(from, to int32) float64 {
	a, b := p.classes[from], p.classes[to]
	if a < 0 || b < 0 {
		return 0
	}
	ties := p.between[pairOf(a, b)]
	if ties == 0 {
		return 0
	}
	return ties / float64(len(p.sources[a])) / float64(len(p.targets[b]))
}

// isTelling reports whether several times more ties lie within the classes than the degrees explain.
func (p *proposal) isTelling(ties int) bool {
	const several = 3
	expected := 0.0
	for class := range p.sources {
		expected += float64(len(p.sources[class])) * float64(len(p.targets[class])) / float64(ties)
	}
	return float64(len(p.ties)) > several*expected
}

// drawPairs draws pairs, with replacement, and weights each by the inverse of how
// often it is expected. Most come from the block model. An attribute such as the
// household, whose few pairs hold many of the ties, adds draws of its own.
func (d *design) drawPairs(
	ctx context.Context, blocks []int32, rng *rand.Rand, visit func(from, to int32, weight float64),
) {
	proposals := []*proposal{d.newProposal(blocks, false)}
	for _, a := range d.attributes[:min(len(d.attributes), mostAttributes)] {
		if p := d.newProposal(a.classes, true); p.isTelling(len(d.ties)) {
			proposals = append(proposals, p)
		}
	}
	pick := func(nodes []int32) int32 { return nodes[rng.IntN(len(nodes))] }
	for _, p := range proposals {
		for _, tie := range p.ties {
			if ctx.Err() != nil {
				return
			}
			source, target := tie.ends()
			for range d.pairsPerTie {
				from, to := pick(p.sources[p.classes[source]]), pick(p.targets[p.classes[target]])
				density := 0.0
				for _, q := range proposals {
					density += q.density(from, to)
				}
				visit(from, to, 1/(float64(d.pairsPerTie)*density*float64(d.sent[from])*float64(d.received[to])))
			}
		}
	}
}
