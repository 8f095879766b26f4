package calibration

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"sync"

	"gonum.org/v1/gonum/stat"

	"piham/inference"
	"piham/internal/base/align"
	"piham/internal/base/parallel"
	"piham/model"
)

// Options say how much to measure. All but Threads and Report decide the figures.
type Options struct {
	Datasets int // at least 2
	Seed     uint64
	Sampling inference.Sampling
	Threads  int
	Report   func(done int) // if set, is called after each data set, by one goroutine at a time
}

// A Report is what one design showed.
type Report struct {
	Degree           float64 // the mean number of ties that a node sends in a layer
	Trusted          int     // data sets whose chains passed their diagnostics
	Laplace, Sampled Coverages
}

// Coverages holds one method's coverage of each kind of quantity.
type Coverages struct{ Memberships, Affinities, Effects Coverage }

// A Coverage is the share of intervals that held the truth, with its standard error over the data sets.
type Coverage struct{ Share, Error float64 }

func (c Coverage) String() string { return fmt.Sprintf("%.1f%% (%.1f)", 100*c.Share, 100*c.Error) }

// A trial is the outcome of one data set.
type trial struct {
	degree           float64
	trusted          bool
	laplace, sampled shares
}

type shares struct{ memberships, affinities, effects float64 }

// Measure draws data sets of a design, fits and samples each, and counts the intervals that hold the truth.
func Measure(ctx context.Context, design Design, options Options) (Report, error) {
	template, err := inference.NewProblem(design.template(), design.K, settings(options.Seed))
	if err != nil {
		return Report{}, err
	}
	trials := make([]trial, options.Datasets)
	var mutex sync.Mutex
	done := 0
	err = parallel.Pool(ctx, options.Threads, len(trials), func(ctx context.Context, i int) (err error) {
		if trials[i], err = try(ctx, template, options, i); err != nil {
			return fmt.Errorf("%s data set %d: %w", design.Name, i+1, err)
		}
		mutex.Lock()
		defer mutex.Unlock()
		if done++; options.Report != nil {
			options.Report(done)
		}
		return nil
	})
	if err != nil {
		return Report{}, err
	}
	var report Report
	var laplace, sampled []shares
	for _, t := range trials {
		laplace, sampled = append(laplace, t.laplace), append(sampled, t.sampled)
		if report.Degree += t.degree / float64(len(trials)); t.trusted {
			report.Trusted++
		}
	}
	report.Laplace, report.Sampled = average(laplace), average(sampled)
	return report, nil
}

func average(all []shares) Coverages {
	of := func(pick func(shares) float64) Coverage {
		values := make([]float64, len(all))
		for i, s := range all {
			values[i] = pick(s)
		}
		mean, sd := stat.MeanStdDev(values, nil)
		return Coverage{mean, sd / math.Sqrt(float64(len(values)))}
	}
	return Coverages{
		of(func(s shares) float64 { return s.memberships }),
		of(func(s shares) float64 { return s.affinities }),
		of(func(s shares) float64 { return s.effects }),
	}
}

func try(ctx context.Context, template *inference.Problem, options Options, index int) (trial, error) {
	m := template.Model()
	rng := rand.New(rand.NewPCG(^options.Seed, uint64(index)))
	truth := m.DrawPrior(rng)
	data := m.At(truth).Simulate(rng)
	problem, err := template.WithData(data)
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
	sampled, _, err := problem.Sample(ctx, fit, options.Sampling, 1)
	if err != nil {
		return trial{}, err
	}
	truth = renumber(m, truth, fit)
	t := trial{trusted: sampled.Sampling.Trusted, laplace: covered(m, truth, fit), sampled: covered(m, truth, sampled)}
	for _, layer := range data.Layers {
		t.degree += float64(layer.Ties()) / float64(len(data.Nodes)*len(data.Layers))
	}
	return t, nil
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
	if c.all++; low <= truth && truth <= high {
		c.held++
	}
}

func covered(m *model.Model, truth []float64, result *inference.Result) shares {
	layout, k, point := m.Layout(), result.K, m.At(truth)
	var memberships, affinities, effects count
	for side, found := range result.Sides {
		for cell := range found.Low {
			memberships.add(found.Low[cell], point.Membership(model.Side(side), cell/k)[cell%k], found.High[cell])
		}
	}
	for layer, table := range result.Affinities {
		for cell, estimate := range table {
			affinities.add(estimate.Low, m.AffinityValue(layer, truth[layout.Affinity(layer, cell/k, cell%k)]), estimate.High)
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
