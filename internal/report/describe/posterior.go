package describe

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"piham/inference"
)

// A Posterior is the Laplace approximation of one side of one node.
type Posterior struct {
	Mu, SD, Alpha               []float64 // by community
	Overlap, BarycenterVariance float64
}

// NodePosterior returns a node's Gaussians once their common shift, which
// changes no membership, is removed; or, with paper set, as the paper leaves
// them. It reports false where there are none: at K = 1, or without uncertainty.
func NodePosterior(result *inference.Result, side, node int, paper bool) (Posterior, bool) {
	m, k := &result.Sides[side], result.K
	sd, alpha, overlap, variance := m.CentredSD, m.Alpha, m.Overlap, m.BarycenterVariance
	if paper {
		sd, alpha, overlap, variance = m.SD, m.AlphaPaper, m.OverlapPaper, m.BarycenterVariancePaper
	}
	if k == 1 || m.Mu == nil || sd == nil || alpha == nil || overlap == nil || variance == nil {
		return Posterior{}, false
	}
	row := func(column []float64) []float64 { return slices.Clone(column[node*k:][:k]) }
	p := Posterior{Mu: row(m.Mu), SD: row(sd), Alpha: row(alpha), Overlap: overlap[node], BarycenterVariance: variance[node]}
	if !paper {
		floats.AddConst(-stat.Mean(p.Mu, nil), p.Mu)
	}
	for c := range k {
		if !(p.SD[c] > 0 && p.Alpha[c] > 0) || math.IsInf(p.SD[c]+p.Alpha[c], 0) || math.IsNaN(p.Mu[c]) {
			return Posterior{}, false
		}
	}
	return p, true
}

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
		return 0, 1.5 * math.Exp(min(high, 700))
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
		cdf, curve := p.cdf(view, c), make([]float64, bins)
		below := cdf(low)
		for bin := range curve {
			next := cdf(low + float64(bin+1)*width)
			curve[bin], below = max(next-below, 0)/width, next
		}
		curves.Communities = append(curves.Communities, curve)
	}
	if view == Gaussian {
		curves.Barycenter = make([]float64, bins)
		for _, curve := range curves.Communities {
			floats.AddScaled(curves.Barycenter, 1/float64(len(p.Mu)), curve)
		}
	}
	return curves
}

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

// A Triangle is a Dirichlet over three corners, on a grid.
type Triangle struct {
	// Corners names the communities at the left, the right and the top. Above
	// K = 3 they are the node's two strongest and -1, for all others together.
	Corners [3]int
	// Mass is each cell's probability, by row from the top and by column; NaN outside.
	Mass [][]float64
	// Level is the probability of all cells that are denser: those below 0.9
	// form the smallest region that holds 90%.
	Level [][]float64
}

// Triangle spreads the Dirichlet over a grid. It needs K of at least 3.
func (p Posterior) Triangle(columns, rows int) Triangle {
	t := Triangle{Corners: [3]int{0, 1, 2}}
	left, right, top := p.Alpha[0], p.Alpha[1], p.Alpha[2]
	if len(p.Alpha) > 3 {
		sorted, order := slices.Clone(p.Alpha), make([]int, len(p.Alpha))
		floats.ArgsortStable(sorted, order)
		rest := len(order) - 2
		t.Corners = [3]int{order[rest+1], order[rest], -1}
		left, right, top = sorted[rest+1], sorted[rest], floats.Sum(sorted[:rest])
	}
	// The top corner's share, and the way that the other two split the rest, are independent Betas.
	height, across := distuv.Beta{Alpha: top, Beta: left + right}, distuv.Beta{Alpha: right, Beta: left}
	var cells []*float64
	for row := range rows {
		band := height.CDF(1-float64(row)/float64(rows)) - height.CDF(1-float64(row+1)/float64(rows))
		margin := min(int(math.Round(float64(columns)/2*(1-(float64(row)+0.5)/float64(rows)))), (columns-1)/2)
		inside := columns - 2*margin
		mass := slices.Repeat([]float64{math.NaN()}, columns)
		for at := range inside {
			mass[margin+at] = max(band*(across.CDF(float64(at+1)/float64(inside))-across.CDF(float64(at)/float64(inside))), 0)
		}
		level := slices.Clone(mass)
		for at := range inside {
			cells = append(cells, &level[margin+at])
		}
		t.Mass, t.Level = append(t.Mass, mass), append(t.Level, level)
	}
	slices.SortStableFunc(cells, func(a, b *float64) int { return cmp.Compare(*b, *a) })
	denser := 0.0
	for _, cell := range cells {
		*cell, denser = denser, denser+*cell
	}
	return t
}
