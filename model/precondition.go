package model

import (
	"math"

	"piham/internal/base/kernel"
)

// A Preconditioner is a positive definite guess at the negative Hessian that
// is solved in O(Size). It is diagonal, but for each side of a node, where it is
//
//	J' diag(c) J + λ I,   J = I - 1 u'
//
// with u the memberships and λ their prior's precision. So it knows that only
// the prior resists adding a constant to a row of U. c is the information that
// the node would have if each of its partners lay wholly in one community,
// which takes no pass over the ties.
type Preconditioner struct {
	evaluator  *Evaluator
	inverse    []float64 // 1/(c + λ) for memberships, 1/curvature for the rest
	shares     []float64 // u, in the places of U
	workspaces []informationWorkspace
}

// Precondition fits p, whose zero value is ready, to the curvature at theta.
func (e *Evaluator) Precondition(p *Preconditioner, theta []float64) {
	p.attach(e)
	e.LogPosterior(theta, p.shares) // p.shares holds the gradient meanwhile: each entry is read before it is set
	e.PreconditionAtLast(p)
}

func (p *Preconditioner) attach(e *Evaluator) {
	if p.evaluator == e {
		return
	}
	*p = Preconditioner{evaluator: e, inverse: kernel.Floats(e.layout.Size), shares: kernel.Floats(e.layout.Size)}
	for _, s := range e.scratch {
		p.workspaces = append(p.workspaces, newInformationWorkspace(len(s.rows)))
	}
}

// PreconditionAtLast is Precondition at the point of the last call to
// LogPosterior, whose arguments must not have changed since.
func (e *Evaluator) PreconditionAtLast(p *Preconditioner) {
	p.attach(e)
	info := information{Evaluator: e, diagonal: p.inverse, workspaces: p.workspaces}
	info.sum()
	for at := e.layout.Globals; at < e.layout.Size; at++ {
		mean, sd := e.model.Prior(at)
		p.invert(at, mean, 1/(sd*sd))
	}
	e.team.Run(e.model.chunks(), func(chunk, _ int) {
		first, end := e.span(chunk)
		for node := first; node < end; node++ {
			p.invertNode(node)
		}
	})
}

func (p *Preconditioner) invertNode(node int) {
	e := p.evaluator
	for side := range Side(e.layout.Sides) {
		at := e.layout.Membership(side, node)
		for i := range e.layout.SideSize {
			mean, variance := e.model.priorGivenRest(e.theta, side, node, i)
			p.invert(at+i, mean, 1/variance)
		}
		copy(p.shares[at:], e.row(e.plain.rows[side], node))
	}
	if e.model.sideCorrelation != 0 {
		p.eliminateOutgoing(node)
	}
}

// invert turns a parameter's information into the inverse of its curvature,
// given its prior. A link adds a second derivative in proportion to the
// gradient, whose size is added too, so that steps stay short far from a peak.
func (p *Preconditioner) invert(at int, mean, precision float64) {
	e := p.evaluator
	slope := e.gradient[at] + precision*(e.theta[at]-mean)
	p.inverse[at] = 1 / (max(p.inverse[at], 0) + math.Abs(slope) + precision)
}

// Solve writes P⁻¹ r to dst, which may be r, for the parameters from first on, as many as dst holds.
// The part must not divide a node. It is safe for concurrent use.
func (p *Preconditioner) Solve(dst, r []float64, first int) {
	l := p.evaluator.layout
	inverse := p.inverse[first:]
	ofNodes := min(len(dst), max(l.Globals-first, 0))
	if p.evaluator.model.sideCorrelation != 0 {
		p.solveJoined(dst[:ofNodes], r, first)
	} else {
		precision := 1 / p.evaluator.model.membershipVariance()
		kernel.SoftmaxSolve(dst[:ofNodes], r, p.shares[first:], inverse, l.K, l.SideSize, precision)
	}
	if p.evaluator.model.hasActivity() {
		for at := l.K; at < ofNodes; at += l.SideSize {
			dst[at] = inverse[at] * r[at]
		}
	}
	kernel.Mul(dst[ofNodes:], inverse[ofNodes:], r[ofNodes:])
}
