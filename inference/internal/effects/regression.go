package effects

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// factors counts the kinds of fixed effect: the pair of blocks, the source and the target.
const factors = 3

// A regression is a Poisson regression with many fixed effects, which are never
// held. Instead the rates are scaled until each group expects the ties that it has,
// and the terms are centred within each group (as in Correia, Guimarães and Zylkin,
// Stata Journal 20, 2020). Centring changes no slope, so it is done in place.
type regression struct {
	width int // of a row of x

	// By row, which is an ordered pair.
	groups  [][factors]int32
	tied    []bool
	partner []bool    // the row before is the same pair the other way round
	rates   []float64 // the fitted rate, times the pairs that the row stands for
	x       []float32 // NaN where it is not known, until the term is screened

	exact      int // the rows from here on are a sample
	rowsPerTie float64
	groupTies  [factors][]float64

	// By term, for those that have been screened.
	slopes  []float64
	reasons []string // why it is left out
}

func newRegression(terms, rows int, groups [factors]int) *regression {
	r := &regression{
		width: terms, x: make([]float32, 0, rows*terms), groups: make([][factors]int32, 0, rows), rates: make([]float64, 0, rows),
	}
	for f, count := range groups {
		r.groupTies[f] = make([]float64, count)
	}
	return r
}

// add appends a row, and returns its terms to be filled in.
func (r *regression) add(groups [factors]int32, tied bool, weight float64, partner bool) []float32 {
	r.groups, r.rates = append(r.groups, groups), append(r.rates, weight)
	r.tied, r.partner = append(r.tied, tied), append(r.partner, partner)
	for f, group := range groups {
		r.groupTies[f][group] += indicator(tied)
	}
	r.x = slices.Grow(r.x, r.width)[:len(r.x)+r.width]
	return r.x[len(r.x)-r.width:]
}

// row returns the terms that have been screened.
func (r *regression) row(i int) []float32 { return r.x[i*r.width:][:len(r.slopes)] }

// fit estimates the first terms. A later call with more of them goes on from there.
func (r *regression) fit(ctx context.Context, terms []term) []Estimate {
	if len(terms) == len(r.slopes) {
		return make([]Estimate, len(terms))
	}
	for t := len(r.slopes); t < len(terms); t++ {
		r.slopes, r.reasons = append(r.slopes, 0), append(r.reasons, r.screen(t, terms[t].kind))
	}
	const (
		mostSteps = 100
		// settled is the squared length, in standard errors, of a step that changes nothing that is shown.
		settled = 1e-6
	)
	var information cholesky
	for step := 0; step < mostSteps; step++ {
		if ctx.Err() != nil {
			return make([]Estimate, len(terms))
		}
		for f := range factors {
			r.absorb(f)
		}
		var score []float64
		score, information = r.derivatives()
		change := information.solve(score)
		if step > 1 && floats.Dot(change, score) < settled {
			break
		}
		r.move(change)
	}
	return r.estimates(information)
}

// screen turns a term's unknown values into 0, and returns why it has no finite
// ratio, if it plainly has none. The pairs that such a term rules out then have rate 0.
func (r *regression) screen(t int, kind Kind) (reason string) {
	var pairsWith, tiesWith, tiesWithout int
	for i, tied := range r.tied {
		switch x := r.x[i*r.width+t]; {
		case x > 0 && tied:
			tiesWith++
			pairsWith++
		case x > 0:
			pairsWith++
		case x == 0 && tied:
			tiesWithout++
		}
	}
	ruledOut := func(float32) bool { return false }
	switch words := wordings[kind]; {
	case pairsWith == 0:
		reason = words.noPair
	case tiesWith == 0:
		reason, ruledOut = words.noTie, func(x float32) bool { return x > 0 }
	case tiesWithout == 0 && kind != Number:
		reason, ruledOut = words.everyTie, func(x float32) bool { return x == 0 }
	}
	for i := range r.rates {
		x := &r.x[i*r.width+t]
		if ruledOut(*x) {
			r.rates[i] = 0
		}
		if reason != "" || math.IsNaN(float64(*x)) {
			*x = 0
		}
	}
	return reason
}

// absorb fits one kind of fixed effect.
func (r *regression) absorb(factor int) {
	p, ties := len(r.slopes), r.groupTies[factor]
	scales, means := make([]float64, len(ties)), make([]float64, len(ties)*p)
	for i, rate := range r.rates {
		group := int(r.groups[i][factor])
		scales[group] += rate
		sums := means[group*p:][:p]
		for t, x := range r.row(i)[:p] {
			sums[t] += rate * float64(x)
		}
	}
	shifts := make([]float32, len(means))
	for group, expected := range scales {
		scales[group] = ties[group] / expected
		for at := group * p; at < (group+1)*p; at++ {
			shifts[at] = float32(means[at] / expected)
		}
	}
	for i := range r.rates {
		group := int(r.groups[i][factor])
		r.rates[i] *= scales[group]
		row := r.row(i)[:p]
		for t, shift := range shifts[group*p:][:p] {
			row[t] -= shift
		}
	}
}

// derivatives returns the gradient of the log-likelihood in the slopes, and minus its Hessian.
func (r *regression) derivatives() ([]float64, cholesky) {
	p := len(r.slopes)
	score, products, row := make([]float64, p), make([]float64, p*p), make([]float64, p)
	for i, rate := range r.rates {
		if rate == 0 {
			continue
		}
		residual := indicator(r.tied[i]) - rate
		for t, x := range r.row(i) {
			row[t] = float64(x)
			score[t] += residual * row[t]
		}
		addOuter(products, rate, row)
	}
	return score, newCholesky(products, p)
}

// move takes Newton's step, shortened by log(1 + m) / m, where m is the most that it
// would raise a log-rate. Such a step always gains, and is exact for one rare indicator.
func (r *regression) move(change []float64) {
	rises, most := make([]float32, len(r.rates)), 1e-12
	for i, rate := range r.rates {
		rise := 0.0
		for t, x := range r.row(i) {
			rise += change[t] * float64(x)
		}
		if rate > 0 {
			rises[i], most = float32(rise), max(most, rise)
		}
	}
	length := math.Log1p(most) / most
	for i, rise := range rises {
		r.rates[i] *= math.Exp(length * float64(rise))
	}
	floats.AddScaled(r.slopes, length, change)
}

func (r *regression) estimates(information cholesky) []Estimate {
	// A standard error of this size spans a factor of 1,000: the slope is on its way to infinity.
	const hopeless = 2.1
	p := len(r.slopes)
	spread, bias := r.scoreSpread(), information.solve(r.samplingBias())
	estimates := make([]Estimate, p)
	for t := range estimates {
		unit := make([]float64, p)
		unit[t] = 1
		inverse := information.solve(unit)
		sandwich, poisson := 0.0, inverse[t]*r.rowsPerTie
		for a := range p {
			for b := range p {
				sandwich += inverse[a] * spread[max(a, b)*p+min(a, b)] * inverse[b]
			}
		}
		switch {
		case r.reasons[t] != "":
			estimates[t] = blank(r.reasons[t])
		case information.skips(t):
			estimates[t] = blank(redundant)
		case !(max(sandwich, poisson) < hopeless*hopeless):
			estimates[t] = blank(tooFewTies)
		default:
			// The sandwich vanishes where a few pairs are fitted exactly, so it is held
			// above the variance of independent ties that have even odds.
			estimates[t] = Estimate{Log: r.slopes[t] - bias[t], Error: math.Sqrt(max(sandwich, poisson/2))}
		}
	}
	return estimates
}

// scoreSpread returns the lower triangle of the score's covariance, with each unordered
// pair as one observation. Sampled rows bring the noise of their sampling into it.
func (r *regression) scoreSpread() []float64 {
	p := len(r.slopes)
	spread, ofPair := make([]float64, p*p), make([]float64, p)
	for i, rate := range r.rates {
		residual := indicator(r.tied[i]) - rate
		for t, x := range r.row(i) {
			ofPair[t] += residual * float64(x)
		}
		if i+1 == len(r.rates) || !r.partner[i+1] {
			addOuter(spread, 1, ofPair)
			clear(ofPair)
		}
	}
	return spread
}

// samplingBias returns by how much sampling raises the score, to first order. A group's
// mean over sampled rows is a ratio estimator, which gives each row too little weight by its leverage.
func (r *regression) samplingBias() []float64 {
	bias := make([]float64, len(r.slopes))
	for i := r.exact; i < len(r.rates); i++ {
		leverage := 0.0
		for f, group := range r.groups[i] {
			leverage += r.rates[i] / r.groupTies[f][group]
		}
		for t, x := range r.row(i) {
			bias[t] += r.rates[i] * leverage * float64(x)
		}
	}
	return bias
}
