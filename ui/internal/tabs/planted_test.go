package tabs_test

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/internal/report/layout"
	"piham/internal/runs/pool"
	"piham/internal/study/synthetic"
	"piham/model"
	"piham/ui/internal/session"
)

// plantedFit dresses a planted truth as a fit, so that the tabs can be tested on
// any shape of result without fitting. Every interval reaches 0.1 either way.
// Each change is made to the result before it is described.
func plantedFit(p *synthetic.Planted, changes ...func(*inference.Result)) *session.Fit {
	result := &inference.Result{
		K: p.K, Source: inference.Laplace, Agreeing: 2, Stability: slices.Repeat([]float64{0.9}, p.K),
		Restarts: []inference.Outcome{
			{LogPosterior: -10, Stop: inference.Converged}, {Index: 1, LogPosterior: -10},
			{Index: 2, Stop: inference.Diverged},
		},
		Sides:      []inference.Memberships{plantedSide(p.Out, p.K), plantedSide(p.In, p.K)},
		Affinities: estimates(p.Affinities), Effects: estimates(p.Effects),
	}
	for _, change := range changes {
		change(result)
	}
	summary := describe.NewSummary(p.Data, result, model.PaperOptions())
	f := &session.Fit{Result: result, Summary: summary, Partition: summary.Partition, Names: make([]string, p.K)}
	f.EstimatePredictions = func() (pool.Estimate, error) { return pool.Estimate{}, nil }
	f.Layout = func(ctx context.Context) (*layout.Positions, error) { return layout.Of(ctx, p.Data, result, 1) }
	for c := range p.K {
		f.Colours = append(f.Colours, c)
	}
	return f
}

func estimates(columns [][]float64) (all [][]inference.Estimate) {
	for _, column := range columns {
		row := make([]inference.Estimate, len(column))
		for at, value := range column {
			row[at] = inference.Estimate{Value: value, Low: value - 0.1, High: value + 0.1}
		}
		all = append(all, row)
	}
	return all
}

func plantedSide(shares []float64, k int) inference.Memberships {
	each := func(f func(share float64) float64) []float64 {
		column := make([]float64, len(shares))
		for at, share := range shares {
			column[at] = f(share)
		}
		return column
	}
	m := inference.Memberships{
		Value:     shares,
		Low:       each(func(s float64) float64 { return max(s-0.1, 0) }),
		High:      each(func(s float64) float64 { return min(s+0.1, 1) }),
		Alpha:     each(func(s float64) float64 { return 0.5 + 20*s }),
		Mu:        each(func(s float64) float64 { return math.Log(s + 0.02) }),
		CentredSD: each(func(s float64) float64 { return 1.2 - s }),
	}
	m.AlphaPaper, m.SD = m.High, each(func(float64) float64 { return 2 })
	for row := range slices.Chunk(shares, k) {
		top := slices.Max(row)
		m.Strongest, m.Agreement = append(m.Strongest, int32(floats.MaxIdx(row))), append(m.Agreement, top)
		m.Overlap, m.OverlapPaper = append(m.Overlap, 1-top), append(m.OverlapPaper, 0.77)
		m.BarycenterVariance = append(m.BarycenterVariance, 4*top)
	}
	m.BarycenterVariancePaper = m.BarycenterVariance
	return m
}

// sixFriends is small enough to check by hand: Ann, Bo and Cy advise each other
// in a ring, so do Di, Ed and Flo, and Cy, who is a mix, also asks Di.
func sixFriends() *synthetic.Planted {
	return &synthetic.Planted{
		K: 2,
		Data: &model.Dataset{
			Nodes:  []string{"n1", "n2", "n10", "n4", "n5", "n6"},
			Labels: []string{"Ann", "Bo", "Cy", "Di", "Ed", "Flo"},
			Layers: []model.Layer{{
				Name: "advice", Distribution: model.Bernoulli, Directed: true,
				Listed: model.Pairs{From: []int32{0, 1, 2, 2, 3, 4, 5}, To: []int32{1, 2, 0, 3, 4, 5, 3}},
				Values: slices.Repeat([]float64{1}, 7),
			}, {
				Name: "calls", Distribution: model.Poisson,
				Listed: model.Pairs{From: []int32{1}, To: []int32{2}}, Values: []float64{4},
			}},
			Attributes: []model.Attribute{
				{
					Name: "office", Distribution: model.Categorical, Categories: []string{"east", "west"},
					Values: []float64{0, 0, 0, 1, 1, 1},
				},
				{Name: "age", Distribution: model.Gaussian, Values: []float64{30, 50, 40, 50, math.NaN(), 30}},
			},
			Coordinates: &model.Coordinates{
				XName: "x", YName: "y", X: []float64{0, 0, 1, 9, 10, math.NaN()}, Y: []float64{0, 2, 1, 1, 2, 0},
			},
		},
		Out:        []float64{.8, .2, 1, 0, .6, .4, .1, .9, 0, 1, .25, .75},
		In:         []float64{.8, .2, 1, 0, .45, .55, .1, .9, 0, 1, .25, .75},
		Affinities: [][]float64{{.5, .15, .11, .45}, {2.5, .2, .2, .3}},
		Effects:    [][]float64{{.9, .1, .2, .8}, {30, 50}},
	}
}

// scoredUpTo pretends that K from 1 to last was compared, and that the last is half done.
func scoredUpTo(last int) session.Scores {
	s := session.Scores{Folds: 5, Selection: inference.Selection{Best: 3, Recommended: 2}}
	for k := 1; k <= last; k++ {
		s.Ks = append(s.Ks, k)
		s.Candidates = append(s.Candidates, inference.Candidate{
			K: k, Folds: 5, LogDensity: inference.Summary{Mean: -0.3 - math.Abs(float64(k-3))/100}, Error: 0.012,
			Columns: []inference.Summary{
				{Column: "advice", Metric: model.AUC, Mean: 0.8 + float64(k)/1000, SD: 0.01, Baseline: 0.5},
				{Column: "age", Metric: model.RMSE, Mean: 12, SD: 1, Baseline: 11},
			},
		})
	}
	s.Candidates[last-1].Folds = 2
	return s
}

func someChecks() []inference.Check {
	return []inference.Check{
		{
			Column: "age", Distribution: model.Gaussian, Distance: "RMSE",
			ToData: []float64{1, 1}, ToDraw: []float64{1, 1}, Fits: true, Verdict: "All is well.",
		},
		{
			Column: "calls", Layer: true, Distribution: model.Poisson, Distance: "MAE",
			ToData: []float64{8, 9}, ToDraw: []float64{1, 2},
			Statistics: []inference.Statistic{{Name: "reciprocity", Observed: 0.6, Mean: 0.2, Low: 0.1, High: 0.3}},
			Verdict:    "Try another distribution.",
			Remedy:     inference.Remedy{Kind: inference.ChangeDistribution, Distribution: model.NegativeBinomial},
		},
	}
}

// atThree returns the six friends with these memberships of three communities.
func atThree(shares []float64) *synthetic.Planted {
	p := sixFriends()
	p.K, p.Out, p.In = 3, shares, shares
	p.Affinities = slices.Repeat([][]float64{slices.Repeat([]float64{.3}, 9)}, 2)
	p.Effects = [][]float64{{.9, .1, .2, .8, .5, .5}, {30, 50, 40}}
	return p
}

func oneSide(result *inference.Result) { result.Sides = result.Sides[:1] }
