package inference

import "piham/model"

// A Row is one side of one node, by community. A column that the fit did not
// compute is nil. Do not change it.
type Row struct {
	Value, Low, High  []float64 // the share, with its central 90% interval
	Alpha, AlphaPaper []float64 // the node's Dirichlet
	Mu, SD            []float64 // the Gaussians that match it
	CentredSD         []float64 // the same, once the row's mean is removed
}

// Row returns one side of one node, whichever model made the result. It takes time in proportion to K.
func (r *Result) Row(side model.Side, node int) Row {
	if r.Pooled != nil {
		return r.pooledRow(side, node)
	}
	m := r.Side(side)
	of := func(column []float64) []float64 {
		if column == nil {
			return nil
		}
		return column[node*r.K:][:r.K:r.K]
	}
	return Row{
		Value: of(m.Value), Low: of(m.Low), High: of(m.High), Alpha: of(m.Alpha), AlphaPaper: of(m.AlphaPaper),
		Mu: of(m.Mu), SD: of(m.SD), CentredSD: of(m.CentredSD),
	}
}

// Bytes returns about how much memory the result holds.
func (r *Result) Bytes() int {
	const columns, perShare, perNode = 10, 16, 100
	if r.Pooled != nil {
		return perShare*(1+len(r.Pooled.Answer.Sides))*len(r.Pooled.Answer.Member) + perNode*r.Nodes()
	}
	return columns * 8 * len(r.Sides) * len(r.Sides[0].Value)
}
