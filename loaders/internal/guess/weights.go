package guess

import (
	"fmt"
	"math"

	"piham/loaders/internal/diag"
	"piham/model"
)

// Weights describe the values of one kind of tie, over all its slices of time.
type Weights struct {
	Profile Profile // of the values other than 0
	Pairs   float64 // that were observed, zeros too
	// Complete says that no observed pair of the layer's nodes is without a tie.
	Complete bool
}

const (
	// fewTies are too few to judge the shape of their weights by.
	fewTies = 20
	// tieDispersion is the ratio of variance to mean past which counts are too heavy for a Poisson.
	// Rates differ between pairs, so a layer's counts may spread more than an attribute's.
	tieDispersion = 3
)

// Robust returns the distribution that neither the unit nor a few heavy ties can upset, or
// the plain one (Bernoulli, Poisson or Gaussian) where the values do not call for that.
func (w Weights) Robust(plain model.Distribution) model.Distribution {
	p := w.Profile
	skewed := p.Skewness > 1
	mostTied := 2*float64(p.N) > w.Pairs
	switch {
	case plain == model.Bernoulli || p.N < fewTies || p.Min < 0:
		return plain
	case plain == model.Poisson && w.dispersion() <= tieDispersion:
		return plain
	case w.Complete && skewed:
		return model.LogNormal
	case skewed || !mostTied:
		return model.Strength
	}
	return plain
}

// dispersion is the variance over the mean, of all observed pairs.
func (w Weights) dispersion() float64 {
	p := w.Profile
	return p.Variance/p.Mean + p.Mean*(1-float64(p.N)/max(w.Pairs, float64(p.N)))
}

// Advise judges a distribution for a layer. Without strength, it advises that only where nothing else will do.
func (w Weights) Advise(d model.Distribution, strength bool) Advice {
	a := w.Profile.Advise(d, tieDispersion)
	if a.Better != model.LogNormal && a.Better != model.NegativeBinomial {
		return a
	}
	// A log-normal layer has no zeros, so it would lose who is tied to whom.
	switch robust := w.Robust(d); {
	case a.Better == model.NegativeBinomial && (!strength || robust == d):
	case robust == model.LogNormal:
		a.Better = model.LogNormal
	default:
		a.Better = model.Strength
	}
	return a
}

// Sentence gives the advice in words; "" if there is none.
func (a Advice) Sentence() string {
	switch a.Better {
	case "":
		return a.Text
	case model.Strength:
		return fmt.Sprintf("%s: try %s, with the default preset.", a.Text, a.Better)
	}
	return fmt.Sprintf("%s: try %s.", a.Text, a.Better)
}

// SuspectCode returns a value of a numeric attribute that looks like a code for no answer, such as
// -9 among amounts that are never negative or 999 among ages; "" if there is none.
func SuspectCode(a *Attribute) string {
	if a.Kind != Numbers || len(a.Levels) < 3 {
		return ""
	}
	least, most := math.Inf(1), math.Inf(-1) // but for the two extremes
	for _, code := range a.Codes {
		if code < 0 {
			continue
		}
		if value := a.Numbers[code]; value != a.Profile.Min && value != a.Profile.Max {
			least, most = min(least, value), max(most, value)
		}
	}
	nines := func(value float64) bool { return value == 9 || value == 99 || value == 999 || value == 9999 }
	switch p := a.Profile; {
	case nines(-p.Min) && least >= 0:
		return diag.Exact(p.Min)
	case nines(p.Max) && p.Max > 9 && p.Max > 4*most:
		return diag.Exact(p.Max)
	}
	return ""
}
