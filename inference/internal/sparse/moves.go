package sparse

import (
	"math"
	"slices"
)

// visit moves a node's rows, draws its activities, and leaves the outcome in a piece.
func (v *visitor) visit(node int32, outcome *piece) {
	v.gather(node, true)
	changed := v.k > 1 && v.move()
	outcome.visits = append(outcome.visits, visit{node, changed})
	if changed {
		for index, s := range v.history {
			for slot := s.first; slot < v.end(v.history, index); slot++ {
				s.fresh = slot == s.first
				outcome.rows = append(outcome.rows, s.row)
			}
		}
	}
	outcome.activity = append(outcome.activity, v.activity[int(node)*v.groups:][:v.groups]...)
	activity := outcome.activity[len(outcome.activity)-v.groups:]
	if v.hasPairwise {
		v.drawPairwiseActivities(activity, v.seenHistory())
	}
	if v.anchor[node] != nowhere {
		return
	}
	v.expect(v.history)
	for _, group := range v.rateGroups {
		shape := v.Shapes[group]
		activity[group] = float32(v.rng.gamma(shape+v.degrees[group]) / (shape + v.expected[group]))
	}
}

// A move changes v.proposal, which starts as the node's history. It returns the ratio of
// the chance of the reverse move to its own, with any Jacobian; 0 if it has nothing to propose.
type move func(v *visitor) float64

var (
	rowMoves   = []move{(*visitor).addOrDrop, (*visitor).replace, (*visitor).shiftWeight}
	spellMoves = []move{(*visitor).splitOrJoin, (*visitor).shiftBorder}
)

// move makes a few Metropolis-Hastings moves, and reports whether any was accepted.
func (v *visitor) move() (changed bool) {
	current := v.logConditional(v.history)
	try := func(moves []move) {
		for _, propose := range moves {
			v.proposal = append(v.proposal[:0], v.history...)
			ratio := propose(v)
			if ratio == 0 {
				continue
			}
			if next := v.logConditional(v.proposal); quickLog(v.rng.uniform()/ratio) < next-current {
				v.history, v.proposal, current, changed = v.proposal, v.history, next, true
			}
		}
	}
	try(rowMoves)
	if v.slotCount() > 1 {
		try(spellMoves)
	}
	if v.nodes <= mostForMoreMoves {
		try(rowMoves)
	}
	return changed
}

// anyRow returns the row of one of the proposal's spells.
func (v *visitor) anyRow() *row {
	if len(v.proposal) == 1 {
		return &v.proposal[0].row
	}
	return &v.proposal[v.rng.below(len(v.proposal))].row
}

// farWeight is what every community has in proposals, beside the neighbours that are in it.
func (v *visitor) farWeight() float64 {
	return (1 + float64(v.total)) * farShare / (1 - farShare) / float64(v.k)
}

// nearWeight sums the neighbours in the communities that a row lacks.
func (v *visitor) nearWeight(r *row) float64 {
	near := float64(v.total)
	for _, community := range r.communities[:r.size] {
		near -= float64(v.around[community])
	}
	return max(near, 0)
}

// propose draws a community that a row lacks, mostly from the neighbours' rows.
func (v *visitor) propose(r *row) int16 {
	far := v.farWeight() * float64(v.k-int(r.size))
	if target := float32(v.rng.uniform()*(v.nearWeight(r)+far) - far); target > 0 {
		for _, community := range v.near {
			if r.has(community) {
				continue
			}
			if target -= v.around[community]; target <= 0 {
				return community
			}
		}
	}
	for {
		if community := int16(v.rng.below(v.k)); !r.has(community) {
			return community
		}
	}
}

// chance is that with which propose draws a community for a row.
func (v *visitor) chance(r *row, community int16) float64 {
	far := v.farWeight()
	return (float64(v.around[community]) + far) / (v.nearWeight(r) + far*float64(v.k-int(r.size)))
}

// addChance is that with which addOrDrop adds to a row of that size.
func (v *visitor) addChance(size int16) float64 {
	switch int(size) {
	case min(mostCommunities, v.k):
		return 0
	case 1:
		return 1
	}
	return 0.5
}

// leastWeight keeps every weight apart from 0 and 1 in single precision.
const leastWeight = 1e-6

// addOrDrop is a reversible jump (Green, Biometrika 82, 1995). A new weight is the
// square of a uniform number, since a second community mostly has a small one.
func (v *visitor) addOrDrop() float64 {
	r := v.anyRow()
	// addRatio is that of adding a community with that weight to a row.
	addRatio := func(r *row, community int16, weight float64) float64 {
		forth := v.addChance(r.size) * v.chance(r, community) / (2 * math.Sqrt(weight))
		ratio := (1 - v.addChance(r.size+1)) / float64(r.size+1) / forth
		for range r.size - 1 {
			ratio *= 1 - weight
		}
		return ratio
	}
	if u := v.rng.uniform(); u < v.addChance(r.size) {
		community, root := v.propose(r), v.rng.uniform()
		weight := root * root
		if weight < leastWeight || weight > 1-leastWeight {
			return 0
		}
		ratio := addRatio(r, community, weight)
		r.add(community, weight)
		return ratio
	}
	place := v.rng.below(int(r.size))
	community, weight := r.communities[place], min(float64(r.weights[place]), 1-leastWeight)
	r.drop(place)
	return 1 / addRatio(r, community, weight)
}

func (v *visitor) replace() float64 {
	r := v.anyRow()
	if int(r.size) == v.k {
		return 0
	}
	place, community := v.rng.below(int(r.size)), v.propose(r)
	old, forth := r.communities[place], v.chance(r, community)
	r.communities[place] = community
	return v.chance(r, old) / forth
}

// shiftWeight moves weight between two communities, by about twice its standard error.
func (v *visitor) shiftWeight() float64 {
	r := v.anyRow()
	if r.size == 1 {
		return 0
	}
	x := v.rng.below(int(r.size))
	y := (x + 1 + v.rng.below(int(r.size)-1)) % int(r.size)
	both := r.weights[x] + r.weights[y]
	step := float32((4*v.rng.uniform()-2)/math.Sqrt(6+v.ties*float64(both))) * both
	if r.weights[x], r.weights[y] = r.weights[x]+step, r.weights[y]-step; min(r.weights[x], r.weights[y]) < leastWeight {
		return 0
	}
	r.normalise()
	return 1
}

// splitOrJoin gives the slots before or after a new border a pure row, or takes such a row away again.
func (v *visitor) splitOrJoin() float64 {
	var none row
	borders, later := v.slotCount()-1, v.rng.coin()
	if v.rng.coin() {
		border := 1 + v.rng.below(borders)
		index, exists := slices.BinarySearchFunc(v.proposal, border, func(s spell, border int) int { return s.first - border })
		if exists {
			return 0
		}
		community := v.propose(&none)
		v.proposal = slices.Insert(v.proposal, index, spell{v.proposal[index-1].row, border})
		if !later {
			index--
		}
		v.proposal[index].row = pure(community)
		return float64(borders) / float64(len(v.proposal)-1) / v.chance(&none, community)
	}
	breaks := len(v.proposal) - 1
	if breaks == 0 {
		return 0
	}
	index := 1 + v.rng.below(breaks)
	gone := v.proposal[index].row
	if !later {
		gone, v.proposal[index-1].row = v.proposal[index-1].row, gone
	}
	if gone.size > 1 {
		return 0
	}
	v.proposal = slices.Delete(v.proposal, index, index+1)
	return v.chance(&none, gone.communities[0]) * float64(breaks) / float64(borders)
}

// shiftBorder moves the border between two spells, mostly by one slot.
func (v *visitor) shiftBorder() float64 {
	if len(v.proposal) == 1 {
		return 0
	}
	index, step := 1+v.rng.below(len(v.proposal)-1), 1
	for v.rng.coin() {
		step++
	}
	if v.rng.coin() {
		step = -step
	}
	border := v.proposal[index].first + step
	if border <= v.proposal[index-1].first || border >= v.end(v.proposal, index) {
		return 0
	}
	v.proposal[index].first = border
	return 1
}
