package session

import (
	"piham/inference"
	"piham/internal/cli/cmdline"
	"piham/internal/runs"
	"piham/internal/runs/pool"
	"piham/internal/runs/store"
	"piham/model"
)

// A Method is a way to arrive at K.
type Method int

// The methods.
const (
	FoundK        Method = iota // the one that the search finds
	GivenK                      // the user's own
	BestPredictor               // the one of several that predicts held-out data best
)

// A Plan is all that makes a new run. Equal plans make the same run.
type Plan struct {
	Data     *model.Dataset
	Settings inference.Settings
	// UsualRestarts leaves their number to the data and the method, in place of the one in Settings.
	UsualRestarts bool

	Method Method
	K      int    // for GivenK
	Ks     string // for BestPredictor, as FormatKs writes them

	Threads       int
	Slurm         bool
	SbatchOptions string
	Parent        string // the folder under which the run is saved
	Like          string // the run whose numbers, colours and names it keeps, or ""
}

// Estimate says what the plan will take, or why it cannot run here. It is slow on large data.
func (p Plan) Estimate() (pool.Estimate, error) {
	p.Settings.Restarts = p.Restarts()
	return runs.EstimateWork(p.Data, p.Settings, p.work())
}

// Restarts returns how many the run will have.
func (p Plan) Restarts() int {
	if p.UsualRestarts {
		return runs.UsualRestarts(p.Data, p.Settings, p.work())
	}
	return p.Settings.Restarts
}

func (p Plan) work() store.Work {
	work := store.Work{Kind: store.FitWork, Threads: p.Threads, Slurm: p.Slurm}
	if p.Slurm {
		work.SbatchOptions = p.SbatchOptions
	}
	switch p.Method {
	case FoundK: // a fit without a K
	case GivenK:
		work.K = p.K
	case BestPredictor:
		work.Kind = store.SelectWork
		work.Ks, _ = cmdline.ParseKs(p.Ks) // they were checked when they were typed
	}
	return work
}
