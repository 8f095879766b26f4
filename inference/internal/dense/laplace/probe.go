package laplace

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/inference/internal/dense/locality"
	"piham/inference/internal/dense/pieces"
	"piham/internal/base/kernel"
	"piham/model"
)

// The budget for the variances of W and H where the Hessian cannot be inverted.
const (
	probeWork      = 1.5e9 // in the units of gradientWork
	FewestProducts = 48    // with the Hessian, however large the model
	fewestSteps    = 8     // of one solve; more solves help more than longer ones
	mostSteps      = 40
	solveTolerance = 0.02 // on the share of the variance that the last few steps added
)

// gradientWork counts, roughly, the multiplications in one gradient. Unlike a
// time, it is the same on every machine.
func gradientWork(m *model.Model) float64 {
	layout := m.Layout()
	nodes, k := float64(layout.Nodes), float64(layout.K)
	work := 40 * float64(layout.Size)
	for i, layer := range m.Data().Layers {
		pairs := float64(layer.Listed.Len() + layer.Unobserved.Len())
		if m.AllPairs(i) {
			pairs = nodes * nodes
		}
		work += pairs*(3*k+20) + 3*nodes*k*k
	}
	return work
}

// Probe estimates the Laplace variance of each contrast f, which is
// f'H⁻¹f, without forming H. It solves for one contrast at a time if the budget
// allows, and otherwise for several neighbours at once. It reports whether H
// curved upwards in every direction that it met.
func Probe(
	ctx context.Context, m *model.Model, theta []float64, contrasts []Contrast, products, threads int,
) (variances []float64, curved bool, err error) {
	variances = make([]float64, len(contrasts))
	place := locality.ByCommunity(m.Layout(), theta)
	p := newProber(place.Model(m), place.Apply(m.Layout(), theta), threads)
	defer p.close()
	// A category's score is nearly its parameter, so the two must not share a solve.
	raw, curved := m.Layout().Size-m.Layout().Globals, true
	for _, part := range [][2]int{{0, raw}, {raw, len(contrasts)}} {
		count := part[1] - part[0]
		share := max(products*count/len(contrasts), FewestProducts)
		groups := probeGroups(part[0], count, m.Layout().K, share/fewestSteps)
		for _, places := range groups {
			group, found := make([]Contrast, len(places)), make([]float64, len(places))
			for i, at := range places {
				group[i] = contrasts[at]
			}
			curved = p.solve(ctx, group, found, max(fewestSteps, min(share/len(groups), mostSteps))) && curved
			for i, at := range places {
				variances[at] = found[i]
			}
			if err := ctx.Err(); err != nil {
				return nil, false, err
			}
		}
	}
	return variances, curved, nil
}

// probeGroups deals count places, from first on, to about that many solves. It
// deals them in runs of neighbours, each at most one diagonal of a table.
func probeGroups(first, count, k, solves int) [][]int {
	if k%solves == 0 {
		solves++ // or a cell would meet its like from the next layer
	}
	run := max(min(k, (count+solves-1)/solves), 1)
	groups := make([][]int, min(solves, (count+run-1)/run))
	for i := range count {
		groups[i/run%solves] = append(groups[i/run%solves], first+i)
	}
	return groups
}

// ProbeBudget returns how many products with the Hessian Probe may take.
func ProbeBudget(m *model.Model) int { return int(max(probeWork/gradientWork(m), FewestProducts)) }

// A prober solves with the negative Hessian at one point.
type prober struct {
	evaluator      *model.Evaluator
	runner         *pieces.Runner
	preconditioner model.Preconditioner
	globals        int
	guesses        []float64 // the preconditioner's variances of the global parameters

	theta, slope, residual, direction, product, work []float64
}

func newProber(m *model.Model, theta []float64, threads int) *prober {
	p := &prober{
		evaluator: m.Evaluator(threads), runner: pieces.NewRunner(m.Layout(), 1, threads),
		globals: m.Layout().Globals, theta: theta,
	}
	for _, vector := range []*[]float64{&p.slope, &p.residual, &p.direction, &p.product, &p.work} {
		*vector = kernel.Floats(len(theta))
	}
	p.evaluator.LogPosterior(theta, p.slope)
	p.evaluator.PreconditionAtLast(&p.preconditioner)
	p.guesses = guessGlobalVariances(m.Layout(), &p.preconditioner)
	return p
}

func (p *prober) close() {
	p.evaluator.Close()
	p.runner.Close()
}

// guessGlobalVariances returns about what the global parameters' variances would be if all else were known.
func guessGlobalVariances(layout *model.Layout, preconditioner *model.Preconditioner) []float64 {
	guesses := slices.Repeat([]float64{1}, layout.Size-layout.Globals)
	preconditioner.Solve(guesses, guesses, layout.Globals)
	return guesses
}

// solve runs preconditioned conjugate gradients on H x = Σ ±f / (a guess at its
// sd), and reads each contrast's variance off x.
func (p *prober) solve(ctx context.Context, contrasts []Contrast, variances []float64, steps int) (curved bool) {
	weights, guesses := make([]float64, len(contrasts)), make([]float64, len(contrasts))
	clear(p.residual)
	clear(p.direction)
	for i, c := range contrasts {
		for j, weight := range c.Weights {
			guesses[i] += weight * weight * p.guesses[c.Start+j-p.globals]
		}
		weights[i] = float64(1-2*(i%2)) / math.Sqrt(guesses[i])
		floats.AddScaled(p.residual[c.Start:][:len(c.Weights)], weights[i], c.Weights)
	}
	curved = true
	size, length, total, recent := math.Inf(1), 0.0, 0.0, 0.0
	for step := 0; step < steps && recent >= solveTolerance*total && ctx.Err() == nil; step++ {
		size = p.turn(length, size)
		if size == 0 {
			break
		}
		curvature := p.multiply(size)
		curved = curvature > 0
		if !curved {
			break
		}
		length = size / curvature
		for i, c := range contrasts {
			variances[i] += length * c.of(p.direction) / weights[i]
		}
		total, recent = total+length*size, 0.7*recent+length*size
	}
	// An estimate can be too low, where contrasts share a solve or that ends early.
	// The true variance is never far below the guess, so that bounds it.
	for i := range variances {
		if least := 0.7 * guesses[i]; !(variances[i] > least) {
			variances[i] = least
		}
	}
	return curved
}

// turn updates the residual for a step of that length, and sets the next conjugate direction.
// It takes and returns the residual's size, in the preconditioner's norm.
func (p *prober) turn(length, size float64) float64 {
	next := p.runner.Pass(1, func(part pieces.Piece) {
		residual, solved := part.Of(p.residual), part.Of(p.work)
		if length != 0 {
			kernel.Axpy(residual, -length, part.Of(p.product))
		}
		p.preconditioner.Solve(solved, residual, part.First)
		part.Sums[0] = kernel.Dot(residual, solved)
	})[0]
	p.runner.Pass(0, func(part pieces.Piece) {
		kernel.AxpyTo(part.Of(p.direction), next/size, part.Of(p.direction), part.Of(p.work))
	})
	return next
}

// multiply sets product to H × direction, by a difference of gradients, and returns the curvature along direction.
func (p *prober) multiply(size float64) float64 {
	step := 1e-4 / math.Sqrt(size) // moves theta by about that share of a standard deviation
	p.runner.Pass(0, func(part pieces.Piece) {
		kernel.AxpyTo(part.Of(p.work), step, part.Of(p.direction), part.Of(p.theta))
	})
	p.evaluator.LogPosterior(p.work, p.product)
	return p.runner.Pass(1, func(part pieces.Piece) {
		product := part.Of(p.product)
		kernel.AxpyTo(product, -1, product, part.Of(p.slope))
		kernel.Scale(product, 1/step, product)
		part.Sums[0] = kernel.Dot(part.Of(p.direction), product)
	})[0]
}
