package sparse

import (
	"slices"

	"piham/inference/internal/exposure"
	"piham/internal/base/kernel"
	"piham/model"
)

// viewTotals stand in for the zeros of a view. Rows here are as others see them.
type viewTotals struct {
	side      *exposure.Side
	firstRate int32 // where its rates lie in the chain's pooledRates

	// As of the last draw of the parameters.
	byClass, byPool []float64 // Σ activity × row
	mass, members   []float64 // by community: Σ activity × row, and Σ row

	// Kept current as nodes move.
	rates   []float64 // of a rate, by the opposite view's pool and own community: W times that pool's total
	moments []float64 // of a Gaussian layer, by own pool: Σ row × row'
	pending []float64 // changes of byPool that the opposite view's rates still lack
	touched []int32   // the places of those
}

// A workspace holds what the chain's own goroutine reuses.
type workspace struct {
	anchorRow row
	tieSums   []*tiePiece
	terms     regression
	stale     []int32 // the views with pending changes
	values    []float64
}

// zeroed returns a slice of that length, all 0, reusing the one given.
func zeroed[T any](s []T, length int) []T {
	s = slices.Grow(s[:0], length)[:length]
	clear(s)
	return s
}

// makeTotals lays the rates of all views end to end, so that one number names any of them.
func (c *Chain) makeTotals() {
	c.totals = make([]viewTotals, len(c.views))
	for view, v := range c.views {
		c.totals[view].side = &c.layers[v.layer].exposure.Sides[v.side]
	}
	length, all := func(v view) int { return c.totals[v.opposite].side.Pools * c.k }, 0
	for view, v := range c.views {
		c.totals[view].firstRate, all = int32(all), all+length(v)
	}
	c.pooledRates = make([]float64, all+c.k)
	for view, v := range c.views {
		c.totals[view].rates = c.pooledRates[c.totals[view].firstRate:][:length(v)]
	}
}

// sumViews sums every view anew, so that no rounding builds up.
func (c *Chain) sumViews() {
	k := c.k
	for view := range c.views {
		t, side := &c.totals[view], c.totals[view].side
		t.byClass, t.byPool = zeroed(t.byClass, len(side.Joins)*k), zeroed(t.byPool, side.Pools*k)
		t.mass, t.members, t.pending = zeroed(t.mass, k), zeroed(t.members, k), zeroed(t.pending, side.Pools*k)
		if c.layers[c.views[view].layer].kind == gaussian {
			t.moments = zeroed(t.moments, side.Pools*k*k)
		}
	}
	var spare row
	for owner, nl := range c.nodeLayers[:len(c.nodeLayers)-1] {
		t := &c.totals[nl.view]
		r, class := c.seen(int32(owner), &spare), int(t.side.Class(nl.node))
		for x, community := range r.communities[:r.size] {
			t.byClass[class*k+int(community)] += float64(c.activities[owner] * r.weights[x])
			t.members[community] += float64(r.weights[x])
		}
		for i := 0; t.moments != nil && i < len(t.side.Joins[class]); i++ {
			addMoments(t.moments[int(t.side.Joins[class][i])*k*k:], k, r, 1)
		}
	}
	for view := range c.totals {
		t := &c.totals[view]
		for class, pools := range t.side.Joins {
			own := t.byClass[class*k:][:k]
			kernel.Axpy(t.mass, 1, own)
			for _, pool := range pools {
				kernel.Axpy(t.byPool[int(pool)*k:][:k], 1, own)
			}
		}
	}
}

// addMoments adds factor × r r' to a matrix of k rows.
func addMoments(matrix []float64, k int, r *row, factor float64) {
	for x, a := range r.communities[:r.size] {
		for y, b := range r.communities[:r.size] {
			matrix[int(a)*k+int(b)] += factor * float64(r.weights[x]*r.weights[y])
		}
	}
}

// toward returns a view's rates from every own community to one of the partner's.
func (c *Chain) toward(view, community int) []float32 {
	return c.table[(view*c.k+community)*c.k:][:c.k]
}

// setTable copies a layer's W to the table, and works out what its totals give each community.
func (c *Chain) setTable(index int) {
	l, w, k := &c.layers[index], c.Layers[index].W, c.k
	out, in := c.table[l.views[model.Out]*k*k:], c.table[l.views[model.In]*k*k:]
	kernel.Round32(in[:k*k], w)
	if l.exposure.Oriented {
		for from := range k {
			for to, rate := range w[from*k:][:k] {
				out[to*k+from] = float32(rate)
			}
		}
	}
	if !l.kind.isRate() {
		return
	}
	for _, view := range slices.Compact([]int{l.views[0], l.views[1]}) {
		t, pools := &c.totals[view], c.totals[c.views[view].opposite].byPool
		clear(t.rates)
		for at, total := range pools {
			if total != 0 {
				kernel.Axpy32(t.rates[at-at%k:][:k], total, c.toward(view, at%k))
			}
		}
	}
}

// setReach sums the ties that a pure member of each community would have, were every pair observed.
func (c *Chain) setReach() {
	for mode := range c.reach {
		clear(c.reach[mode])
	}
	for view, v := range c.views {
		if l := &c.layers[v.layer]; !l.heard || v.group < 0 {
			continue
		}
		mode := c.modeOf(&v)
		if c.reach[mode] == nil {
			c.reach[mode] = make([]float64, c.k)
		}
		for community, mass := range c.totals[v.opposite].mass {
			kernel.Axpy32(c.reach[mode], c.layers[v.layer].power*mass, c.toward(view, community))
		}
	}
}

// shift adds a row, times a factor, to a view's totals. Call flush before they are read again.
func (c *Chain) shift(owner int32, r *row, factor float64) {
	nl := &c.nodeLayers[owner]
	view, k := int(nl.view), c.k
	t, kind := &c.totals[view], c.layers[c.views[view].layer].kind
	for _, pool := range t.side.Joins[t.side.Class(nl.node)] {
		switch {
		case kind == gaussian:
			addMoments(t.moments[int(pool)*k*k:], k, r, factor)
		case kind.isRate():
			if len(t.touched) == 0 {
				c.work.stale = append(c.work.stale, nl.view)
			}
			for x, community := range r.communities[:r.size] {
				at := pool*int32(k) + int32(community)
				if t.pending[at] == 0 {
					t.touched = append(t.touched, at)
				}
				t.pending[at] += factor * float64(r.weights[x])
			}
		}
	}
}

// flush passes the pending changes on to the rates.
func (c *Chain) flush() {
	k := int32(c.k)
	for _, view := range c.work.stale {
		t, opposite := &c.totals[view], c.views[view].opposite
		for _, at := range t.touched {
			community := at % k
			kernel.Axpy32(c.totals[opposite].rates[at-community:][:k], t.pending[at], c.toward(opposite, int(community)))
			t.pending[at] = 0
		}
		t.touched = t.touched[:0]
	}
	c.work.stale = c.work.stale[:0]
}
