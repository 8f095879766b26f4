package sparse

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// A RowPrior is the prior of the rows. A row has m communities with a learnt chance. They
// are drawn by their learnt sizes π, given that they differ, so a set has the probability
// Π π / e_m(π), where e_m is the elementary symmetric polynomial. The weights are
// uniform on the simplex. From one slot to the next, a row is drawn anew with a learnt chance.
type RowPrior struct {
	Sizes  [][]float64 // by mode and community
	Counts [][]float64 // by mode and the number of communities
	Change float64
}

type logPrior struct {
	modes      [2]modePrior
	changeOdds float64
}

type modePrior struct {
	sizes  []float64
	counts [mostCommunities + 1]float64 // with the normalisers
}

func (p *modePrior) of(r *row) float64 {
	sum := p.counts[r.size]
	for _, community := range r.communities[:r.size] {
		sum += p.sizes[community]
	}
	return sum
}

// A symmetric holds the elementary symmetric polynomials of some numbers, by degree.
type symmetric [mostCommunities + 1]float64

func (e symmetric) with(x float64) symmetric {
	for m := mostCommunities; m > 0; m-- {
		e[m] += e[m-1] * x
	}
	return e
}

func symmetricOf(sizes []float64) symmetric {
	e := symmetric{1}
	for _, size := range sizes {
		e = e.with(size)
	}
	return e
}

func (c *Chain) mostInRow() int { return min(mostCommunities, c.k) }

func (c *Chain) setLogPrior() {
	for mode, sizes := range c.Prior.Sizes {
		p, e := &c.logPrior.modes[mode], symmetricOf(sizes)
		p.sizes = p.sizes[:0]
		for _, size := range sizes {
			p.sizes = append(p.sizes, quickLog(size))
		}
		for m := 1; m <= c.mostInRow(); m++ {
			p.counts[m] = math.Log(c.Prior.Counts[mode][m]/e[m]) + logGamma(float64(m))
		}
	}
	c.logPrior.changeOdds = math.Log(c.Prior.Change / (1 - c.Prior.Change))
}

// A census counts the rows of the nodes of one mode.
type census struct {
	uses  []float64 // by community
	sizes [mostCommunities + 1]float64
}

// countRows counts each spell's row, and the borders between slots at which a spell does and does not begin.
func (c *Chain) countRows() (modes []census, changes, stays float64) {
	for range c.data.Modes.Of(c.nodes-1) + 1 {
		modes = append(modes, census{uses: make([]float64, c.k)})
	}
	for node := range c.nodes {
		if c.idle[node] {
			continue
		}
		own := &modes[c.data.Modes.Of(node)]
		changes--
		for slot := c.firstSlots[node]; slot < c.firstSlots[node+1]; slot++ {
			r := &c.rows[slot]
			if !r.fresh {
				stays++
				continue
			}
			changes++
			own.sizes[r.size]++
			for _, community := range r.communities[:r.size] {
				own.uses[community]++
			}
		}
	}
	return modes, changes, stays
}

func (c *Chain) firstPrior() RowPrior {
	modes, _, _ := c.countRows()
	p := RowPrior{Change: 1 / (1 + stayingOdds*float64(max(c.slices-1, 1)))}
	for _, own := range modes {
		counts := make([]float64, mostCommunities+1)
		for m := 1; m <= c.mostInRow(); m++ {
			counts[m] = math.Pow(firstMixing, float64(m))
		}
		floats.AddConst(1, own.uses)
		p.Sizes, p.Counts = append(p.Sizes, normalised(own.uses)), append(p.Counts, normalised(counts))
	}
	return p
}

func normalised(x []float64) []float64 {
	floats.Scale(1/floats.Sum(x), x)
	return x
}

// drawPrior draws the rows' prior, and returns the rows' log-density before that.
func (c *Chain) drawPrior() (logDensity float64) {
	c.setLogPrior()
	modes, changes, stays := c.countRows()
	learns := c.sweeps >= heldSweeps
	for mode, own := range modes {
		p, counts := &c.logPrior.modes[mode], c.Prior.Counts[mode]
		logDensity += floats.Dot(own.uses, p.sizes) + floats.Dot(own.sizes[:], p.counts[:])
		c.drawSizes(c.Prior.Sizes[mode], own)
		if learns && c.k > 1 {
			c.drawCounts(counts, own)
		}
	}
	logDensity += changes*math.Log(c.Prior.Change) + stays*math.Log1p(-c.Prior.Change)
	if learns {
		change := c.rng.gamma(1 + changes)
		c.Prior.Change = change / (change + c.rng.gamma(stayingOdds+stays))
	}
	return logDensity
}

// drawCounts draws the chance that a row is mixed, and the odds of each further community.
func (c *Chain) drawCounts(counts []float64, own census) {
	mixedRows, further := counts[2:c.mostInRow()+1], 1.0
	if len(mixedRows) > 1 {
		further = counts[3] / counts[2]
	}
	setMixed := func(logFurther float64) (logDensity float64) {
		for extra := range mixedRows {
			mixedRows[extra] = math.Exp(float64(extra) * logFurther)
		}
		for extra, chance := range normalised(mixedRows) {
			logDensity += own.sizes[2+extra] * math.Log(chance)
		}
		return logDensity + logNormal(logFurther, math.Log(usualFurther), furtherLogSD)
	}
	setMixed(c.rng.slice(math.Log(further), 1, setMixed))
	floats.Scale(c.rng.gamma(1+floats.Sum(own.sizes[2:])), mixedRows)
	counts[1] = c.rng.gamma(pureOdds + own.sizes[1])
	normalised(counts)
}

// drawSizes is a Gibbs step under a flat Dirichlet prior. It takes the sizes as independent
// gamma variables, and writes each 1 / e_m^n as an integral over a gamma variable t_m. Given
// those, each size is gamma-distributed again, since e_m is linear in it.
func (c *Chain) drawSizes(sizes []float64, own census) {
	floats.Scale(c.rng.gamma(float64(c.k)), sizes)
	later := slices.Repeat([]symmetric{{1}}, c.k+1) // of the sizes from each on
	for community := c.k - 1; community >= 0; community-- {
		later[community] = later[community+1].with(sizes[community])
	}
	var t symmetric
	for m, rows := range own.sizes {
		if rows > 0 {
			t[m] = c.rng.gamma(rows) / later[0][m]
		}
	}
	earlier := symmetric{1}
	for community := range sizes {
		rate := 1.0
		for m := 1; m <= mostCommunities; m++ {
			for degree := range m {
				rate += t[m] * earlier[degree] * later[community+1][m-1-degree]
			}
		}
		sizes[community] = c.rng.gamma(1+own.uses[community]) / rate
		earlier = earlier.with(sizes[community])
	}
	normalised(sizes)
}
