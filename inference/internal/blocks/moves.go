package blocks

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/internal/base/kernel"
)

// settle moves nodes between blocks for as long as the evidence rises, for at
// most that many sweeps. No block is emptied.
func (t *tally) settle(sweeps int) *tally {
	for range sweeps {
		labels, moved := newJudge(t).sweep()
		if moved == 0 {
			break
		}
		next := t.network.tally(Partition{K: t.K, Blocks: labels})
		if next.evidence <= t.evidence {
			break
		}
		t = next
		if 2000*moved < len(labels) {
			break
		}
	}
	return t
}

// A judge scores every block as a home for one node: the probability of the
// node's ties and traits there, given all other nodes. It keeps the rates of
// the tally for a whole sweep, which makes a node cost its ties plus K for each
// block that they reach.
type judge struct {
	*tally
	labels   []int32     // as the sweep has left them so far
	logSizes [][]float64 // by mode and block
	rates    []layerRates
	logOdds  [][]float64 // by trait, at category*K + block
	reached  *counter
	scores   []float64
	ownRates []float64 // room for the home block's rates without the node
}

// layerRates are the posterior means of a layer's ω.
type layerRates struct {
	rate, logRate []float64   // at r*K + s
	load          [][]float64 // by mode and block: the ties expected of a node of unit activity
}

func newJudge(t *tally) *judge {
	j := &judge{
		tally: t, labels: slices.Clone(t.Blocks), reached: newCounter(t.K),
		scores: make([]float64, t.K), ownRates: make([]float64, t.K),
	}
	for _, sizes := range t.sizes {
		logSizes := slices.Clone(sizes)
		floats.AddConst(1, logSizes)
		kernel.Log(logSizes, logSizes)
		j.logSizes = append(j.logSizes, logSizes)
	}
	for i := range t.layers {
		j.rates = append(j.rates, t.layers[i].rates(t.network))
	}
	for i := range t.traits {
		j.logOdds = append(j.logOdds, t.traits[i].logOdds())
	}
	return j
}

// meanRate is the posterior mean of ω for two blocks, without some of their ties and expected ties.
func (l *layerTally) meanRate(r, s int, ties, expected float64) float64 {
	cell := r*l.k + s
	if r == s {
		return l.prior.within(l.share[r]).mean(l.ties[cell]/2-ties, l.expected[cell]/2-expected)
	}
	return l.prior.mean(l.ties[cell]-ties, l.expected[cell]-expected)
}

func (l *layerTally) rates(n *Network) layerRates {
	k := l.k
	rates := layerRates{rate: make([]float64, k*k), logRate: make([]float64, k*k)}
	for cell := range rates.rate {
		rates.rate[cell] = l.meanRate(cell/k, cell%k, 0, 0)
	}
	kernel.Log(rates.logRate, rates.rate)
	for mode := range l.activity {
		load := make([]float64, k)
		for r := range load {
			load[r] = kernel.Dot(rates.rate[r*k:][:k], l.activity[n.partnerMode(mode)])
		}
		rates.load = append(rates.load, load)
	}
	return rates
}

// chance is the posterior mean of a category's probability in a block, without some of the counts.
func (t *traitTally) chance(block int, category int32, count, total float64) float64 {
	prior := t.concentration * t.frequency[category]
	return (t.row(block)[category] - count + prior) / (t.totals[block] - total + t.concentration)
}

func (t *traitTally) logOdds() []float64 {
	k := len(t.totals)
	table := make([]float64, len(t.table))
	for at := range table {
		table[at] = t.chance(at%k, int32(at/k), 0, 0)
	}
	kernel.Log(table, table)
	return table
}

// sweep puts each node in turn in its likeliest block.
func (j *judge) sweep() (labels []int32, moved int) {
	sizes := j.Sizes()
	for node, home := range j.labels {
		scores := j.score(node)
		best, toBeat := int(home), scores[home]+1e-9
		for block, score := range scores {
			if score > toBeat {
				best, toBeat = block, score
			}
		}
		if best != int(home) && sizes[home] > 1 {
			sizes[home]--
			sizes[best]++
			j.labels[node] = int32(best)
			moved++
		}
	}
	return j.labels, moved
}

// score returns the log-probability of each block for a node that has not yet
// moved. Its own block is judged without it, or no node would leave a small one.
func (j *judge) score(node int) []float64 {
	home, mode := j.labels[node], j.network.modes.Of(node)
	copy(j.scores, j.logSizes[mode])
	j.scores[home] = math.Log(j.sizes[mode][home])
	for i := range j.layers {
		j.addTies(i, node)
	}
	for i := range j.traits {
		j.addTraits(i, node)
	}
	return j.scores
}

func (j *judge) addTies(index, node int) {
	source, sums, rates := &j.network.layers[index], &j.layers[index], &j.rates[index]
	activity := source.activity[node]
	if activity == 0 {
		return
	}
	k, home, mode := j.K, int(j.labels[node]), j.network.modes.Of(node)
	partners := sums.activity[j.network.partnerMode(mode)]

	j.reached.addRow(source.ties.row(node), j.labels)
	ownRates := j.ownRates[:len(j.reached.used)]
	for i, block := range j.reached.used {
		s, ties := int(block), j.reached.sums[block]
		kernel.Axpy(j.scores, ties, rates.logRate[s*k:])
		own := sums.expected[home*k+s] * min(activity/sums.activity[mode][home], 1)
		if source.complete == 1 && len(source.gaps.entries) == 0 {
			own = activity * partners[s]
		}
		ownRates[i] = sums.meanRate(home, s, ties, own)
	}
	kernel.Log(ownRates, ownRates)
	for i, block := range j.reached.used {
		j.scores[home] += j.reached.sums[block] * (ownRates[i] - rates.logRate[int(block)*k+home])
	}
	j.reached.clear()

	kernel.Axpy(j.scores, -source.complete*activity, rates.load[mode])
	for _, gap := range source.gaps.row(node) {
		j.reached.add(j.labels[gap.to], float64(gap.weight)*source.activity[gap.to])
	}
	for _, block := range j.reached.used {
		kernel.Axpy(j.scores, -activity*j.reached.sums[block], rates.rate[int(block)*k:])
	}
	j.reached.clear()
}

func (j *judge) addTraits(index, node int) {
	sums, logOdds, home := &j.traits[index], j.logOdds[index], int(j.labels[node])
	row := sums.counts.row(node)
	total := float64(len(row)) * float64(float32(sums.weight))
	for _, e := range row {
		count, odds := float64(e.weight), logOdds[int(e.to)*j.K:]
		kernel.Axpy(j.scores, count, odds)
		j.scores[home] += count * (math.Log(sums.chance(home, e.to, count, total)) - odds[home])
	}
}
