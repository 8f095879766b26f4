package marginal

import (
	"math"
	"slices"
)

// bins is the number of bins in a histogram. Its values span at least half of them.
const bins = 64

// MostDraws is how many draws a [Tally] can count.
const MostDraws = math.MaxUint16

// A Tally summarises one chain's draws of many quantities in constant space.
// Its fields are exported so that it can be stored.
type Tally struct {
	// Each quantity has a histogram whose bins are 2^Exponent wide, and whose
	// first bin starts at Origin times that.
	Counts   []uint16
	Origin   []float64
	Exponent []int16

	// Moments holds, per quantity and half of the chain, the mean and the sum of squared deviations.
	Moments []float32
	// Drawn counts the draws so far, of Planned.
	Drawn, Planned int
}

// BytesPerQuantity is the size of a Tally.
const BytesPerQuantity = 2*bins + 8 + 2 + 4*4

// NewTally returns an empty tally for that many quantities and draws.
func NewTally(quantities, draws int) Tally {
	return Tally{
		Counts: make([]uint16, quantities*bins), Origin: make([]float64, quantities),
		Exponent: make([]int16, quantities), Moments: make([]float32, 4*quantities), Planned: draws,
	}
}

// Holds reports whether the tally, which may have been read from a file, has that shape.
func (t *Tally) Holds(quantities, draws int) bool {
	return t.Planned == draws && len(t.Counts) == quantities*bins && len(t.Origin) == quantities &&
		len(t.Exponent) == quantities && len(t.Moments) == 4*quantities
}

// Add counts one draw: a finite value of each quantity.
func (t *Tally) Add(values []float64) {
	half, count := 0, t.Drawn+1
	if t.Drawn >= t.Planned/2 {
		half, count = 1, count-t.Planned/2
	}
	for q, x := range values {
		if t.Drawn == 0 {
			const finest = -20
			t.Exponent[q], t.Origin[q] = finest, math.Floor(math.Ldexp(x, -finest))
		}
		t.count(q, x)
		moments := t.Moments[4*q+2*half:]
		deviation := x - float64(moments[0])
		moments[0] += float32(deviation / float64(count))
		moments[1] += float32(deviation * deviation * (1 - 1/float64(count)))
	}
	t.Drawn++
}

func (t *Tally) count(q int, x float64) {
	counts := t.Counts[q*bins:][:bins]
	at := math.Floor(x * powerOfTwo(-t.Exponent[q]))
	if bin := at - t.Origin[q]; bin >= 0 && bin < bins {
		counts[int(bin)]++
		return
	}
	// Move the histogram, and double its bins as often as it takes to cover both its contents and x.
	first, last := occupied(counts)
	low, high, scale := min(at, t.Origin[q]+float64(first)), max(at, t.Origin[q]+float64(last)), 1.0
	for math.Floor(high*scale)-math.Floor(low*scale) >= bins {
		scale /= 2
		t.Exponent[q]++
	}
	origin := math.Floor(low * scale)
	var moved [bins]uint16
	for bin := first; bin <= last; bin++ {
		moved[int(math.Floor((t.Origin[q]+float64(bin))*scale)-origin)] += counts[bin]
	}
	moved[int(math.Floor(at*scale)-origin)]++
	copy(counts, moved[:])
	t.Origin[q] = origin
}

// powerOfTwo is math.Ldexp(1, exponent) for the exponents of ordinary numbers, and far quicker.
func powerOfTwo(exponent int16) float64 {
	const bias, mantissaBits = 1023, 52
	return math.Float64frombits(uint64(bias+exponent) << mantissaBits)
}

func occupied(counts []uint16) (first, last int) {
	first, last = max(slices.IndexFunc(counts, func(n uint16) bool { return n > 0 }), 0), len(counts)-1
	for last > first && counts[last] == 0 {
		last--
	}
	return first, last
}

// SplitRHat compares the halves of all the chains in quantity q. It nears 1 as they agree.
func SplitRHat(chains []*Tally, q int) float64 {
	halves, length := float64(2*len(chains)), float64(chains[0].Planned)/2
	var mean, within, between float64
	for _, t := range chains {
		m := t.Moments[4*q:]
		mean += (float64(m[0]) + float64(m[2])) / halves
		within += (float64(m[1]) + float64(m[3])) / (halves * (length - 1))
	}
	for _, t := range chains {
		a, b := float64(t.Moments[4*q])-mean, float64(t.Moments[4*q+2])-mean
		between += (a*a + b*b) / (halves - 1)
	}
	if within == 0 {
		return stuckRHat
	}
	return min(math.Sqrt((length-1)/length+between/within), stuckRHat)
}
