package calibration

import (
	"context"
	"math"
	"math/rand/v2"

	"piham/inference"
	"piham/internal/base/align"
	"piham/model"
)

// A PlantedReport is what plain fits of the default model showed on one planting.
type PlantedReport struct {
	Degree  float64 // the mean number of ties that a node sends in a layer
	Trusted int     // data sets whose chains passed their diagnostics
	// Shares and Affinities are the parts of their intervals that held the truth.
	Shares, Affinities Proportion
	// Misplaced is the mean part of a node that was put in a wrong community.
	Misplaced Proportion
}

const (
	// leastShare is what a share must exceed, in the truth or the fit, to be counted. The many zeros would flatter the intervals.
	leastShare = 0.05
	// shareSlack is how far outside its interval a true share may lie: nobody needs to tell 0.99 from 1.
	shareSlack = 0.02
)

// A recovery says how near one fit came to its truth.
type recovery struct {
	degree                        float64
	trusted                       bool
	shares, affinities, misplaced float64
}

// MeasurePlanted draws data sets of a planting, fits each with the default model at the true K, and compares the fits with the truth.
func MeasurePlanted(ctx context.Context, planting Planting, options Options) (PlantedReport, error) {
	settings := inference.SparseSettings()
	settings.Seed = options.Seed
	all, err := tryAll(ctx, planting.Name, options, func(ctx context.Context, index int) (recovery, error) {
		return planting.try(ctx, settings, index)
	})
	if err != nil {
		return PlantedReport{}, err
	}
	report := PlantedReport{
		Shares:     meanOf(all, func(r recovery) float64 { return r.shares }),
		Affinities: meanOf(all, func(r recovery) float64 { return r.affinities }),
		Misplaced:  meanOf(all, func(r recovery) float64 { return r.misplaced }),
	}
	for _, r := range all {
		report.Degree += r.degree / float64(len(all))
		if r.trusted {
			report.Trusted++
		}
	}
	return report, nil
}

// try draws data set number index, and fits it.
func (p Planting) try(ctx context.Context, settings inference.Settings, index int) (recovery, error) {
	data, truth := p.draw(rand.New(rand.NewPCG(^settings.Seed, uint64(index))))
	fit, _, err := inference.Fit(ctx, data, p.K, settings, 1)
	if err != nil {
		return recovery{}, err
	}
	r := truth.compare(data, fit)
	r.degree, r.trusted = meanDegree(data), fit.Sampling.Trusted
	return r, nil
}

// compare matches a fit's communities to the true ones, and scores the outgoing shares and W.
func (t truth) compare(data *model.Dataset, fit *inference.Result) (r recovery) {
	var found []float64
	for node := range data.Nodes {
		found = append(found, fit.Shares(model.Out, node)...)
	}
	match := align.Find([][]float64{t.shares}, [][]float64{found}, t.k).Both // by true community: the fit's

	var shares, affinities count
	for node := range data.Nodes {
		row := fit.Row(model.Out, node)
		for community, share := range t.shares[node*t.k:][:t.k] {
			own := match[community]
			r.misplaced += max(row.Value[own]-share, 0) / float64(len(data.Nodes))
			if max(share, row.Value[own]) > leastShare {
				shares.add(row.Low[own]-shareSlack, share, row.High[own]+shareSlack)
			}
		}
	}
	for index, layer := range data.Layers {
		for cell, value := range t.rates {
			if layer.Distribution == model.Bernoulli {
				value = -math.Expm1(-value)
			}
			estimate := fit.Affinity(index, match[cell/t.k], match[cell%t.k])
			affinities.add(estimate.Low, value, estimate.High)
		}
	}
	r.shares, r.affinities = shares.held/shares.all, affinities.held/affinities.all
	return r
}
