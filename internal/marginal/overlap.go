package marginal

import (
	"cmp"
	"math"
	"slices"
	"sync"
)

// A Gaussian is a normal distribution, made ready for [MeanOverlap].
type Gaussian struct{ mean, sd, perSD, logSD float64 }

// NewGaussian returns the Gaussian of that mean and positive standard deviation.
func NewGaussian(mean, sd float64) Gaussian { return Gaussian{mean, sd, 1 / sd, math.Log(sd)} }

// MeanOverlap returns the area that two densities share, averaged over all pairs.
func MeanOverlap(all []Gaussian) float64 {
	tails, sum := tailTable(), 0.0
	for i := range all {
		for j := range i {
			sum += tails.overlap(&all[i], &all[j])
		}
	}
	return sum / pairs(float64(len(all)))
}

// MeanOverlapWith is [MeanOverlap] of some Gaussians together with that many copies of one more.
func MeanOverlapWith(some []Gaussian, other Gaussian, copies int) float64 {
	tails, sum := tailTable(), pairs(float64(copies))
	for i := range some {
		sum += float64(copies) * tails.overlap(&some[i], &other)
		for j := range i {
			sum += tails.overlap(&some[i], &some[j])
		}
	}
	return sum / pairs(float64(len(some)+copies))
}

// RoughMeanOverlap is [MeanOverlap] to within about 0.005, and overwrites the
// Gaussians. It lets the mean of those that are nearly alike stand for them all,
// which saves most of the pairs: a node is alike absent from most communities.
func RoughMeanOverlap(all []Gaussian) float64 {
	slices.SortFunc(all, func(a, b Gaussian) int { return cmp.Compare(a.mean, b.mean) })
	tails, sum := tailTable(), 0.0
	groups, sizes := all[:0], make([]float64, 0, 64)
	for rest := all; len(rest) > 0; {
		first := rest[0]
		var size, means, sds float64
		for len(rest) > 0 && (size == 0 || rest[0].closeTo(&first)) {
			size, means, sds = size+1, means+rest[0].mean, sds+rest[0].sd
			rest = rest[1:]
		}
		group := NewGaussian(means/size, sds/size)
		sum += pairs(size)
		for i := range groups {
			sum += size * sizes[i] * tails.overlap(&group, &groups[i])
		}
		groups, sizes = append(groups, group), append(sizes, size)
	}
	return sum / pairs(float64(len(all)))
}

// closeTo reports whether a Gaussian differs from another by little, in its mean and in its spread.
func (g *Gaussian) closeTo(other *Gaussian) bool {
	const little = 0.03 // of a standard deviation
	return math.Abs(g.mean-other.mean) < little*other.sd && math.Abs(g.logSD-other.logSD) < little
}

func pairs(count float64) float64 { return count * (count - 1) / 2 }

// overlap works in the narrow Gaussian's units, where the densities cross at
// the roots of z² − (rz − d)² = −2 log r. Between them the wide one is the lower.
func (t *tails) overlap(narrow, wide *Gaussian) float64 {
	if narrow.sd > wide.sd {
		narrow, wide = wide, narrow
	}
	r, d := min(narrow.sd*wide.perSD, 1), math.Abs(wide.mean-narrow.mean)*wide.perSD
	a, c := 1-r*r, d*d+2*max(wide.logSD-narrow.logSD, 0) // a z² + 2 r d z − c = 0
	q := r*d + math.Sqrt(r*r*d*d+a*c)
	if q == 0 {
		return 1
	}
	near, far := c/q, q/a // the roots are near and −far
	return t.beyond(near) + t.beyond(far) + t.beyond(d-r*near) - t.beyond(d+r*far)
}

const (
	tailSteps = 512 // entries per standard deviation
	tailEnd   = 9
)

// tails tabulates the mass of the standard Gaussian above z, to within 2e-7.
type tails [tailEnd*tailSteps + 1]float64

var tailTable = sync.OnceValue(func() *tails {
	var t tails
	for i := range t {
		t[i] = math.Erfc(float64(i)/tailSteps/math.Sqrt2) / 2
	}
	return &t
})

func (t *tails) beyond(z float64) float64 {
	mass := 0.0
	if at := math.Abs(z) * tailSteps; at < tailEnd*tailSteps {
		i := int(at)
		mass = t[i] + (at-float64(i))*(t[i+1]-t[i])
	}
	if z < 0 {
		return 1 - mass
	}
	return mass
}
