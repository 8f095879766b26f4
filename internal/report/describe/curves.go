package describe

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"
)

// A View is one scale on which to look at a posterior.
type View int

// The views.
const (
	Gaussian    View = iota // the raw parameters, with their barycenter
	Dirichlet               // the marginals of the matched Dirichlet, from 0 to 1
	LogNormal               // exp of the raw parameters
	LogitNormal             // their logistic, from 0 to 1
)

func (v View) String() string {
	return [...]string{"Gaussian", "Dirichlet", "log-normal", "logit-normal"}[v]
}

// Curves are densities on one axis. Each value is the mean density over a bin,
// so none is infinite and no narrow peak is missed.
type Curves struct {
	X           []float64   // the bins' centres
	Communities [][]float64 // by community and bin
	Barycenter  []float64   // the mean of the communities' curves; only in the Gaussian view
}

// Span returns the stretch of the axis that is worth drawing.
func (p Posterior) Span(view View) (low, high float64) {
	if view == Dirichlet || view == LogitNormal {
		return 0, 1
	}
	low, high = math.Inf(1), math.Inf(-1)
	reach := 3.0
	if view == LogNormal {
		reach = 1 // any more, and the tail of the widest curve fills the picture
	}
	for c, mu := range p.Mu {
		low, high = min(low, mu-reach*p.SD[c]), max(high, mu+reach*p.SD[c])
	}
	if view == LogNormal {
		return 0, 1.5 * math.Exp(min(high, 700)) // beyond that, exp overflows
	}
	return low, high
}

// Curves returns each community's density in that many bins from low to high.
func (p Posterior) Curves(view View, low, high float64, bins int) Curves {
	width := (high - low) / float64(bins)
	curves := Curves{X: make([]float64, bins)}
	for bin := range curves.X {
		curves.X[bin] = low + (float64(bin)+0.5)*width
	}
	for c := range p.Mu {
		curves.Communities = append(curves.Communities, p.Curve(view, c, low, high, bins))
	}
	if view == Gaussian {
		curves.Barycenter = make([]float64, bins)
		for _, curve := range curves.Communities {
			floats.AddScaled(curves.Barycenter, 1/float64(len(p.Mu)), curve)
		}
	}
	return curves
}

// Curve returns one community's density in that many bins from low to high.
func (p Posterior) Curve(view View, community int, low, high float64, bins int) []float64 {
	width := (high - low) / float64(bins)
	cdf, curve := p.cdf(view, community), make([]float64, bins)
	below := cdf(low)
	for bin := range curve {
		next := cdf(low + float64(bin+1)*width)
		curve[bin] = max(next-below, 0) / width
		below = next
	}
	return curve
}

// cdf returns the distribution function of community c on a view's scale.
func (p Posterior) cdf(view View, c int) func(x float64) float64 {
	normal := distuv.Normal{Mu: p.Mu[c], Sigma: p.SD[c]}
	switch view {
	case Dirichlet:
		rest := floats.Sum(p.Alpha[:c]) + floats.Sum(p.Alpha[c+1:])
		return distuv.Beta{Alpha: p.Alpha[c], Beta: rest}.CDF
	case LogNormal:
		return func(x float64) float64 { return normal.CDF(math.Log(max(x, 0))) }
	case LogitNormal:
		return func(x float64) float64 { return normal.CDF(math.Log(max(x, 0) / max(1-x, 0))) }
	default:
		return normal.CDF
	}
}
