package optimize

import (
	"context"
	"errors"
	"io"
	"math"
	"runtime"

	"piham/inference/internal/dense/locality"
	"piham/model"
)

// A Stop says why a climb ended.
type Stop string

// The reasons to stop.
const (
	Converged Stop = "converged"
	StepLimit Stop = "step limit"
	Stalled   Stop = "line search failed" // though the gradient is not zero
)

// ErrNotFinite ends a climb that met a log-posterior or a gradient that is not finite.
var ErrNotFinite = errors.New("the log-posterior is not finite")

// An Outcome is how far a climb has come.
type Outcome struct {
	Index, Retries int // which restart and attempt this is; the climb only stores them
	LogPosterior   float64
	Steps          int
	Evaluations    int
	Stop           Stop
}

// State is all that a climb needs to go on to the same digits.
type State struct {
	Outcome
	Place   locality.Numbering // of the nodes in all the vectors below
	Theta   []float64
	Trace   []float64   // the log-posterior after each step
	Memory  [][]float64 // Adam's moments
	History []pastStep  // of L-BFGS, oldest first
	Stretch float64     // L-BFGS's scale factor on the preconditioner, s'y / y'P⁻¹y
	Done    float64     // a guess at the share of the climb that is done
}

// A Climb is one ascent under way. Set the exported fields, give it a point
// with Start or Restore, and call LBFGS or Adam.
type Climb struct {
	Model   *model.Model
	Threads int
	// Tolerance is the gain per parameter below which L-BFGS has settled: see [Tolerance].
	Tolerance float64
	// Polish makes L-BFGS go on until the gradient has vanished as well.
	Polish bool
	// Report, if set, is called after every step.
	Report func(step int, logPosterior, done float64)
	// Offer, if set, is called between steps with a function that writes the state.
	Offer func(write func(io.Writer) error)

	State
	evaluator *model.Evaluator
}

// Start sets the first point, which the climb may overwrite.
func (c *Climb) Start(theta []float64) {
	c.Place = locality.ByCommunity(c.Model.Layout(), theta)
	c.Theta = c.Place.Apply(c.Model.Layout(), theta)
}

// Point returns where the climb stands, under the nodes' own numbers.
func (c *Climb) Point() []float64 { return c.Place.Inverse().Apply(c.Model.Layout(), c.Theta) }

// run gives a method its evaluator for as long as it runs.
func (c *Climb) run(ctx context.Context, method func(context.Context) error) error {
	c.evaluator = c.Place.Model(c.Model).Evaluator(max(c.Threads, 1))
	defer func() {
		c.evaluator.Close()
		c.evaluator = nil
	}()
	Collect(len(c.Theta))
	return method(ctx)
}

// Collect frees, on a problem of very many parameters, what one stage has left,
// so that the next uses that memory again. Left alone, the heap would double first.
func Collect(parameters int) {
	if parameters > 10*locality.CachedParameters {
		runtime.GC()
	}
}

func (c *Climb) evaluate(theta, gradient []float64) float64 {
	c.Evaluations++
	return c.evaluator.LogPosterior(theta, gradient)
}

// stepped records a step, and a guess at how much of the climb is done.
func (c *Climb) stepped(logPosterior, done float64) {
	c.Steps++
	c.LogPosterior = logPosterior
	c.Trace = append(c.Trace, logPosterior)
	c.Done = max(c.Done, done)
	if c.Report != nil {
		c.Report(c.Steps, logPosterior, c.Done)
	}
}

func (c *Climb) offer() {
	if c.Offer != nil {
		c.Offer(c.save)
	}
}

// gain is how much the log-posterior rose over the last steps, or over all if they were fewer.
func (c *Climb) gain(steps int) float64 {
	return c.LogPosterior - c.Trace[max(len(c.Trace)-1-steps, 0)]
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
