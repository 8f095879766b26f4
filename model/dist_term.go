package model

// A term is what a list of entries adds to the log-likelihood. With f the
// log-density, most layers are the sum of f(0) over all pairs, corrected by a
// tieTerm where a value is listed and by minus a zeroTerm where none is known.
type term int

const (
	wholeTerm term = iota // f(y)
	tieTerm               // f(y) - f(0)
	zeroTerm              // f(0)
)

// A batch is a run of entries of one column.
type batch struct {
	slope, mean, y []float64
	zero, scale    float64 // a 0 of the data on the model's scale; σ or the dispersion
}

// A termFunc sums a term over a batch. It writes each entry's derivative by
// its mean to slope, and returns the sum with its derivative by the scale.
type termFunc func(b batch) (sum, byScale float64)

// dual returns one entry's term on dual numbers: the generic path.
func (f *family) dual(t term, y, zero float64, mean, scale number) number {
	switch t {
	case tieTerm:
		return sub(f.logDensity(y, mean, scale), f.logDensity(zero, mean, scale))
	case zeroTerm:
		return f.logDensity(zero, mean, scale)
	default:
		return f.logDensity(y, mean, scale)
	}
}

// sum is the family's termFunc for a term.
func (f *family) sum(t term, b batch) (sum, byScale float64) {
	if f.shortcut != nil && f.shortcut.terms[t] != nil {
		return f.shortcut.terms[t](b)
	}
	for e, mean := range b.mean {
		y := 0.0
		if t != zeroTerm {
			y = b.y[e]
		}
		d := f.dual(t, y, b.zero, number{Real: mean, E1mag: 1}, number{Real: b.scale, E2mag: 1})
		sum += d.Real
		byScale += d.E2mag
		b.slope[e] = d.E1mag
	}
	return sum, byScale
}

// sumZeros sums f(0) over the entries of a batch for which shown is 1.
func (f *family) sumZeros(b batch, shown []float64) (sum, byScale float64) {
	if f.shortcut != nil && f.shortcut.zeros != nil {
		return f.shortcut.zeros(b.slope, b.mean, shown), 0
	}
	for e, mean := range b.mean {
		var d number
		if shown[e] != 0 {
			d = f.logDensity(b.zero, number{Real: mean, E1mag: 1}, number{Real: b.scale, E2mag: 1})
		}
		sum += d.Real
		byScale += d.E2mag
		b.slope[e] = d.E1mag
	}
	return sum, byScale
}

// derivatives are those of one entry's term that the Hessian needs.
type derivatives struct {
	slope, second float64 // the first and the second by the mean
	mixed         float64 // by the mean and the scale's parameter
	secondByScale float64 // twice by the scale's parameter
}

func (d derivatives) times(weight float64) derivatives {
	return derivatives{weight * d.slope, weight * d.second, weight * d.mixed, weight * d.secondByScale}
}

func (d derivatives) plus(other derivatives) derivatives {
	return derivatives{
		d.slope + other.slope, d.second + other.second, d.mixed + other.mixed, d.secondByScale + other.secondByScale,
	}
}

// differentiateByMean leaves out the derivatives by the scale.
func (c *column) differentiateByMean(t term, y, zero, mean, scale float64) derivatives {
	d := c.dual(t, y, zero, number{Real: mean, E1mag: 1, E2mag: 1}, constant(scale))
	return derivatives{slope: d.E1mag, second: d.E1E2mag}
}

// differentiate returns all the derivatives. The scale is floor + exp(s); the
// part that exp's second derivative adds to secondByScale is left to addGlobals.
func (c *column) differentiate(t term, y, zero, mean, scale float64) derivatives {
	d := c.differentiateByMean(t, y, zero, mean, scale)
	if c.estimatesScale {
		byS := scale - scaleFloor
		d.mixed = c.dual(t, y, zero, number{Real: mean, E1mag: 1}, number{Real: scale, E2mag: byS}).E1E2mag
		d.secondByScale = c.dual(t, y, zero, constant(mean), number{Real: scale, E1mag: byS, E2mag: byS}).E1E2mag
	}
	return d
}
