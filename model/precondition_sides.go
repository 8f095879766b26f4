package model

import "piham/internal/base/kernel"

// Where the prior joins the sides, a node's block is
//
//	⎡  A   -κI ⎤
//	⎣ -κI   B  ⎦
//
// with A and B as the Preconditioner has them. To leave out κ would make the
// optimiser take tiny steps along U = V, where the prior has the least curvature. So
// the block is solved by elimination, and the Schur complement B - κ²A⁻¹ is
// taken entry by entry, which keeps it in the form that the kernel solves.

// eliminateOutgoing turns the diagonal of a node's B into that of the Schur complement.
func (p *Preconditioner) eliminateOutgoing(node int) {
	l, coupling := p.evaluator.layout, p.evaluator.model.coupling()
	incoming := l.Logits(p.inverse, In, node)
	for k, outgoing := range l.Logits(p.inverse, Out, node) {
		incoming[k] = 1 / (1/incoming[k] - coupling*coupling*outgoing)
	}
}

// solveJoined solves the memberships of a run of nodes.
func (p *Preconditioner) solveJoined(dst, r []float64, first int) {
	m, l := p.evaluator.model, p.evaluator.layout
	coupling, k := m.coupling(), l.K
	precisions := [2]float64{Out: 1 / m.membershipVariance()}
	precisions[In] = precisions[Out] - coupling*m.sideCorrelation
	solve := func(x, right []float64, side Side, at int) {
		kernel.SoftmaxSolve(x, right, p.shares[first+at:], p.inverse[first+at:], k, k, precisions[side])
	}
	workspace := make([]float64, 2*k)
	alone, right := workspace[:k], workspace[k:]
	for out := 0; out < len(dst); out += l.NodeSize {
		in := out + l.SideSize
		solve(alone, r[out:], Out, out)
		kernel.AxpyTo(right, coupling, alone, r[in:])
		solve(dst[in:][:k], right, In, in)
		kernel.AxpyTo(right, coupling, dst[in:], r[out:])
		solve(dst[out:][:k], right, Out, out)
	}
}
