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

	layer    layerPass
	effects  [][]float64  // g(H) by attribute
	features *featurePass // nil without any

	// sizes holds a row for each cohort, and bySizes the prior's gradient by its nodes' memberships.
	sizes, bySizes []float64

	// parts holds each chunk's share of the sums that are under way.
	parts    []float64
	partSize int
	scratch  []scratch // by worker

	theta, gradient []float64
	attribute       int // the one being summed
	jobs            jobs
}

// jobs holds the methods that the team runs, bound once so that no call allocates.
type jobs struct {
	forward, backward, attribute, beginLayer, tile, endLayer func(index, worker int)
}

// Evaluator returns a workspace that uses up to that many threads. Its results
// do not depend on their number. Close it after use.
func (m *Model) Evaluator(threads int) *Evaluator {
	e := &Evaluator{
		model:  m,
		layout: &m.layout,
		plan:   m.plan(),
		team:   parallel.NewTeam(threads),
		stride: kernel.Stride(m.layout.K),
	}
	e.plain = e.newView(m.needsPlainGradient())
	e.scaled = e.plain
	if m.hasActivity() {
		e.scaled = e.newView(true)
		for side := range m.layout.Sides {
			e.activity[side] = make([]float64, m.layout.Nodes)
		}
		e.activity[In] = e.activity[m.layout.Sides-1]
	}
	e.sizes = make([]float64, len(m.cohorts)*e.stride)
	e.bySizes = make([]float64, len(e.sizes))
	e.partSize = max(1, e.layer.allocate(e), len(e.sizes))
	for _, c := range m.attributes {
		e.effects = append(e.effects, make([]float64, c.width*e.stride))
		e.partSize = max(e.partSize, c.width*e.stride+2)
	}
	if m.hasFeatures() {
		e.features = e.newFeaturePass()
		e.partSize = max(e.partSize, e.stride+1)
	}
	e.parts = make([]float64, m.chunks()*e.partSize)
	for range e.team.Threads() {
		e.scratch = append(e.scratch, newScratch(min(chunkSize, m.layout.Nodes)*e.stride))
	}
	e.jobs = jobs{e.forward, e.backward, e.attributeChunk, e.beginLayerChunk, e.tile, e.endLayerChunk}
	return e
}

// needsPlainGradient reports whether any column takes the memberships without their activity.
func (m *Model) needsPlainGradient() bool {
	plain := func(c column) bool { return !c.active }
	return len(m.attributes) > 0 || m.hasFeatures() || slices.ContainsFunc(m.layers, plain)
}

// Close ends the evaluator's threads.
func (e *Evaluator) Close() { e.team.Close() }

// LogPosterior returns the log-posterior, with all constants, and writes its
// gradient. It allocates nothing.
//
// It is reverse-mode differentiation by hand: a forward pass turns the nodes'
// parameters into rows, each column adds its gradient by those rows, and a
// backward pass carries the sum back to the parameters.
func (e *Evaluator) LogPosterior(theta, gradient []float64) float64 {
	e.theta, e.gradient = theta, gradient
	total := e.plan.constant
	for p := e.layout.Globals; p < e.layout.Size; p++ {
		mean, sd := e.model.Prior(p)
		z := (theta[p] - mean) / sd
		total -= z * z / 2
		gradient[p] = -z / sd
	}
	total += e.sumSizes(e.sumChunks(e.jobs.forward, len(e.sizes)))
	for layer := range e.plan.layers {
		total += e.sumLayer(layer)
	}
	for attribute := range e.plan.attributes {
		total += e.sumAttribute(attribute)
	}
	if e.features != nil {
		total += e.sumFeatures()
	}
	return total + e.sumChunks(e.jobs.backward, 1)[0]
}

// addByScale adds a derivative by a column's scale to the gradient.
func (e *Evaluator) addByScale(c *column, byScale float64) {
	if c.estimatesScale {
		e.gradient[c.scale] += byScale * (c.scaleAt(e.theta) - scaleFloor)
	}
}
