package session

import "slices"

// A shelf keeps the fits that were used last, so that going back to one is
// instant. The others are read from the run again when they are wanted.
type shelf struct {
	fits []*Fit // the one used longest ago is first
}

// The shelf holds no more than this, apart from the fit in view and the newest.
const (
	mostFits  = 4
	mostBytes = 256 << 20
)

// get returns the fit at k, or nil.
func (s *shelf) get(k int) *Fit {
	for _, f := range s.fits {
		if f.K == k {
			return f
		}
	}
	return nil
}

// nearest returns the fit whose K is nearest, the smaller of two, or nil.
func (s *shelf) nearest(k int) *Fit {
	if len(s.fits) == 0 {
		return nil
	}
	distance := func(f *Fit) int { return max(2*(f.K-k)+1, 2*(k-f.K)) }
	return slices.MinFunc(s.fits, func(a, b *Fit) int { return distance(a) - distance(b) })
}

// put adds a fit, in place of any with its K, and returns the values of K that make room for it. inView always stays.
func (s *shelf) put(newest *Fit, inView int) (dropped []int) {
	s.fits = slices.DeleteFunc(s.fits, func(f *Fit) bool { return f.K == newest.K })
	s.fits = append(s.fits, newest)
	count, bytes := len(s.fits), 0
	for _, f := range s.fits {
		bytes += f.Bytes()
	}
	s.fits = slices.DeleteFunc(s.fits, func(f *Fit) bool {
		if f == newest || f.K == inView || count <= mostFits && bytes <= mostBytes {
			return false
		}
		count, bytes = count-1, bytes-f.Bytes()
		dropped = append(dropped, f.K)
		return true
	})
	return dropped
}
