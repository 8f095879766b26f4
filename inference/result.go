package inference

import (
	"math"

	"piham/model"
)

// A Source says where intervals came from.
type Source string

// The sources, as run.json spells them.
const (
	NoIntervals    Source = "none"
	Laplace        Source = "laplace"
	PerNodeLaplace Source = "per-node-laplace"
	Sampled        Source = "sampled"
)

// A Model says which model made a result.
type Model struct {
	// Sparse marks the default model, whose memberships have exact zeros.
	Sparse  bool
	Options model.Options
}

// A Result is a fit as people read it. Communities count from 0, largest
// first. A figure that was not computed, or has no meaning, is NaN; a whole
// column of Memberships that was not computed is nil.
type Result struct {
	K            int
	LogPosterior float64
	Source       Source
	Model        Model

	// Sides holds the outgoing and the incoming memberships, or one for both where U = V.
	Sides []Memberships
	// Affinities holds W by layer, at from*K + to.
	Affinities [][]Estimate
	// Effects holds H by attribute, at community*max(categories, 1) + category.
	Effects [][]Estimate
	// Controls holds the factors by which the controls multiply the rates of ties.
	Controls []Factor
	// Timeline is nil unless the data have slices of time and the model lets nodes move.
	Timeline *Timeline

	Restarts []Outcome // in their own order
	Best     int       // index into Restarts
	Agreeing int       // restarts that found the best one's optimum, itself included
	Good     int       // restarts near enough to the best to have a say in Stability and Agreement

	// Stability is, per community, how much of it the other good restarts find
	// again: 0 to 1, or NaN if there is no other.
	Stability []float64
	// Warnings says in plain sentences what a reader should know before trusting the fit.
	Warnings []string
	// SourceNote says why a fit that would sample its intervals did not; otherwise it is empty.
	SourceNote string
	// Sampling describes the chains; nil unless Source is Sampled.
	Sampling *Diagnostics
	// Disputed lists the communities to which different chains give different nodes.
	Disputed []int
	// Leading is, by node, the share of the draws in which its main community is the
	// one that [Homes] gives it; nil without such draws.
	Leading []float64

	// Optimum is the best restart's parameter vector, in this numbering of the
	// communities, and Variance the diagonal of its Laplace covariance.
	Optimum, Variance []float64
	// Pooled takes their place in the default model. It is exported only to be stored.
	Pooled *pooled
}

// A Factor says how many times likelier a layer's ties are at one level of a control than at its reference level.
type Factor struct {
	Layer   int
	Control string
	Level   string // "same" for a category; for a number or a layer, the range of the difference or the value
	Estimate
}

// Memberships describes one side of every node.
type Memberships struct {
	// By node and community, at node*K + community. Only the dense presets fill these; [Result.Row] reads any result.
	Value, Low, High  []float64
	Alpha, AlphaPaper []float64
	Mu, SD            []float64 // the Laplace Gaussian of the raw parameter
	CentredSD         []float64 // the same, once the row's mean is removed
	Quantiles         []int16   // of the draws, packed: read them with [Result.Marginal]

	// By node.
	Strongest                                   []int32
	Overlap, OverlapPaper                       []float64
	BarycenterVariance, BarycenterVariancePaper []float64
	// Agreement is the share of the good restarts that agree on Strongest; nil if there is only one.
	Agreement []float64
}

// An Estimate is one membership, or one entry of W or H.
type Estimate struct {
	Value, Low, High float64 // in the data's units, with the central 90% interval
	Mu, SD           float64 // the Gaussian of the raw parameter: Laplace's, or one matched to the draws
}

// Nodes returns the number of nodes.
func (r *Result) Nodes() int { return len(r.Sides[0].Strongest) }

// Side returns one side's memberships; where U = V, both sides are the same.
func (r *Result) Side(side model.Side) *Memberships { return &r.Sides[min(int(side), len(r.Sides)-1)] }

// Shares returns a node's K memberships on one side, which sum to 1. Do not change them.
func (r *Result) Shares(side model.Side, node int) []float64 {
	if r.Pooled != nil {
		shares := make([]float64, r.K)
		r.Pooled.writeShares(shares, r.Pooled.Answer.Side(side), node)
		return shares
	}
	return r.Side(side).Value[node*r.K:][:r.K:r.K]
}

// Membership returns a node's share in a community, with its interval and its Laplace Gaussian.
func (r *Result) Membership(side model.Side, node, community int) Estimate {
	m := r.Row(side, node)
	in := func(column []float64) float64 {
		if column == nil {
			return math.NaN()
		}
		return column[community]
	}
	return Estimate{Value: in(m.Value), Low: in(m.Low), High: in(m.High), Mu: in(m.Mu), SD: in(m.SD)}
}

// Affinity returns the entry of a layer's W for ties from one community to another.
func (r *Result) Affinity(layer, from, to int) Estimate { return r.Affinities[layer][from*r.K+to] }

// Effect returns a community's entry of an attribute's H. An attribute without categories has only category 0.
func (r *Result) Effect(attribute, community, category int) Estimate {
	table := r.Effects[attribute]
	return table[community*(len(table)/r.K)+category]
}
