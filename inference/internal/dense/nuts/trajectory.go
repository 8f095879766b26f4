package nuts

import (
	"math"
	"math/rand/v2"

	"piham/internal/base/kernel"
)

// maxDepth limits a trajectory to 255 steps.
const maxDepth = 8

// Vectors is how many vectors a chain holds at most, its state included.
const Vectors = 17 + 4*maxDepth

// divergence is the error in energy beyond which a trajectory has left the density.
const divergence = 1000

// A trajectory is the workspace of a transition.
type trajectory struct {
	density Density
	ends    [2]point // the trajectory's backward and forward ends
	trees   []tree   // by depth: the later half of a tree that is being built
	whole   tree

	// Of the current transition.
	rng    *rand.Rand
	energy float64
	Transition
}

type point struct{ x, momentum, gradient []float64 }

// A tree is a stretch of the trajectory.
type tree struct {
	first, last, sum []float64 // momenta: at its two ends, and the total
	choice           []float64
	logDensity       float64 // of choice
	logWeight        float64
}

// A Transition describes one move of the chain.
type Transition struct {
	LogDensity float64 // where it ended
	Acceptance float64 // the mean over its steps
	Steps      int
	Diverged   bool
}

func newTrajectory(density Density, size int) *trajectory {
	s := &trajectory{density: density, trees: make([]tree, maxDepth+1), whole: newTree(size)}
	for i := range s.ends {
		s.ends[i] = point{make([]float64, size), make([]float64, size), make([]float64, size)}
	}
	return s
}

func newTree(size int) tree {
	return tree{first: make([]float64, size), last: make([]float64, size), sum: make([]float64, size), choice: make([]float64, size)}
}

func (s *trajectory) scratch(depth int) *tree {
	if s.trees[depth].sum == nil {
		s.trees[depth] = newTree(len(s.whole.sum))
	}
	return &s.trees[depth]
}

// move replaces x by the chain's next draw. That depends on its arguments alone.
func (s *trajectory) move(x []float64, stepSize float64, rng *rand.Rand) Transition {
	back, front, whole := &s.ends[0], &s.ends[1], &s.whole
	whole.logDensity, whole.logWeight = s.density(x, back.gradient), 0
	for i := range back.momentum {
		back.momentum[i] = rng.NormFloat64()
	}
	s.rng, s.Transition = rng, Transition{}
	s.energy = kernel.Dot(back.momentum, back.momentum)/2 - whole.logDensity
	copy(back.x, x)
	copy(front.x, x)
	copy(front.gradient, back.gradient)
	copy(front.momentum, back.momentum)
	copy(whole.sum, back.momentum)

	for depth := range maxDepth {
		side := rng.IntN(2)
		end, added := &s.ends[side], s.scratch(maxDepth)
		copy(whole.first, s.ends[1-side].momentum)
		copy(whole.last, end.momentum)
		if !s.build(added, end, float64(2*side-1)*stepSize, depth) {
			break
		}
		// Favouring the new half over the old moves the chain farther, and keeps it exact.
		if math.Log(rng.Float64()) < added.logWeight-whole.logWeight {
			copy(x, added.choice)
			whole.logDensity = added.logDensity
		}
		if !whole.join(added) {
			break
		}
	}
	s.LogDensity, s.Acceptance = whole.logDensity, s.Acceptance/float64(s.Steps)
	return s.Transition
}

// build makes t the next 2^depth steps from end, and reports whether they neither diverged nor turned.
func (s *trajectory) build(t *tree, end *point, step float64, depth int) bool {
	if depth == 0 {
		return s.leapfrog(t, end, step)
	}
	later := s.scratch(depth)
	if !s.build(t, end, step, depth-1) || !s.build(later, end, step, depth-1) {
		return false
	}
	straight := t.join(later)
	if math.Log(s.rng.Float64()) < later.logWeight-t.logWeight {
		t.choice, later.choice, t.logDensity = later.choice, t.choice, later.logDensity
	}
	return straight
}

func (s *trajectory) leapfrog(t *tree, end *point, step float64) bool {
	kernel.Axpy(end.momentum, step/2, end.gradient)
	kernel.Axpy(end.x, step, end.momentum)
	t.logDensity = s.density(end.x, end.gradient)
	kernel.Axpy(end.momentum, step/2, end.gradient)
	t.logWeight = s.energy + t.logDensity - kernel.Dot(end.momentum, end.momentum)/2
	s.Steps++
	if !(t.logWeight > -divergence) || math.IsInf(t.logWeight, 1) {
		s.Diverged = true
		return false
	}
	s.Acceptance += math.Exp(min(t.logWeight, 0))
	copy(t.first, end.momentum)
	copy(t.last, end.momentum)
	copy(t.sum, end.momentum)
	copy(t.choice, end.x)
	return true
}

// join appends later to t, all but its choice, and reports whether the result
// has not turned. Testing each half with the other's nearest point as well
// catches the turns that a Gaussian's regular orbits hide from the whole.
func (t *tree) join(later *tree) bool {
	straight := ahead(t.first, later.first, t.sum, later.first) && ahead(t.last, later.last, later.sum, t.last) &&
		ahead(t.first, later.last, t.sum, later.sum)
	kernel.Axpy(t.sum, 1, later.sum)
	t.last, later.last = later.last, t.last
	t.logWeight = max(t.logWeight, later.logWeight) + math.Log1p(math.Exp(-math.Abs(t.logWeight-later.logWeight)))
	return straight
}

// ahead reports whether the momenta at both ends point along a + b.
func ahead(first, last, a, b []float64) bool {
	return kernel.Dot(first, a)+kernel.Dot(first, b) > 0 && kernel.Dot(last, a)+kernel.Dot(last, b) > 0
}
