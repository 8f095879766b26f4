package langevin

import (
	"math"
	"math/rand/v2"
	"slices"

	"piham/internal/base/kernel"
)

const (
	// Steps is how many gradients a move takes, unless it must be done again.
	Steps = 10

	// persistence is how long momentum lasts, in the time that a parameter needs
	// to cross one standard deviation. Lasting momentum carries the particle along
	// ridges, where many parameters must move together.
	persistence = 10
	// mostHalvings of the step are tried before a move counts as divergent.
	mostHalvings = 5
)

// A Density returns the log-density at x, up to a constant, and writes its
// gradient. A value that is not finite ends the trajectory.
type Density func(x, gradient []float64) float64

// A State is all that a chain needs to go on. Its fields are exported so that it can be stored.
type State struct {
	Moves    int
	Position []float64
	Momentum []float64 // in units in which it is a standard Gaussian
	Tuning   Tuning
}

// NewState starts a chain at a copy of a point.
func NewState(start []float64) State { return State{Position: slices.Clone(start)} }

// Holds reports whether the state, which may have been read from a file, is that of a chain of that size under way.
func (s *State) Holds(size int) bool {
	return len(s.Position) == size && len(s.Momentum) == size && len(s.Tuning.Curvature) == size && s.Tuning.Step > 0
}

// A Transition describes one move.
type Transition struct {
	LogDensity float64 // where it ended
	Steps      int     // gradients taken
	Diverged   bool    // no step was short enough, so the chain stayed where it was
}

// A Sampler moves one chain.
type Sampler struct {
	density Density
	state   *State
	warmup  int

	logDensity float64   // at the state's position
	gradient   []float64 // likewise
	noise      []float64
	path       trajectory
}

// New returns a sampler whose chain tunes itself in its first warmup moves.
func New(density Density, state *State, warmup int) *Sampler {
	size := len(state.Position)
	s := &Sampler{
		density: density, state: state, warmup: warmup,
		gradient: kernel.Floats(size), noise: kernel.Floats(size), path: newTrajectory(density, size),
	}
	s.Reevaluate()
	if state.Moves > 0 {
		state.Tuning.widths(s.path.widths)
	}
	return s
}

// Reevaluate tells the sampler that the density has changed.
func (s *Sampler) Reevaluate() { s.logDensity = s.density(s.state.Position, s.gradient) }

// Move takes the state to the chain's next draw, which depends on the state and rng alone.
func (s *Sampler) Move(rng *rand.Rand) Transition {
	state, path := s.state, &s.path
	if state.Moves == 0 {
		s.begin(rng)
	}
	drawGaussians(s.noise, rng)
	// A step of varying length cannot resonate with a parameter's own swing.
	step := state.Tuning.Step * (0.8 + 0.4*rng.Float64())
	kept := math.Exp(-Steps * step / persistence)
	tuning := state.Moves < s.warmup
	if state.Moves < s.warmup/2 {
		kept /= 2 // the particle starts cold, at a peak, and takes its energy from the noise
	}

	move, halvings := Transition{Diverged: true}, 0
	for ; halvings <= mostHalvings; halvings++ {
		steps := Steps << halvings
		path.start(state.Position, state.Momentum, s.gradient, s.logDensity, tuning)
		sound := path.run(steps, math.Ldexp(step, -halvings), kept, s.noise)
		move.Steps += path.steps
		if sound {
			move.Diverged = false
			break
		}
	}
	if move.Diverged {
		copy(state.Momentum, s.noise)
	} else {
		s.accept()
	}
	if tuning {
		state.Tuning.learnStep(halvings)
		if !move.Diverged {
			state.Tuning.learnCurvature(path.squares, path.steps, state.Moves)
			state.Tuning.widths(path.widths)
		}
	}
	state.Moves++
	move.LogDensity = s.logDensity
	return move
}

// begin gives a new chain its momentum and its first tuning.
func (s *Sampler) begin(rng *rand.Rand) {
	s.state.Tuning = guessTuning(s.density, s.state.Position, s.gradient, rng)
	s.state.Tuning.widths(s.path.widths)
	s.state.Momentum = kernel.Floats(len(s.gradient))
	drawGaussians(s.state.Momentum, rng)
}

// accept moves the chain to the end of the trajectory.
func (s *Sampler) accept() {
	copy(s.state.Position, s.path.position)
	copy(s.state.Momentum, s.path.momentum)
	copy(s.gradient, s.path.gradient)
	s.logDensity = s.path.logDensity
}

func drawGaussians(dst []float64, rng *rand.Rand) {
	for i := range dst {
		dst[i] = rng.NormFloat64()
	}
}
