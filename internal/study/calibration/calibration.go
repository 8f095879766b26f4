package calibration

import (
	"context"
	"fmt"
	"math"
	"sync"

	"gonum.org/v1/gonum/stat"

	"piham/inference"
	"piham/internal/base/parallel"
	"piham/model"
)

// Options say how much to measure. All but Threads and Report decide the figures.
type Options struct {
	Datasets int // at least 2
	Seed     uint64
	Sampling inference.Sampling // for the dense preset; without chains, only the fit is measured
	Threads  int
	Report   func(done int) // if set, is called after each data set, by one goroutine at a time
}

// A Report is what one design showed of the dense preset.
type Report struct {
	Degree  float64 // the mean number of ties that a node sends in a layer
	Trusted int     // data sets whose chains passed their diagnostics
	// Those of the Laplace approximation, of a plain fit, and of sampling after it.
	Laplace, Fit, Sampled Coverages
}

// Coverages holds the part of one method's intervals that held the truth, for each kind of quantity.
type Coverages struct{ Memberships, Affinities, Effects Proportion }

// A Proportion is a mean over the data sets, with its standard error.
type Proportion struct{ Mean, Error float64 }

func (p Proportion) String() string { return fmt.Sprintf("%.1f%% (%.1f)", 100*p.Mean, 100*p.Error) }

// Measure draws data sets of a design, fits and samples each, and counts the intervals that hold the truth.
func Measure(ctx context.Context, design Design, options Options) (Report, error) {
	templates, err := newTemplates(design, settings(options.Seed))
	if err != nil {
		return Report{}, err
	}
	trials, err := tryAll(ctx, design.Name, options, func(ctx context.Context, index int) (trial, error) {
		return templates.try(ctx, options, index)
	})
	if err != nil {
		return Report{}, err
	}
	var report Report
	var laplace, fit, sampled []shares
	for _, t := range trials {
		laplace = append(laplace, t.laplace)
		fit = append(fit, t.fit)
		sampled = append(sampled, t.sampled)
		report.Degree += t.degree / float64(len(trials))
		if t.trusted {
			report.Trusted++
		}
	}
	report.Laplace, report.Fit, report.Sampled = average(laplace), average(fit), average(sampled)
	return report, nil
}

// tryAll returns the outcome of each data set, in order.
func tryAll[T any](
	ctx context.Context, name string, options Options, try func(ctx context.Context, index int) (T, error),
) ([]T, error) {
	outcomes := make([]T, options.Datasets)
	var mutex sync.Mutex
	done := 0
	err := parallel.Pool(ctx, options.Threads, len(outcomes), func(ctx context.Context, i int) (err error) {
		if outcomes[i], err = try(ctx, i); err != nil {
			return fmt.Errorf("%s, data set %d: %w", name, i+1, err)
		}
		mutex.Lock()
		defer mutex.Unlock()
		done++
		if options.Report != nil {
			options.Report(done)
		}
		return nil
	})
	return outcomes, err
}

func average(all []shares) Coverages {
	return Coverages{
		meanOf(all, func(s shares) float64 { return s.memberships }),
		meanOf(all, func(s shares) float64 { return s.affinities }),
		meanOf(all, func(s shares) float64 { return s.effects }),
	}
}

func meanOf[T any](outcomes []T, pick func(T) float64) Proportion {
	values := make([]float64, len(outcomes))
	for i, outcome := range outcomes {
		values[i] = pick(outcome)
	}
	mean, sd := stat.MeanStdDev(values, nil)
	return Proportion{mean, sd / math.Sqrt(float64(len(values)))}
}

// meanDegree is the mean number of ties that a node sends in a layer.
func meanDegree(data *model.Dataset) (degree float64) {
	for _, layer := range data.Layers {
		degree += float64(layer.Ties()) / float64(len(data.Nodes)*len(data.Layers))
	}
	return degree
}
