package sparse

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/internal/base/parallel"
)

// A Summary is what some chains say together.
type Summary struct {
	Answer
	// Stability is, by community, how much of it the chains from other partitions find again; NaN without any.
	Stability []float64
	// Agreeing counts the chains that give nine nodes in ten the main community that all give together.
	Agreeing int
	// Mixed is the part of the nodes whose largest share in a draw is below tracedShare.
	Mixed float64

	Affinities [][]Estimate // by the data's layer, at from × K + to
	Effects    [][]Estimate // by attribute, at community × categories + category
	Factors    []Factor
	Timeline   *Timeline // nil without slices of time
}

// A Factor is that of one level of a control, in one of the data's layers.
type Factor struct {
	Layer          int
	Control, Level string
	Estimate
}

// Summarise pools the records of the model's chains, which must each have a draw.
func (m *Model) Summarise(records []*Record, intervals bool, threads int) (*Summary, error) {
	if slices.ContainsFunc(records, func(r *Record) bool { return !m.owns(r) || r.Draws == 0 }) {
		return nil, ErrOtherModel
	}
	s := &Summary{Mixed: m.mixedPart(records)}
	s.Main, s.Probability, s.Activity = make([]int16, m.nodes), make([]float32, m.nodes), make([]float32, m.nodes)
	s.Ties, s.Agreement = make([]float32, m.nodes), make([]float32, m.nodes)
	team := parallel.NewTeam(threads)
	defer team.Close()
	const runNodes = 4096
	runs := make([]run, (m.nodes+runNodes-1)/runNodes)
	team.Run(len(runs), func(i, _ int) {
		runs[i] = m.summariseNodes(&s.Answer, records, i*runNodes, min((i+1)*runNodes, m.nodes), intervals)
	})
	m.joinRuns(s, runs)
	m.placeIdle(&s.Answer)
	m.summariseGlobals(s, records)
	return s, nil
}

// A run holds what some nodes add to a summary's lists.
type run struct {
	shares       []Shares // overall, and then by side
	member       []int16
	both, either []float64 // by community: Σ min and Σ max of its shares under two partitions
	differing    []float64 // by chain: the nodes to which it gives another main community
}

// summariseNodes fills in the columns of some nodes.
func (m *Model) summariseNodes(a *Answer, records []*Record, first, end int, intervals bool) run {
	out := run{shares: []Shares{{First: []int32{0}}}, both: make([]float64, m.k), either: make([]float64, m.k)}
	out.differing = make([]float64, len(records))
	if m.sided {
		out.shares = append(out.shares, Shares{First: []int32{0}}, Shares{First: []int32{0}})
	}
	p, other, groups := newPool(m.k), newPool(m.k), byStart(records)
	for node := first; node < end; node++ {
		slots := int(m.firstSlots[node+1] - m.firstSlots[node])
		all := p.gather(records, node, slots, overall)
		out.shares[0].add(all, intervals)
		for i := range all {
			isMember := all[i].present > memberChance && all[i].mean() >= leastMemberShare
			out.member = append(out.member, int16(indicator(isMember)))
		}
		if len(all) > 0 {
			main := largest(all)
			a.Main[node], a.Probability[node] = main.community, float32(min(main.leading, 1))
			m.describeNode(a, records, node, other, out.differing)
		}
		for _, group := range groups[1:] {
			out.compare(p.gather(groups[0], node, slots, overall), other.gather(group, node, slots, overall))
		}
		split := m.sided && wasSplit(records, node)
		for side := range out.shares[1:] {
			if split {
				out.shares[1+side].add(p.gather(records, node, slots, side), intervals)
			} else {
				out.shares[1+side].repeat(&out.shares[0])
			}
		}
	}
	return out
}

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}

func (m *Model) describeNode(a *Answer, records []*Record, node int, p *pool, differing []float64) {
	slots := int(m.firstSlots[node+1] - m.firstSlots[node])
	var activity, draws, agreeing float64
	for i, r := range records {
		activity += float64(r.MeanActivity[node])
		draws += float64(r.Draws)
		if largest(p.gather(records[i:i+1], node, slots, overall)).community == a.Main[node] {
			agreeing++
		} else {
			differing[i]++
		}
	}
	a.Activity[node], a.Agreement[node] = float32(activity/draws), float32(agreeing/float64(len(records)))
	for owner, end := m.nodeLayersOf(int32(node)); owner < end; owner++ {
		a.Ties[node] += float32(m.layerOf(owner).power * m.tiesOf(owner))
	}
}

// byStart groups the records by their starts, in order.
func byStart(records []*Record) (groups [][]*Record) {
	sorted := slices.SortedStableFunc(slices.Values(records), func(a, b *Record) int { return a.Start - b.Start })
	for i, r := range sorted {
		if i == 0 || r.Start != sorted[i-1].Start {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], r)
	}
	return groups
}

// compare adds one node's shares under two partitions to the communities' Jaccard indices.
func (r *run) compare(ours, theirs []posterior) {
	for _, all := range [][]posterior{ours, theirs} {
		for i := range all {
			r.either[all[i].community] += all[i].mean()
		}
	}
	for i := range ours {
		c := ours[i].community
		if j := slices.IndexFunc(theirs, func(p posterior) bool { return p.community == c }); j >= 0 {
			common := min(ours[i].mean(), theirs[j].mean())
			r.both[c] += common
			r.either[c] -= common
		}
	}
}

func (m *Model) joinRuns(s *Summary, runs []run) {
	all := runs[0]
	for _, later := range runs[1:] {
		for i := range all.shares {
			all.shares[i].join(&later.shares[i])
		}
		all.member = append(all.member, later.member...)
		floats.Add(all.both, later.both)
		floats.Add(all.either, later.either)
		floats.Add(all.differing, later.differing)
	}
	for _, differing := range all.differing {
		s.Agreeing += int(indicator(10*differing <= float64(m.nodes)))
	}
	s.Overall, s.Sides, s.Member, s.Stability = all.shares[0], all.shares[1:], all.member, all.both
	for community, either := range all.either {
		if s.Stability[community] /= either; either == 0 {
			s.Stability[community] = math.NaN()
		}
	}
}

// placeIdle gives the strays of which nothing is known the likeliest community, with its probability.
func (m *Model) placeIdle(a *Answer) {
	for range m.data.Modes.Of(m.nodes-1) + 1 {
		a.Prior = append(a.Prior, slices.Repeat([]float64{1}, m.k))
	}
	for node := range m.nodes {
		for at, end := a.Overall.Of(node); at < end; at++ {
			a.Prior[m.data.Modes.Of(node)][a.Overall.Community[at]] += float64(a.Overall.Value[at])
		}
	}
	if m.data.Modes != nil {
		a.SecondMode = m.data.Modes.First
	}
	var likeliest [2]int
	for mode, prior := range a.Prior {
		likeliest[mode] = floats.MaxIdx(normalised(prior))
	}
	for node, idle := range m.idle {
		if mode := m.data.Modes.Of(node); idle {
			a.Main[node], a.Probability[node] = int16(likeliest[mode]), float32(a.Prior[mode][likeliest[mode]])
			a.Agreement[node] = 1
		}
	}
}

// summariseGlobals reads them in the order of [Chain.eachGlobal].
func (m *Model) summariseGlobals(s *Summary, records []*Record) {
	at := 0
	next := func(count int, d domain) []Estimate {
		estimates := make([]Estimate, count)
		for i := range estimates {
			estimates[i] = pooledGlobal(records, at+i, d)
		}
		at += count
		return estimates
	}
	for _, l := range m.data.Layers {
		s.Affinities = append(s.Affinities, next(m.k*m.k, domainOf(l.Distribution)))
	}
	for _, a := range m.data.Attributes {
		s.Effects = append(s.Effects, next(m.k*max(len(a.Categories), 1), domainOf(a.Distribution)))
	}
	for _, l := range m.layers {
		for i := 0; i < len(l.exposure.Controls) && !l.ranks; i++ {
			control := l.exposure.Controls[i]
			for level, estimate := range next(len(control.Levels), positive)[1:] {
				s.Factors = append(s.Factors, Factor{l.index, control.Name, control.Levels[1+level], estimate})
			}
		}
	}
	if m.slices > 0 {
		s.Timeline = m.timeline(&s.Answer, records)
	}
}

// Renumber gives community c the number rank[c].
func (s *Summary) Renumber(rank []int) {
	k := len(rank)
	lists := [][]int16{s.Main, s.Overall.Community}
	for _, side := range s.Sides {
		lists = append(lists, side.Community)
	}
	for _, list := range lists {
		for i, c := range list {
			list[i] = int16(rank[c])
		}
	}
	for _, list := range append([][]float64{s.Stability}, s.Prior...) {
		for c, value := range slices.Clone(list) {
			list[rank[c]] = value
		}
	}
	for _, table := range s.Affinities {
		for cell, estimate := range slices.Clone(table) {
			table[rank[cell/k]*k+rank[cell%k]] = estimate
		}
	}
	for _, table := range s.Effects {
		width := len(table) / k
		for cell, estimate := range slices.Clone(table) {
			table[rank[cell/width]*width+cell%width] = estimate
		}
	}
	if s.Timeline != nil {
		s.Timeline.renumber(rank)
	}
}
