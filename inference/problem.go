package inference

import (
	"context"
	"errors"

	"piham/inference/internal/blocks"
	"piham/inference/internal/dense/optimize"
	"piham/inference/internal/dense/start"
	"piham/inference/internal/sparse"
	"piham/internal/base/gauge"
	"piham/internal/base/parallel"
	"piham/model"
)

// A Problem is one data set at one K. It is safe for concurrent use, and
// shares the work on their starts between its restarts.
type Problem struct {
	data      *model.Dataset
	k         int
	settings  Settings
	hierarchy *Hierarchy // see From
	earlier   *[]int32   // see Like; a pointer keeps problems comparable
	searched  *shared[[]blocks.Candidate]

	// Of the default model.
	sharedStarts *shared[[]sparse.Start]
	sharedModel  *sharedModel

	// Of the dense presets.
	model     *model.Model
	tolerance float64 // ends a climb: see optimize.Tolerance
	spectral  *start.Spectral
}

// NewProblem checks the data, K and the settings. It is quick.
func NewProblem(data *model.Dataset, k int, settings Settings) (*Problem, error) {
	if err := settings.Validate(); err != nil {
		return nil, err
	}
	if settings.Sparse {
		return newSparseProblem(data, k, settings)
	}
	m, err := model.New(data, k, settings.Model)
	if err != nil {
		return nil, err
	}
	return newProblem(m, settings), nil
}

func newSparseProblem(data *model.Dataset, k int, settings Settings) (*Problem, error) {
	if err := data.Validate(); err != nil {
		return nil, err
	}
	if most := min(len(data.Nodes), sparse.MostK); k < 1 || k > most {
		return nil, &model.KError{K: k, Nodes: most}
	}
	return &Problem{
		data: data, k: k, settings: settings, searched: new(shared[[]blocks.Candidate]),
		sharedStarts: new(shared[[]sparse.Start]), sharedModel: &sharedModel{},
	}, nil
}

func newProblem(m *model.Model, settings Settings) *Problem {
	return &Problem{
		data: m.Data(), k: m.Layout().K, model: m, settings: settings,
		tolerance: optimize.Tolerance(m.Layout().Size),
		searched:  new(shared[[]blocks.Candidate]),
		spectral:  start.NewSpectral(m, settings.Seed),
	}
}

// Model returns the problem's dense model; nil with [Settings.Sparse].
func (p *Problem) Model() *model.Model { return p.model }

// WithData returns the same problem, priors included, on other data of the same shape.
func (p *Problem) WithData(data *model.Dataset) (*Problem, error) {
	if p.settings.Sparse {
		return newSparseProblem(data, p.k, p.settings)
	}
	m, err := p.model.WithData(data)
	if err != nil {
		return nil, err
	}
	return newProblem(m, p.settings), nil
}

// Fit runs every restart on that many threads and summarises them.
func Fit(ctx context.Context, data *model.Dataset, k int, settings Settings, threads int) (*Result, []Restart, error) {
	p, err := NewProblem(data, k, settings)
	if err != nil {
		return nil, nil, err
	}
	return p.fit(ctx, threads)
}

func (p *Problem) fit(ctx context.Context, threads int) (*Result, []Restart, error) {
	restarts, err := p.restarts(ctx, threads)
	if err != nil {
		return nil, nil, err
	}
	result, err := p.Summarise(ctx, restarts, Control{Threads: threads})
	return result, restarts, err
}

func (p *Problem) restarts(ctx context.Context, threads int) ([]Restart, error) {
	restarts := make([]Restart, p.settings.Restarts)
	workers := max(1, min(threads, len(restarts)))
	err := parallel.Pool(ctx, workers, len(restarts), func(ctx context.Context, index int) (err error) {
		follow := gauge.Follow(gauge.Part(ctx, 1/float64(len(restarts))))
		defer follow(1)
		report := func(now Progress) { follow(now.Done) }
		restarts[index], err = p.Restart(ctx, index, Control{Threads: threads / workers, Report: report})
		return err
	})
	return restarts, err
}

var errAllDiverged = errors.New("every restart ran into numbers that are not finite; " +
	"look for extreme values in the data, or choose other distributions")
