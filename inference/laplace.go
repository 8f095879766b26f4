package inference

import (
	"context"
	"math"
	"sync/atomic"

	"gonum.org/v1/gonum/floats"

	"piham/internal/base/kernel"
	"piham/internal/base/parallel"
	"piham/model"
)

// fullHessianLimit is the most parameters for which the whole Hessian is inverted.
const fullHessianLimit = 3000

// A root is the lower-triangular M with covariance = M'M: the inverse of the
// precision's Cholesky factor. What stands above its diagonal means nothing.
type root struct {
	entries []float64
	size    int
}

// newRoot overwrites a precision with its root, and reports whether it was positive definite.
func newRoot(precision []float64, size int, team *parallel.Team) (root, bool) {
	if !kernel.Cholesky(precision, size, team) {
		return root{}, false
	}
	kernel.InvertLower(precision, size, team)
	return root{precision, size}, true
}

// row returns a row up to the diagonal.
func (m root) row(r int) []float64 { return m.entries[r*m.size:][:r+1] }

// variances writes the covariance's diagonal.
func (m root) variances(dst []float64) {
	clear(dst)
	for r := range m.size {
		for i, x := range m.row(r) {
			dst[i] += x * x
		}
	}
}

// centredVariances writes the variances of the parameters from start on, once their mean is removed.
func (m root) centredVariances(dst []float64, start int) {
	clear(dst)
	k := len(dst)
	for r := start; r < m.size; r++ {
		row := m.row(r)[start:min(r+1, start+k)]
		mean := 0.0
		for _, x := range row {
			mean += x
		}
		mean /= float64(k)
		for c, x := range row {
			dst[c] += (x - mean) * (x - mean)
		}
		for c := len(row); c < k; c++ {
			dst[c] += mean * mean
		}
	}
}

// covariance writes the lower triangle of the covariance of k parameters from start on.
func (m root) covariance(dst []float64, start, k int) {
	clear(dst)
	for r := start; r < m.size; r++ {
		row := m.row(r)[start:min(r+1, start+k)]
		for i, x := range row {
			sums := dst[i*k:][:i+1]
			for j, y := range row[:i+1] {
				sums[j] += x * y
			}
		}
	}
}

// variance returns the variance of a contrast.
func (m root) variance(c contrast) (sum float64) {
	for r := c.start; r < m.size; r++ {
		row := m.row(r)[c.start:min(r+1, c.start+len(c.weights))]
		x := floats.Dot(row, c.weights[:len(row)])
		sum += x * x
	}
	return sum
}

// fullRoot returns the root of the whole Laplace covariance, unless the Hessian
// is too large or not positive definite.
func fullRoot(m *model.Model, evaluator *model.Evaluator, theta []float64, team *parallel.Team) (root, bool) {
	if m.Layout().Size > fullHessianLimit {
		return root{}, false
	}
	return newRoot(evaluator.Precision(theta), m.Layout().Size, team)
}

// nodeRoots calls visit, from several goroutines, with the root of each node's
// own covariance, which it must not keep. A block that is not positive definite
// takes a stronger prior until it is; nodeRoots returns how many did.
func nodeRoots(ctx context.Context, m *model.Model, evaluator *model.Evaluator, theta []float64, visit func(node int, own root)) int {
	size := m.Layout().NodeSize
	var repaired atomic.Int64
	evaluator.NodePrecisions(theta, func(node int, block []float64) {
		if ctx.Err() != nil {
			return
		}
		// Factoring spares the upper triangle, so with the diagonal that is a copy of the block.
		diagonal := make([]float64, 0, 128)
		for i := range size {
			diagonal = append(diagonal, block[i*size+i])
		}
		own, ok := newRoot(block, size, nil)
		if !ok {
			repaired.Add(1)
		}
		for extra := 1.0; !ok; extra *= 2 {
			const hopeless = 1e12 // the block is not finite, and the prior stands in for it
			for i := range size {
				_, sd := m.Prior(node*size + i)
				for j := range i {
					block[i*size+j] = block[j*size+i]
				}
				block[i*size+i] = diagonal[i] + extra/(sd*sd)
				if extra > hopeless {
					clear(block[i*size:][:i])
					block[i*size+i] = 1 / (sd * sd)
				}
			}
			own, ok = newRoot(block, size, nil)
		}
		visit(node, own)
	})
	return int(repaired.Load())
}

// addLaplace gives a result the uncertainty of the Gaussian at its optimum.
func (p *Problem) addLaplace(ctx context.Context, r *Result, team *parallel.Team) error {
	layout := p.model.Layout()
	evaluator := p.model.Evaluator(team.Threads())
	defer evaluator.Close()
	r.Variance = kernel.Floats(layout.Size)
	for side := range r.Sides {
		r.Sides[side].CentredSD = kernel.Floats(layout.Nodes * r.K)
	}
	centre := func(node int, covariance root, offset int) {
		for side := range r.Sides {
			sd := r.Sides[side].CentredSD[node*r.K:][:r.K]
			covariance.centredVariances(sd, layout.Membership(model.Side(side), node)-offset)
			for c, variance := range sd {
				sd[c] = math.Sqrt(variance)
			}
		}
	}
	contrasts := globalContrasts(p.model, r.Optimum)
	variances := make([]float64, len(contrasts))

	full, whole := fullRoot(p.model, evaluator, r.Optimum, team)
	if whole {
		r.Source = Laplace
		full.variances(r.Variance)
		overNodes(team, layout.Nodes, func(first, end int) {
			for node := first; node < end; node++ {
				centre(node, full, 0)
			}
		})
		team.Run(len(contrasts), func(i, _ int) { variances[i] = full.variance(contrasts[i]) })
	} else {
		r.Source = PerNodeLaplace
		repaired := nodeRoots(ctx, p.model, evaluator, r.Optimum, func(node int, own root) {
			own.variances(r.Variance[node*own.size:][:own.size])
			centre(node, own, node*own.size)
		})
		curved, err := probeVariances(ctx, p.model, r.Optimum, contrasts, variances, probeBudget(p.model), team.Threads())
		if err != nil {
			return err
		}
		// A large fit stops a hair short of its peak, which leaves the odd node on a slope.
		switch {
		case layout.Size <= fullHessianLimit || repaired > layout.Nodes/1000:
			r.Warnings = append(r.Warnings, notPositiveDefinite)
		case !curved:
			r.Warnings = append(r.Warnings, roughGlobals)
		}
	}
	r.setGlobalIntervals(p.model, contrasts, variances)
	for side := range r.Sides {
		r.Sides[side].addDirichlets(layout, model.Side(side), r.Variance, team)
	}
	if whole {
		r.widenTowards(skewedMean(evaluator, full, r.Optimum, p.settings.Seed), p.model, full, team)
	}
	return nil
}

// The warnings that sampling makes obsolete.
const (
	notPositiveDefinite = "The intervals are rough, since the best restart is not quite at a peak " +
		"(the Hessian is not positive definite). Sample the posterior for better ones."
	roughGlobals = "The intervals of W and H may be too narrow, since the best restart is not quite at a peak " +
		"(the Hessian is not positive definite). Sample the posterior for better ones."
)

// Covariance returns the whole Laplace covariance, row-major, in the order of
// result.Optimum. It is nil unless the fit's intervals came from the full Hessian.
func (p *Problem) Covariance(ctx context.Context, result *Result, threads int) ([]float64, error) {
	if err := p.checkFit(result); err != nil || result.Variance == nil {
		return nil, err
	}
	team, evaluator := parallel.NewTeam(threads), p.model.Evaluator(max(threads, 1))
	defer team.Close()
	defer evaluator.Close()
	full, ok := fullRoot(p.model, evaluator, result.Optimum, team)
	if !ok {
		return nil, nil
	}
	// Transposed, the root's columns are contiguous, and an entry of the covariance is the product of two.
	n := full.size
	for r := range n {
		for c, x := range full.row(r) {
			full.entries[c*n+r] = x
		}
	}
	covariance := make([]float64, n*n)
	const band = 16
	team.Run((n+band-1)/band, func(b, _ int) {
		for j := b * band; j < n && ctx.Err() == nil; j++ {
			for i := b * band; i < (b+1)*band && i <= j; i++ {
				x := kernel.Dot(full.entries[i*n+j:(i+1)*n], full.entries[j*n+j:(j+1)*n])
				covariance[i*n+j], covariance[j*n+i] = x, x
			}
		}
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return covariance, nil
}
