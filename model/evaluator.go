package model

import (
	"slices"

	"piham/internal/base/kernel"
	"piham/internal/base/parallel"
)

// An Evaluator holds the workspace for one goroutine's evaluations.
type Evaluator struct {
	model  *Model
	layout *Layout
	plan   *plan
	team   *parallel.Team
	stride int // of a node's row in the matrices below

	// plain holds the memberships u and v. scaled holds exp(a) u and exp(b) v,
	// or is plain in a model without activity.
	plain, scaled *view
	activity      [2][]float64 // exp(a), exp(b)

	layer   layerPass
	effects [][]float64 // g(H) by attribute

	// parts holds each chunk's share of the sums that are under way.
	parts    []float64
	partSize int
	scratch  []scratch // by worker

	theta, gradient []float64
	attribute       int // the one being summed
	jobs            jobs
}

// A view is a matrix with a row per node for each side, and the log-likelihood's
// gradient by it. Where U = V both sides are one matrix.
type view struct {
	rows, gradient [2][]float64
}

type scratch struct {
	mean, slope []float64    // of a batch
	rows, more  []float64    // of a chunk
	extra       [4][]float64 // the same, made on first use
}

// spare returns cleared matrices of that size.
func (s *scratch) spare(size int) [4][]float64 {
	for i := range s.extra {
		s.extra[i] = slices.Grow(s.extra[i][:0], size)[:size]
		clear(s.extra[i])
	}
	return s.extra
}

// jobs holds the methods that the team runs, bound once so that no call allocates.
type jobs struct {
	forward, backward, attribute, beginLayer, tile, endLayer func(index, worker int)
}

// Evaluator returns a workspace that uses up to that many threads. Its results
// do not depend on their number. Close it after use.
func (m *Model) Evaluator(threads int) *Evaluator {
	e := &Evaluator{model: m, layout: &m.layout, plan: m.plan(), team: parallel.NewTeam(threads), stride: kernel.Stride(m.layout.K)}
	e.plain = e.newView(m.needsPlainGradient())
	e.scaled = e.plain
	if m.hasActivity() {
		e.scaled = e.newView(true)
		for side := range m.layout.Sides {
			e.activity[side] = make([]float64, m.layout.Nodes)
		}
	}
	e.partSize = max(1, e.layer.allocate(e))
	for _, c := range m.attributes {
		e.effects = append(e.effects, make([]float64, c.width*e.stride))
		e.partSize = max(e.partSize, c.width*e.stride+2)
	}
	e.parts = make([]float64, m.chunks()*e.partSize)
	rows := min(chunkSize, m.layout.Nodes) * e.stride
	for range e.team.Threads() {
		e.scratch = append(e.scratch, scratch{
			mean: make([]float64, chunkSize), slope: make([]float64, chunkSize),
			rows: make([]float64, rows), more: make([]float64, rows),
		})
	}
	e.jobs = jobs{e.forward, e.backward, e.attributeChunk, e.beginLayerChunk, e.tile, e.endLayerChunk}
	return e
}

// needsPlainGradient reports whether any column takes the memberships without their activity.
func (m *Model) needsPlainGradient() bool {
	return len(m.attributes) > 0 || slices.ContainsFunc(m.layers, func(c column) bool { return !c.active })
}

func (e *Evaluator) newMatrix() []float64 { return kernel.Floats(e.layout.Nodes * e.stride) }

func (e *Evaluator) newView(withGradient bool) *view {
	v := &view{}
	for side := range v.rows {
		if side == e.layout.Sides {
			v.rows[In], v.gradient[In] = v.rows[Out], v.gradient[Out]
			break
		}
		v.rows[side] = e.newMatrix()
		if withGradient {
			v.gradient[side] = e.newMatrix()
		}
	}
	return v
}

func (e *Evaluator) viewOf(c *column) *view {
	if c.active {
		return e.scaled
	}
	return e.plain
}

// Close ends the evaluator's threads.
func (e *Evaluator) Close() { e.team.Close() }

// LogPosterior returns the log-posterior, with all constants, and writes its
// gradient. It allocates nothing.
func (e *Evaluator) LogPosterior(theta, gradient []float64) float64 {
	e.theta, e.gradient = theta, gradient
	total := e.plan.constant
	for p := e.layout.Globals; p < e.layout.Size; p++ {
		mean, sd := e.model.Prior(p)
		z := (theta[p] - mean) / sd
		total -= z * z / 2
		gradient[p] = -z / sd
	}
	e.team.Run(e.model.chunks(), e.jobs.forward)
	for layer := range e.plan.layers {
		total += e.sumLayer(layer)
	}
	for attribute := range e.plan.attributes {
		total += e.sumAttribute(attribute)
	}
	return total + e.sumChunks(e.jobs.backward, 1)[0]
}

// sumChunks runs a job on every chunk, and adds up the first size entries of their parts.
func (e *Evaluator) sumChunks(job func(chunk, worker int), size int) []float64 {
	e.team.Run(e.model.chunks(), job)
	sum := e.parts[:size]
	for chunk := 1; chunk < e.model.chunks(); chunk++ {
		kernel.Axpy(sum, 1, e.parts[chunk*e.partSize:][:size])
	}
	return sum
}

// part returns a chunk's share of the sums, cleared.
func (e *Evaluator) part(chunk, size int) []float64 {
	part := e.parts[chunk*e.partSize:][:size]
	clear(part)
	return part
}

func (e *Evaluator) span(chunk int) (first, end int) {
	return chunk * chunkSize, min((chunk+1)*chunkSize, e.layout.Nodes)
}

// of returns a chunk's rows of a matrix.
func (e *Evaluator) of(matrix []float64, chunk int) []float64 {
	first, end := e.span(chunk)
	return matrix[first*e.stride : end*e.stride]
}

// row returns the K entries of a node's row.
func (e *Evaluator) row(matrix []float64, node int) []float64 {
	return matrix[node*e.stride:][:e.layout.K]
}

// forward turns a chunk's parameters into memberships, and clears their gradients.
func (e *Evaluator) forward(chunk, _ int) {
	first, end := e.span(chunk)
	k := e.layout.K
	for side := range Side(e.layout.Sides) {
		u, activity := e.of(e.plain.rows[side], chunk), e.activity[side]
		raw := e.theta[e.layout.Membership(side, first):]
		kernel.SoftmaxOf(u, raw, k, e.layout.NodeSize)
		if g := e.plain.gradient[side]; g != nil {
			clear(e.of(g, chunk))
		}
		if activity == nil {
			continue
		}
		activity = activity[first:end]
		for i := range activity {
			activity[i] = raw[i*e.layout.NodeSize+k]
		}
		kernel.Exp(activity, activity)
		kernel.ScaleRows(e.of(e.scaled.rows[side], chunk), u, activity, k)
		clear(e.of(e.scaled.gradient[side], chunk))
	}
}

// backward carries a chunk's gradient back through the softmax, and adds the nodes' priors.
func (e *Evaluator) backward(chunk, worker int) {
	first, end := e.span(chunk)
	k, n, step, s := e.layout.K, end-first, e.layout.NodeSize, &e.scratch[worker]
	precision := 1 / (e.model.options.MembershipSD * e.model.options.MembershipSD)
	prior := 0.0
	for side := range Side(e.layout.Sides) {
		at := e.layout.Membership(side, first)
		raw, dst, byU := e.theta[at:], e.gradient[at:], e.of(e.scaled.gradient[side], chunk)
		if activity := e.activity[side]; activity != nil {
			byX, byActivity := byU, s.slope[:n]
			kernel.PairDots(byActivity, e.of(e.scaled.rows[side], chunk), byX, counting[:n], counting[:n], e.stride)
			byU = s.rows[:len(byX)]
			kernel.ScaleRows(byU, byX, activity[first:end], k)
			if g := e.plain.gradient[side]; g != nil {
				kernel.Axpy(byU, 1, e.of(g, chunk))
			}
			pull := 1 / (e.model.activitySD[side] * e.model.activitySD[side])
			for i, slope := range byActivity {
				a := raw[i*step+k]
				dst[i*step+k] = slope - pull*a
				prior += pull * a * a
			}
		}
		prior += precision * kernel.SoftmaxGradient(dst, raw, e.of(e.plain.rows[side], chunk), byU, k, step, precision)
	}
	e.part(chunk, 1)[0] = -prior / 2
}

// addByScale adds a derivative by a column's scale to the gradient.
func (e *Evaluator) addByScale(c *column, byScale float64) {
	if c.estimatesScale {
		e.gradient[c.scale] += byScale * (c.scaleAt(e.theta) - scaleFloor)
	}
}
