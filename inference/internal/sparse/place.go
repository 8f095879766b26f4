package sparse

import (
	"context"
	"math"
	"slices"

	"piham/inference/internal/exposure"
	"piham/internal/base/gauge"
	"piham/internal/base/parallel"
	"piham/model"
)

// PlacingSweeps are few, since newcomers' rows hardly depend on each other, and on nothing else that moves. They include the warm-up.
const PlacingSweeps, placingWarmup = 240, 40

// A placing samples newcomers' rows by the moves of any sweep. Each record's last state is a
// draw of the fit, and holds the parameters and all other nodes still.
type placing struct {
	*Model // of the grown data, in which all but the newcomers are idle
	fitted *Model
	was    []int // by node: its number in the fitted data, or -1

	// newcomers lists those of which something is known. Each starts in the community of
	// its guide, a partner that is fitted or listed earlier; -1 without one.
	newcomers []int32
	guide     []int32 // by node
}

// Place says where the nodes belong that grown data have beyond the model's own. was holds each
// node's number in the model's data, or -1. The answer has no Prior, and no entries for the other nodes.
func (m *Model) Place(
	ctx context.Context, grown *model.Dataset, was []int, records []*Record, seed uint64, threads int,
) (*Answer, error) {
	if slices.ContainsFunc(records, func(r *Record) bool { return !m.owns(r) }) {
		return nil, ErrOtherModel
	}
	p := &placing{fitted: m, was: was}
	p.grow(grown, p.findGuides(grown))
	seen := make([]*Record, len(records))
	err := parallel.Pool(ctx, threads, len(records), func(ctx context.Context, index int) (err error) {
		seen[index], err = p.sample(gauge.Part(ctx, 1/float64(len(records))), records[index], index, seed)
		return err
	})
	if err != nil {
		return nil, err
	}
	a := &Answer{Main: make([]int16, p.nodes), Probability: make([]float32, p.nodes), Activity: make([]float32, p.nodes)}
	a.Ties, a.Agreement = make([]float32, p.nodes), make([]float32, p.nodes)
	a.Overall = p.summariseNodes(a, seen, 0, p.nodes, true).shares[0]
	return a, nil
}

// findGuides goes outward from the fitted nodes along the newcomers' ties. It returns
// the strays: those of the fit, and the newcomers that it does not reach.
func (p *placing) findGuides(grown *model.Dataset) (strays []bool) {
	strays, p.guide = make([]bool, len(p.was)), slices.Repeat([]int32{-1}, len(p.was))
	var reached []int32
	for node, old := range p.was {
		if strays[node] = old < 0 || p.fitted.starts[0].Blocks[old] < 0; !strays[node] {
			reached = append(reached, int32(node))
		}
	}
	newPartners := map[int32][]int32{}
	for _, layer := range grown.TieLayers() {
		grown.TiesOf(layer).Each(func(from, to int32) {
			if p.was[to] < 0 {
				newPartners[from] = append(newPartners[from], to)
			}
			if p.was[from] < 0 {
				newPartners[to] = append(newPartners[to], from)
			}
		})
	}
	for at := 0; at < len(reached); at++ {
		for _, partner := range newPartners[reached[at]] {
			if strays[partner] {
				strays[partner], p.guide[partner] = false, reached[at]
				reached, p.newcomers = append(reached, partner), append(p.newcomers, partner)
			}
		}
	}
	return strays
}

// grow arranges the grown data as [New] would, but keeps every scale, power and group that the parameters were fitted under.
func (p *placing) grow(grown *model.Dataset, strays []bool) {
	fitted := p.fitted
	m := &Model{k: fitted.k, starts: fitted.starts, anchors: make([][]int16, len(fitted.starts))}
	m.network = network{
		data: grown, nodes: len(grown.Nodes), layers: slices.Clone(fitted.layers), views: slices.Clone(fitted.views),
		groups: fitted.groups, heardGroups: fitted.heardGroups, slices: fitted.slices, sided: fitted.sided,
	}
	for index := range m.layers {
		l := &m.layers[index]
		controls := l.exposure.Controls
		if controls != nil {
			controls = exposure.GrownControls(controls, fitted.data, grown)
		}
		l.exposure = exposure.Of(grown, l.index, controls)
		if l.sizes[model.Out] != nil {
			l.setSizes(grown)
		}
		l.heard = l.heard && !grown.Layers[l.index].Derived // nobody has computed it for the newcomers
	}
	for view := range m.views {
		m.views[view].members = nil
	}
	m.setNodeLayers(strays)
	m.setStubs()
	m.setGaps()
	m.setShares()

	for index, a := range fitted.attributes {
		a.values = slices.Clone(grown.Attributes[index].Values)
		for node, value := range a.values {
			if a.frequencies == nil && !math.IsNaN(value) {
				a.values[node] = a.column.Standard(value)
			}
		}
		m.attributes = append(m.attributes, a)
	}
	if fitted.features != nil {
		m.features = arrangeFeatures(grown, fitted.features.weight)
	}
	for node, old := range p.was {
		if old < 0 && strays[node] && m.described(node) {
			p.newcomers = append(p.newcomers, int32(node))
		}
	}
	m.idle = slices.Repeat([]bool{true}, m.nodes)
	for _, node := range p.newcomers {
		m.idle[node] = false
	}
	p.Model = m
}

// sample returns what the newcomers' moves see against one record.
func (p *placing) sample(ctx context.Context, r *Record, index int, seed uint64) (*Record, error) {
	c := p.newChain(index, seed, 1)
	defer c.Close()
	p.restore(c, r)
	v, outcome := c.workers[0], make([]piece, 1)
	v.rng.seed(c.seed)
	for sweep := range PlacingSweeps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for _, node := range p.newcomers {
			c.drawHiddenCounts(node)
			v.visit(node, &outcome[0])
			c.commit(outcome)
		}
		if sweep >= placingWarmup {
			c.tally(false)
		}
		gauge.Add(ctx, 1.0/PlacingSweeps)
	}
	seen := &Record{}
	seen.setTallies(c.tallies)
	return seen, nil
}

// restore gives a new chain a record's state, and the newcomers their first rows.
func (p *placing) restore(c *Chain, r *Record) {
	fitted := p.fitted
	rows := make([]row, len(r.Sizes))
	r.readRows(rows)
	c.Parameters, c.anchor = r.Parameters, slices.Repeat([]int16{nowhere}, p.nodes)
	setRows := func(node int32, rowIn func(position int) row) {
		for slot := c.firstSlots[node]; slot < c.firstSlots[node+1]; slot++ {
			own := rowIn(int(c.slots[slot].position))
			own.fresh = slot == c.firstSlots[node] || own.communities != c.rows[slot-1].communities || own.weights != c.rows[slot-1].weights
			c.rows[slot] = own
		}
	}
	for node, old := range p.was {
		if old < 0 {
			first := pure(int16(c.rng.below(c.k)))
			setRows(int32(node), func(int) row { return first })
			continue
		}
		c.anchor[node] = fitted.anchors[r.Start][old]
		copy(c.activity[node*c.groups:], r.Activities[old*c.groups:][:c.groups])
		setRows(int32(node), func(position int) row { return rows[fitted.slotAt(int32(old), position)] })
	}
	for _, node := range p.newcomers {
		if guide := p.guide[node]; guide >= 0 {
			setRows(node, func(int) row { return pure(c.rows[c.firstSlots[guide]].leader()) })
		}
	}
	c.publishAll()
	c.sumViews()
	for index := range c.layers {
		c.setExposure(index)
		c.setTable(index)
	}
	c.setReach()
	c.countFeatures()
	c.setLogPrior()
}

// drawHiddenCounts draws those under one node's binary ties, as [Chain.drawRates] does for a whole layer.
func (c *Chain) drawHiddenCounts(node int32) {
	var spares [2]row
	for owner, last := c.nodeLayersOf(node); owner < last; owner++ {
		view := &c.views[c.nodeLayers[owner].view]
		if c.layers[view.layer].kind != binary {
			continue
		}
		for stub, end := c.stubsOf(owner); stub < end; stub++ {
			source, target := owner, c.partners[stub]
			if view.side == model.In {
				source, target = target, source
			}
			rate := between(c.seen(source, &spares[0]), c.Layers[view.layer].W, c.k, c.seen(target, &spares[1]))
			if rate *= float64(c.activities[source] * c.activities[target]); c.patterns != nil {
				rate *= c.exposures[view.layer].ofPatterns[c.patterns[stub]]
			}
			count, _ := hiddenCount(c.rng.uniform(), rate)
			c.counts[stub] = float32(count)
		}
	}
}
