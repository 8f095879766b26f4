package optimize

import (
	"context"
	"math"

	"piham/inference/internal/dense/locality"
	"piham/inference/internal/dense/pieces"
	"piham/internal/base/kernel"
	"piham/model"
)

const (
	maxSteps     = 3000
	frozenSteps  = 6  // at first, memberships wait for W, H and activity to suit them
	refreshEvery = 10 // steps between preconditioners
	settleSteps  = 10
)

// Tolerance returns the gain per parameter below which a climb has settled.
// A gain of g per parameter moves the answer by about √(2g) posterior standard
// deviations: 0.001 on a small network, where the whole Hessian must be
// positive definite, and at most 0.03 on a large one.
func Tolerance(size int) float64 {
	scale := float64(size) / 3000
	return min(5e-7*max(scale*scale, 1), 5e-4)
}

// PolishedTolerance is [Tolerance] for a climb that must end on the peak itself.
// The last gains come from single nodes that leave a saddle between two
// communities, which matters to their Laplace Gaussians if to little else.
func PolishedTolerance(size int) float64 {
	const least, most = 1e-8, 5e-4
	const largestExact = 3e4 // parameters; beyond it the last nodes take too many steps
	scale := float64(size) / largestExact
	return min(least*max(scale*scale, 1), most)
}

// Remembered returns how many steps L-BFGS remembers. On a large problem,
// reading them costs more than the log-posterior does.
func Remembered(size int) int {
	if size > locality.CachedParameters {
		return 4
	}
	return 8
}

// An lbfgs is the workspace of preconditioned L-BFGS.
type lbfgs struct {
	*Climb
	runner                  *pieces.Runner
	preconditioner          model.Preconditioner
	gradient                []float64
	nextTheta, nextGradient []float64
	unused                  []pastStep // whose vectors can serve again
	evaluatedElsewhere      bool       // the last evaluation was not at Theta
}

// LBFGS climbs by limited-memory BFGS (Nocedal and Wright, Numerical
// Optimization, section 7.2) with a backtracking line search. The model's
// preconditioner stands in for the first guess at the inverse Hessian, since
// the parameters' curvatures differ by orders of magnitude.
func (c *Climb) LBFGS(ctx context.Context) error { return c.run(ctx, c.lbfgs) }

func (c *Climb) lbfgs(ctx context.Context) error {
	size := len(c.Theta)
	o := &lbfgs{
		Climb:    c,
		runner:   pieces.NewRunner(c.Model.Layout(), 2*Remembered(size)+1, c.Threads),
		gradient: kernel.Floats(size), nextTheta: kernel.Floats(size), nextGradient: kernel.Floats(size),
	}
	defer o.runner.Close()
	c.LogPosterior = c.evaluator.LogPosterior(c.Theta, o.gradient)
	if !isFinite(c.LogPosterior + kernel.Dot(o.gradient, o.gradient)) {
		return ErrNotFinite
	}
	c.Evaluations = max(c.Evaluations, 1)
	c.Stop = StepLimit
	for c.Steps < maxSteps {
		if err := ctx.Err(); err != nil {
			return err
		}
		o.refresh()
		climbed := o.step()
		if !climbed && c.Steps > frozenSteps { // a step with frozen memberships may well find nothing to gain
			c.Stop = Stalled
			if o.gradientVanishes() {
				c.Stop = Converged // as near the top as the digits allow
			}
			break
		}
		if o.settled() && (!c.Polish || o.gradientVanishes()) {
			c.Stop = Converged
			break
		}
	}
	return nil
}

// refresh renews the preconditioner when it is due. Only then does the state
// determine the rest of the climb, so only then is it offered.
func (o *lbfgs) refresh() {
	since := o.Steps - frozenSteps
	due := o.Steps == 0 || since == refreshEvery/2 || since >= 0 && since%refreshEvery == 0
	if !due {
		return
	}
	if o.Steps <= frozenSteps {
		o.forget()
	}
	o.offer()
	if o.evaluatedElsewhere {
		o.evaluator.LogPosterior(o.Theta, o.gradient)
	}
	o.evaluator.PreconditionAtLast(&o.preconditioner)
}

func (o *lbfgs) limit() float64 { return o.Tolerance * float64(len(o.Theta)) }

func (o *lbfgs) settled() bool {
	return o.Steps >= frozenSteps+settleSteps && o.gain(settleSteps) < o.limit()
}

// gradientVanishes reports whether the gradient g is nearly zero. It measures g in the
// posterior's own units, by the gain g' P⁻¹ g / 2 that a Newton step would
// promise if the preconditioner P were the Hessian.
func (o *lbfgs) gradientVanishes() bool {
	step := o.nextTheta // free between steps
	o.preconditioner.Solve(step, o.gradient, 0)
	return kernel.Dot(step, o.gradient)/2 < o.limit()/settleSteps
}

// step takes one step, and reports whether it could climb.
func (o *lbfgs) step() bool {
	value, climbed := o.search()
	if !climbed && len(o.History) > 0 {
		o.forget()
		value, climbed = o.search()
	}
	o.evaluatedElsewhere = !climbed
	if climbed {
		o.remember()
	}
	o.stepped(value, o.progress())
	return climbed
}

// progress guesses how much of the climb is done: from the steps alone at
// first, and then from the gain, which falls about geometrically.
func (o *lbfgs) progress() float64 {
	const stepsToHalfWay = 70
	done := float64(o.Steps+1) / float64(o.Steps+1+stepsToHalfWay)
	if o.Steps > frozenSteps+settleSteps {
		first := max(o.Trace[frozenSteps+settleSteps]-o.Trace[frozenSteps], 2*o.limit())
		fallen := max(math.Log(first/max(o.gain(settleSteps), o.limit()))/math.Log(first/o.limit()), 0)
		done = max(done, fallen*fallen)
	}
	return done
}

// solve applies the preconditioner to a piece.
func (o *lbfgs) solve(dst, r []float64, first int) {
	o.preconditioner.Solve(dst, r, first)
	if l := o.Model.Layout(); o.Steps < frozenSteps {
		for at := 0; at < min(len(dst), l.Globals-first); at += l.SideSize {
			clear(dst[at : at+l.K])
		}
	}
}

// search backtracks from the proposed point until the log-posterior rises enough.
func (o *lbfgs) search() (value float64, climbed bool) {
	const enough, tries = 1e-4, 30
	promised := o.propose() // the directional derivative along the whole step
	for range tries {
		if !(promised > 1e-14*math.Abs(o.LogPosterior)) {
			break
		}
		value := o.evaluate(o.nextTheta, o.nextGradient)
		shrink := 0.1
		if gain := value - o.LogPosterior; isFinite(value) {
			if gain >= enough*promised {
				return value, true
			}
			// Quadratic interpolation: the maximum of the parabola with this slope and gain.
			shrink = max(shrink, promised/(2*(promised-gain)))
		}
		promised *= shrink
		o.runner.Pass(0, func(p pieces.Piece) {
			step := p.Scratch[0]
			kernel.AxpyTo(step, -1, p.Of(o.Theta), p.Of(o.nextTheta))
			kernel.AxpyTo(p.Of(o.nextTheta), shrink, step, p.Of(o.Theta))
		})
	}
	return o.LogPosterior, false
}
