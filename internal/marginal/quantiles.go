package marginal

import (
	"math"
	"slices"
)

// Levels is the number of quantiles in a [Ladder].
const Levels = 21

// A Ladder holds the quantiles at 0, Tail, 2 × Tail, and so on up to 1.
type Ladder [Levels]float64

// Interval returns the central interval.
func (l *Ladder) Interval() (low, high float64) { return l[1], l[Levels-2] }

// Below returns the mass below x. Between two quantiles it is evenly spread.
func (l *Ladder) Below(x float64) float64 {
	above, _ := slices.BinarySearch(l[:], x)
	switch above {
	case 0:
		return 0
	case Levels:
		return 1
	}
	return Tail * (float64(above) - (l[above]-x)/(l[above]-l[above-1]))
}

// Interval returns the central interval of quantity q over all the chains.
func Interval(chains []*Tally, q int) (low, high float64) {
	ladder := Quantiles(chains, q)
	return ladder.Interval()
}

// Quantiles returns those of quantity q over all the chains. It sweeps upwards
// over all their bins, within which the draws count as evenly spread.
func Quantiles(chains []*Tally, q int) (ladder Ladder) {
	cursors := make([]cursor, 0, 16)
	at, draws := math.Inf(1), 0.0
	for _, t := range chains {
		c := t.cursor(q)
		cursors = append(cursors, c)
		at = min(at, c.start)
		draws += float64(t.Drawn)
	}
	ladder[0] = at
	level, passed := 1, 0.0
	for {
		next, density := stretchFrom(cursors, at)
		if math.IsInf(next, 1) {
			break
		}
		mass := density * (next - at)
		for ; level < Levels-1; level++ {
			wanted := Tail*float64(level)*draws - passed
			// A quantile that falls in a gap between draws takes the gap's outer end.
			slack := math.Copysign(1e-9, float64(Levels/2-level))
			if wanted > mass+slack || density == 0 {
				break
			}
			ladder[level] = at + wanted/density
		}
		at, passed = next, passed+mass
	}
	for ; level < Levels; level++ {
		ladder[level] = at
	}
	return ladder
}

// A cursor passes over one chain's histogram of one quantity.
type cursor struct {
	counts       []uint16 // from the bin that the sweep is in, or meets next
	start, width float64  // of that bin
}

// cursor returns one at the first bin that holds a draw.
func (t *Tally) cursor(q int) cursor {
	counts, width := t.Counts[q*bins:][:bins], powerOfTwo(t.Exponent[q])
	first, last := occupied(counts)
	return cursor{counts: counts[first : last+1], start: (t.Origin[q] + float64(first)) * width, width: width}
}

// stretchFrom moves the cursors up to a value. It returns how far the density of
// the draws then stays the same, and that density; infinity beyond the last draw.
func stretchFrom(cursors []cursor, at float64) (end, density float64) {
	end = math.Inf(1)
	for i := range cursors {
		c := &cursors[i]
		for len(c.counts) > 0 && (c.start+c.width <= at || c.counts[0] == 0) {
			c.counts = c.counts[1:]
			c.start += c.width
		}
		switch {
		case len(c.counts) == 0:
		case c.start > at:
			end = min(end, c.start)
		default:
			end = min(end, c.start+c.width)
			density += float64(c.counts[0]) / c.width
		}
	}
	return end, density
}
