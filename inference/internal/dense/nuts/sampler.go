package nuts

import (
	"math"
	"math/rand/v2"
	"slices"

	"piham/internal/base/kernel"
)

// A Density returns the log-density at x, up to a constant, and writes its
// gradient. A value that is not finite ends the trajectory as a divergence.
type Density func(x, gradient []float64) float64

// A State is all that a chain needs to go on. Its fields are exported so that it can be stored.
type State struct {
	Moves    int
	Position []float64
	Widths   []float64
	Tuner    tuner
	Window   window
}

// NewState starts a chain at the origin.
func NewState(size int) State {
	return State{Position: make([]float64, size), Widths: slices.Repeat([]float64{1}, size), Tuner: newTuner(math.Pow(float64(size), -0.25))}
}

// Holds reports whether the state, which may have been read from a file, is of that size.
func (s *State) Holds(size int) bool {
	return len(s.Position) == size && len(s.Widths) == size && (len(s.Window.Sums) == 0 || len(s.Window.Sums) == 3*size)
}

// A Sampler moves one chain.
type Sampler struct {
	state      *State
	warmup     int
	trajectory *trajectory
	x, work    []float64
}

// New returns a sampler whose chain tunes itself in its first warmup moves.
func New(density Density, state *State, warmup int) *Sampler {
	size := len(state.Position)
	s := &Sampler{state: state, warmup: warmup, x: make([]float64, size), work: make([]float64, size)}
	// The trajectory sees each coordinate in units of its width.
	s.trajectory = newTrajectory(func(x, gradient []float64) float64 {
		kernel.Mul(s.work, x, state.Widths)
		logDensity := density(s.work, gradient)
		kernel.Mul(gradient, gradient, state.Widths)
		return logDensity
	}, size)
	return s
}

// Move takes the state to the chain's next draw, which depends on the state and rng alone.
func (s *Sampler) Move(rng *rand.Rand) Transition {
	state := s.state
	stepSize := state.Tuner.next()
	if state.Moves >= s.warmup {
		stepSize = state.Tuner.tuned()
	}
	for i, width := range state.Widths {
		s.x[i] = state.Position[i] / width
	}
	move := s.trajectory.move(s.x, stepSize, rng)
	kernel.Mul(state.Position, s.x, state.Widths)
	if state.Moves++; state.Moves <= s.warmup {
		s.tune(move)
	}
	return move
}

// tune leaves the first moves to find the bulk of the density, learns the
// widths in two windows, and keeps the last third for the step size alone.
func (s *Sampler) tune(move Transition) {
	state := s.state
	state.Tuner.learn(move.Acceptance)
	const shortest = 40 // warm-up that is long enough for the windows
	first, second := s.warmup/4, 2*s.warmup/3
	if s.warmup < shortest || state.Moves <= s.warmup/15 || state.Moves > second {
		return
	}
	gradient := s.trajectory.ends[0].gradient // free between moves
	s.trajectory.density(s.x, gradient)
	state.Window.learn(s.x, gradient)
	if state.Moves == first || state.Moves == second {
		for i := range state.Widths {
			state.Widths[i] *= state.Window.width(i)
		}
		state.Window, state.Tuner = window{}, newTuner(state.Tuner.tuned())
	}
}
