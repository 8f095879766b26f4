package guess

import (
	"fmt"
	"iter"
	"math"

	"piham/loaders/internal/diag"
	"piham/model"
)

// A Profile sums up a column's numbers.
type Profile struct {
	N                  int
	Min, Max           float64
	Sum                float64
	Mean, Variance     float64
	Skewness, Kurtosis float64 // both 0 for a Gaussian
	Whole              bool
	Histogram          []int // nil unless some value lies between Min and Max
}

// NewProfile passes over the values twice: for their range and mean, and then for their central moments.
// They come in runs, so that nothing is copied and the inner loops make no calls.
func NewProfile(runs iter.Seq[[]float64]) Profile {
	p := Profile{Whole: true, Min: math.Inf(1), Max: math.Inf(-1)}
	for run := range runs {
		least, most, sum, whole := p.Min, p.Max, p.Sum, p.Whole
		for _, value := range run {
			least, most, sum = min(least, value), max(most, value), sum+value
			whole = whole && value == math.Trunc(value)
		}
		p.N, p.Min, p.Max, p.Sum, p.Whole = p.N+len(run), least, most, sum, whole
	}
	if p.N == 0 {
		return Profile{Whole: true}
	}
	p.Mean = p.Sum / float64(p.N)
	span := p.Max - p.Min
	if span == 0 {
		return p
	}
	bins := 8
	if p.Whole && span < 8 {
		bins = int(span) + 1
	}
	p.Histogram = make([]int, bins)
	var m2, m3, m4 float64 // in units of the span, which cannot overflow
	between := false
	for run := range runs {
		for _, value := range run {
			p.Histogram[min(bins-1, int((value-p.Min)/span*float64(bins)))]++
			between = between || value != p.Min && value != p.Max
			d := (value - p.Mean) / span
			m2 += d * d
			m3 += d * d * d
			m4 += d * d * d * d
		}
	}
	n := float64(p.N)
	m2, m3, m4 = m2/n, m3/n, m4/n
	p.Variance = m2 * span * span
	p.Skewness = m3 / math.Pow(m2, 1.5)
	p.Kurtosis = m4/(m2*m2) - 3
	if !between {
		p.Histogram = nil
	}
	return p
}

// Counts reports whether the values are whole and not negative.
func (p Profile) Counts() bool { return p.Whole && p.Min >= 0 }

// Binary reports whether the values are 0 and 1.
func (p Profile) Binary() bool { return p.Counts() && p.Max <= 1 }

// Span gives the range in words.
func (p Profile) Span() string {
	if p.Min == p.Max {
		return "all " + diag.Rounded(p.Min)
	}
	return diag.Rounded(p.Min) + " to " + diag.Rounded(p.Max)
}

// Advice says why a distribution fits a column badly. It is empty if it fits.
type Advice struct {
	Text   string             // the fault alone, if there is a better one
	Hint   string             // the same in a word or two
	Better model.Distribution // if there is one
}

// Advise judges a distribution for the values. Counts are over-dispersed if their
// variance is more than dispersion times their mean. A tail is heavy past a
// skewness of 2 or an excess kurtosis of 7, the rule of West, Finch and Curran (1995).
func (p Profile) Advise(d model.Distribution, dispersion float64) Advice {
	const few = 10 // values, too few to judge by
	heavy := p.N >= 2*few && p.Histogram != nil && (p.Skewness > 2 || p.Kurtosis > 7)
	var a Advice
	switch {
	case d == model.Categorical || p.N < few:
	case p.Binary() && d != model.Bernoulli:
		a = Advice{Text: "Every value is 0 or 1", Better: model.Bernoulli}
	case d == model.Poisson && p.Variance > dispersion*p.Mean:
		ratio := diag.Rounded(p.Variance / p.Mean)
		a.Text = fmt.Sprintf("The counts are over-dispersed (their variance is %s times their mean)", ratio)
		a.Hint, a.Better = "over-dispersed", model.NegativeBinomial
	case d == model.Gaussian && heavy:
		farthest := max(p.Max-p.Mean, p.Mean-p.Min) / math.Sqrt(p.Variance)
		a.Text = fmt.Sprintf("The values have a heavy tail (one lies %.0f standard deviations from the mean)", farthest)
		a.Hint = "heavy tail"
		switch {
		case p.Min > 0 && p.Skewness > 0:
			a.Better = model.LogNormal
		case p.Counts() && p.Skewness > 0:
			a.Better = model.NegativeBinomial
		default:
			a.Text += "; look for outliers and codes such as -999, or transform the column."
		}
	}
	return a
}
