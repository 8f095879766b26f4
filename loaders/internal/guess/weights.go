package guess

import (
	"fmt"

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
