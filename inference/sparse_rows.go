package inference

import (
	"cmp"
	"math"
	"slices"

	"piham/inference/internal/sparse"
	"piham/internal/base/parallel"
	"piham/internal/marginal"
	"piham/model"
)

// writeShares writes a node's K mean shares in one list of them.
func (p *pooled) writeShares(dst []float64, shares *sparse.Shares, node int) {
	first, end := shares.Of(node)
	if first == end {
		copy(dst, p.Answer.PriorOf(node))
		return
	}
	clear(dst)
	for at := first; at < end; at++ {
		dst[shares.Community[at]] = float64(shares.Value[at])
	}
}

// pooledRow is [Result.Row] for the default model.
func (r *Result) pooledRow(side model.Side, node int) Row {
	k, a := r.K, &r.Pooled.Answer
	shares := a.Side(side)
	if r.Source == NoIntervals {
		row := Row{Value: make([]float64, k)}
		r.Pooled.writeShares(row.Value, shares, node)
		return row
	}
	all := make([]float64, 6*k)
	row := Row{Value: all[:k:k], Low: all[k : 2*k : 2*k], High: all[2*k : 3*k : 3*k]}
	r.Pooled.writeShares(row.Value, shares, node)
	first, end := shares.Of(node)
	for at := first; at < end; at++ {
		row.Low[shares.Community[at]], row.High[shares.Community[at]] = float64(shares.Low[at]), float64(shares.High[at])
	}
	for c := 0; c < k && first == end; c++ {
		row.Low[c], row.High[c] = strayInterval(row.Value[c])
	}
	if k == 1 {
		return row
	}
	row.Alpha, row.Mu, row.SD = all[3*k:4*k:4*k], all[4*k:5*k:5*k], all[5*k:]
	row.AlphaPaper, row.CentredSD = row.Alpha, row.SD
	d := r.dirichletOf(shares, node)
	alpha, mu, sd := d.at(0)
	for c := range k {
		row.Alpha[c], row.Mu[c], row.SD[c] = alpha, mu, sd
	}
	for at := first; at < end; at++ {
		c := shares.Community[at]
		row.Alpha[c], row.Mu[c], row.SD[c] = d.at(shares.Value[at])
	}
	return row
}

// strayInterval is that of the share of a node that lies wholly in a community with that chance, and otherwise not at all.
func strayInterval(chance float64) (low, high float64) {
	switch {
	case chance > 1-marginal.Tail:
		return chance, 1
	case chance < marginal.Tail:
		return 0, chance
	}
	return 0, 1
}

// A dirichlet is a node's: 1/K, plus its effective ties through each community.
type dirichlet struct {
	k, ties float64
	// The means of log α and of 1 / α.
	meanLog, meanInverse float64
}

func (r *Result) dirichletOf(shares *sparse.Shares, node int) dirichlet {
	first, end := shares.Of(node)
	d := dirichlet{k: float64(r.K), ties: float64(r.Pooled.Answer.Ties[node])}
	absent := d.k - float64(end-first)
	d.meanLog, d.meanInverse = -absent*math.Log(d.k)/d.k, absent
	for _, share := range shares.Value[first:end] {
		alpha := 1/d.k + d.ties*float64(share)
		d.meanLog += math.Log(alpha) / d.k
		d.meanInverse += 1 / alpha / d.k
	}
	return d
}

// at returns the α of a community with that share, and the Gaussian that the paper's Laplace matching pairs with it:
//
//	mu_k = log α_k − Σ_l log α_l / K,   sd_k² = (1 − 2/K) / α_k + Σ_l (1 / α_l) / K²
func (d dirichlet) at(share float32) (alpha, mu, sd float64) {
	alpha = 1/d.k + d.ties*float64(share)
	return alpha, math.Log(alpha) - d.meanLog, math.Sqrt((1-2/d.k)/alpha + d.meanInverse/d.k)
}

// setPooledSides fills in the columns that have one number for each node.
func (r *Result) setPooledSides(data *model.Dataset, chains int, team *parallel.Team) {
	a, nodes := &r.Pooled.Answer, len(data.Nodes)
	var agreement []float64
	if chains > 1 {
		agreement = mapped(a.Agreement, func(part float32) float64 { return float64(part) })
	}
	describe := func(shares *sparse.Shares) Memberships {
		m := Memberships{Strongest: make([]int32, nodes), Agreement: agreement}
		if r.Source != NoIntervals && r.K > 1 {
			m.Overlap, m.BarycenterVariance = make([]float64, nodes), make([]float64, nodes)
			m.OverlapPaper, m.BarycenterVariancePaper = m.Overlap, m.BarycenterVariance
		}
		overNodes(team, nodes, func(first, end int) {
			var gaussians []marginal.Gaussian
			for node := first; node < end; node++ {
				m.Strongest[node] = int32(a.Strongest(shares, node))
				if m.Overlap != nil {
					m.Overlap[node], m.BarycenterVariance[node], gaussians = r.pooledMixing(shares, node, gaussians[:0])
				}
			}
		})
		return m
	}
	r.Sides = []Memberships{describe(a.Side(model.Out))}
	switch {
	case len(a.Sides) > 0:
		r.Sides = append(r.Sides, describe(a.Side(model.In)))
	case slices.ContainsFunc(data.Layers, func(l model.Layer) bool { return l.Directed }):
		r.Sides = append(r.Sides, r.Sides[0])
	}
}

// pooledMixing returns the overlap of a node's K Gaussians and the variance of their
// barycenter, in a time that follows its nonzero shares. It also returns the workspace.
func (r *Result) pooledMixing(
	shares *sparse.Shares, node int, work []marginal.Gaussian,
) (overlap, barycenterVariance float64, _ []marginal.Gaussian) {
	d := r.dirichletOf(shares, node)
	first, end := shares.Of(node)
	for _, share := range shares.Value[first:end] {
		_, mu, sd := d.at(share)
		work, barycenterVariance = append(work, marginal.NewGaussian(mu, sd)), barycenterVariance+mu*mu+sd*sd
	}
	_, mu, sd := d.at(0)
	absent := r.K - len(work)
	barycenterVariance += float64(absent) * (mu*mu + sd*sd)
	return marginal.MeanOverlapWith(work, marginal.NewGaussian(mu, sd), absent), barycenterVariance / d.k, work
}

// pooledHomes is [Homes] for the default model.
func (r *Result) pooledHomes() []Home {
	a := &r.Pooled.Answer
	homes := make([]Home, len(a.Main))
	for node, main := range a.Main {
		home := Home{Community: int(main), Probability: float64(a.Probability[node]), Activity: float64(a.Activity[node])}
		first, end := a.Overall.Of(node)
		at := first + slices.Index(a.Overall.Community[first:end], main)
		switch {
		case first == end:
			home.Share, home.PlacedBy = a.PriorOf(node)[main], ByNothing
			home.Low, home.High = strayInterval(home.Share)
		case a.Ties[node] > 0:
			home.Share, home.PlacedBy = float64(a.Overall.Value[at]), ByTies
		default:
			home.Share, home.PlacedBy = float64(a.Overall.Value[at]), ByAttributes
		}
		if r.Source == NoIntervals {
			home.Probability, home.Low, home.High = math.NaN(), math.NaN(), math.NaN()
		} else if first < end {
			home.Low, home.High = float64(a.Overall.Low[at]), float64(a.Overall.High[at])
		}
		homes[node] = home
	}
	return homes
}

// pooledMembers is [Members] for the default model.
func (r *Result) pooledMembers() [][]Member {
	a := &r.Pooled.Answer
	sums, counts := make([]float64, r.K), make([]float64, r.K)
	for at, isMember := range a.Member {
		sums[a.Overall.Community[at]] += float64(isMember) * float64(a.Overall.Value[at])
		counts[a.Overall.Community[at]] += float64(isMember)
	}
	members := make([][]Member, len(a.Main))
	for node := range members {
		for at, end := a.Overall.Of(node); at < end; at++ {
			if c := a.Overall.Community[at]; a.Member[at] == 1 {
				members[node] = append(members[node], Member{int(c), float64(a.Overall.Value[at]) * counts[c] / sums[c]})
			}
		}
		slices.SortStableFunc(members[node], func(a, b Member) int { return cmp.Compare(b.Strength, a.Strength) })
	}
	return members
}
