package calibration

import (
	"context"
	"fmt"
	"math"
	"sync"

	"gonum.org/v1/gonum/stat"

	"piham/inference"
	"piham/internal/base/parallel"
)

// Options say how much to measure. All but Threads and Report decide the figures.
type Options struct {
	Datasets int // at least 2
	Seed     uint64
	Sampling inference.Sampling // without chains, only the fit is measured
	Threads  int
	Report   func(done int) // if set, is called after each data set, by one goroutine at a time
}

// A Report is what one design showed.
type Report struct {
	Degree  float64 // the mean number of ties that a node sends in a layer
	Trusted int     // data sets whose chains passed their diagnostics
	// Those of the Laplace approximation, of a plain fit, and of sampling after it.
	Laplace, Fit, Sampled Coverages
}

// Coverages holds one method's coverage of each kind of quantity.
type Coverages struct{ Memberships, Affinities, Effects Coverage }

// A Coverage is the share of intervals that held the truth, with its standard error over the data sets.
type Coverage struct{ Share, Error float64 }

func (c Coverage) String() string { return fmt.Sprintf("%.1f%% (%.1f)", 100*c.Share, 100*c.Error) }

// Measure draws data sets of a design, fits and samples each, and counts the intervals that hold the truth.
func Measure(ctx context.Context, design Design, options Options) (Report, error) {
	templates, err := newTemplates(design, settings(options.Seed))
	if err != nil {
		return Report{}, err
	}
	trials := make([]trial, options.Datasets)
	var mutex sync.Mutex
	done := 0
	err = parallel.Pool(ctx, options.Threads, len(trials), func(ctx context.Context, i int) (err error) {
		if trials[i], err = templates.try(ctx, options, i); err != nil {
			return fmt.Errorf("%s data set %d: %w", design.Name, i+1, err)
		}
		mutex.Lock()
		defer mutex.Unlock()
		done++
		if options.Report != nil {
			options.Report(done)
		}
		return nil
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
