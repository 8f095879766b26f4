package calibration

import (
	"context"
	"math/rand/v2"

	"piham/inference"
	"piham/internal/base/align"
	"piham/model"
)

// A trial is the outcome of one data set.
type trial struct {
	degree                float64
	trusted               bool
	laplace, fit, sampled shares
}

// shares are the parts of one result's intervals that hold the truth.
type shares struct{ memberships, affinities, effects float64 }

// templates are one design's problem, with Laplace's intervals and with a plain fit's.
type templates struct{ laplace, plain *inference.Problem }

func newTemplates(design Design, settings inference.Settings) (t templates, err error) {
	if t.plain, err = inference.NewProblem(design.template(), design.K, settings); err != nil {
		return t, err
	}
	settings.Langevin = false
	t.laplace, err = inference.NewProblem(design.template(), design.K, settings)
	return t, err
}

// try draws data set number index, and measures each kind of interval on it.
func (t templates) try(ctx context.Context, options Options, index int) (trial, error) {
	m := t.plain.Model()
	rng := rand.New(rand.NewPCG(^options.Seed, uint64(index)))
	truth := m.DrawPrior(rng)
	data := m.At(truth).Simulate(rng)
	problem, err := t.plain.WithData(data)
	if err != nil {
		return trial{}, err
	}
	restarts := make([]inference.Restart, settings(options.Seed).Restarts)
	for i := range restarts {
		if restarts[i], err = problem.Restart(ctx, i, inference.Control{}); err != nil {
			return trial{}, err
		}
	}
	fit, err := problem.Summarise(ctx, restarts, inference.Control{})
	if err != nil {
		return trial{}, err
	}
	approximate, err := t.laplace.WithData(data)
	if err != nil {
		return trial{}, err
	}
	laplace, err := approximate.Summarise(ctx, restarts, inference.Control{})
	if err != nil {
		return trial{}, err
	}

	truth = renumber(m, truth, laplace)
	outcome := trial{degree: meanDegree(data), laplace: covered(m, truth, laplace), fit: covered(m, truth, fit)}
	if options.Sampling.Chains == 0 {
		return outcome, nil
	}
	sampled, _, err := problem.Sample(ctx, fit, options.Sampling, 1)
	if err != nil {
		return trial{}, err
	}
	outcome.trusted, outcome.sampled = sampled.Sampling.Trusted, covered(m, truth, sampled)
	return outcome, nil
}

// renumber matches the truth's communities to the optimum's, as a chain does with each of its draws.
func renumber(m *model.Model, truth []float64, fit *inference.Result) []float64 {
	point := m.At(truth)
	found, planted := make([][]float64, len(fit.Sides)), make([][]float64, len(fit.Sides))
	for side := range found {
		found[side] = fit.Sides[side].Value
		for node := range m.Layout().Nodes {
			planted[side] = append(planted[side], point.Membership(model.Side(side), node)...)
		}
	}
	renumbered := make([]float64, len(truth))
	match := align.Find(found, planted, fit.K)
	m.Layout().PermuteSides(renumbered, truth, match.Sides, match.Both)
	return renumbered
}

// A count tallies intervals.
type count struct{ held, all float64 }

func (c *count) add(low, truth, high float64) {
	c.all++
	if low <= truth && truth <= high {
		c.held++
	}
}

func covered(m *model.Model, truth []float64, result *inference.Result) shares {
	layout, k, point := m.Layout(), result.K, m.At(truth)
	var memberships, affinities, effects count
	for side, found := range result.Sides {
		for cell := range found.Low {
			share := point.Membership(model.Side(side), cell/k)[cell%k]
			memberships.add(found.Low[cell], share, found.High[cell])
		}
	}
	for layer, table := range result.Affinities {
		for cell, estimate := range table {
			value := m.AffinityValue(layer, truth[layout.Affinity(layer, cell/k, cell%k)])
			affinities.add(estimate.Low, value, estimate.High)
		}
	}
	for attribute, table := range result.Effects {
		values := make([]float64, len(table)/k)
		for c := range k {
			m.EffectValues(values, attribute, truth[layout.Effect(attribute, c, 0):][:len(values)])
			for category, value := range values {
				estimate := table[c*len(values)+category]
				effects.add(estimate.Low, value, estimate.High)
			}
		}
	}
	return shares{memberships.held / memberships.all, affinities.held / affinities.all, effects.held / effects.all}
}
