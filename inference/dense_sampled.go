package inference

import (
	"errors"
	"slices"

	"piham/internal/base/parallel"
	"piham/internal/marginal"
)

// Summarise returns a copy of the result with the posterior's means and
// intervals. What describes the Laplace Gaussian stays as it was.
func (s *Sampler) Summarise(chains []*Chain) (*Result, error) { return s.summariseOn(chains, 1) }

var errOtherChain = errors.New("a chain is unfinished, or belongs to another fit or other settings; sample again")

func (s *Sampler) summariseOn(chains []*Chain, threads int) (*Result, error) {
	switch {
	case len(chains) == 0:
		return nil, errors.New("no chain has finished")
	case slices.Contains(chains, nil):
		return nil, errOtherChain
	}
	chains = slices.SortedFunc(slices.Values(chains), byIndex)
	if s.problem.settings.Sparse {
		return s.summariseSwept(chains, threads)
	}
	for _, chain := range chains {
		if !s.owns(chain) || chain.Tally.Drawn != s.settings.Draws {
			return nil, errOtherChain
		}
	}
	return s.summarise(chains, threads), nil
}

func byIndex(a, b *Chain) int { return a.Index - b.Index }

// A pool is the draws of several finished chains together.
type pool struct {
	chains  []*Chain
	tallies []*marginal.Tally
	draws   float64
}

func newPool(chains []*Chain) pool {
	p := pool{chains: chains}
	for _, chain := range chains {
		p.tallies = append(p.tallies, &chain.Tally)
		p.draws += float64(chain.Tally.Drawn)
	}
	return p
}

func (p pool) mean(quantity int) (sum float64) {
	for _, chain := range p.chains {
		sum += chain.Sums[quantity]
	}
	return sum / p.draws
}

func (s *Sampler) summarise(chains []*Chain, threads int) *Result {
	team := parallel.NewTeam(threads)
	defer team.Close()
	draws, r := newPool(chains), *s.result
	r.Source, r.SourceNote = Sampled, ""
	r.Sides = slices.Clone(r.Sides)
	for side := range r.Sides {
		r.Sides[side].setSampled(draws, side, r.K, team)
	}
	r.Affinities, r.Effects = cloneTables(r.Affinities), cloneTables(r.Effects)
	first := s.quantities() - len(s.globals)
	for i, g := range s.globals {
		low, high := marginal.Interval(draws.tallies, first+i)
		estimate := g.in(&r)
		estimate.Value = draws.mean(first + i)
		estimate.Low, estimate.High = g.value(s.problem.model, low), g.value(s.problem.model, high)
	}
	r.Leading = s.leading(draws, &r)
	r.Disputed = disputedCommunities(draws, &r)
	r.Sampling = s.diagnose(draws, r.Disputed)

	r.Warnings = slices.DeleteFunc(slices.Clone(r.Warnings), s.obsolete)
	if d := r.Sampling; !d.Trusted && !d.Brief || d.RHat > plainlyApart {
		r.Warnings = append(r.Warnings, r.Sampling.Verdict)
	}
	return &r
}

// obsolete reports whether a warning was about the intervals that the chains replace.
func (s *Sampler) obsolete(warning string) bool {
	earlier := s.result.Sampling
	return warning == notPositiveDefinite || warning == roughGlobals || earlier != nil && warning == earlier.Verdict
}

// setSampled gives one side new columns, from the draws.
func (m *Memberships) setSampled(draws pool, side, k int, team *parallel.Team) {
	if k == 1 {
		m.Low, m.High = slices.Clone(m.Value), slices.Clone(m.Value)
		return
	}
	cells := len(m.Value)
	m.Value, m.Low, m.High = make([]float64, cells), make([]float64, cells), make([]float64, cells)
	m.Quantiles = make([]int16, cells*marginal.Levels)
	overNodes(team, cells/k, func(first, end int) {
		for cell := first * k; cell < end*k; cell++ {
			logits := marginal.Quantiles(draws.tallies, side*cells+cell)
			low, high := logits.Interval()
			m.Value[cell] = draws.mean(side*cells + cell)
			m.Low[cell], m.High[cell] = marginal.Logistic(low), marginal.Logistic(high)
			packLogits(m.Quantiles[cell*marginal.Levels:], &logits)
		}
	})
	m.Strongest = strongestCommunities(m.Value, k)
}

// leading returns, by node, the share of the draws in which its main community is that of the optimum.
func (s *Sampler) leading(draws pool, r *Result) []float64 {
	uncounted := func(chain *Chain) bool { return len(chain.Leads) != r.Nodes()*r.K }
	if slices.ContainsFunc(draws.chains, uncounted) {
		return nil // K is 1, or an earlier release ran the chains
	}
	leading := make([]float64, r.Nodes())
	for node, main := range s.blend().mains() {
		for _, chain := range draws.chains {
			leading[node] += float64(chain.Leads[node*r.K+main])
		}
		leading[node] /= draws.draws
	}
	return leading
}

func cloneTables(tables [][]Estimate) [][]Estimate {
	tables = slices.Clone(tables)
	for i := range tables {
		tables[i] = slices.Clone(tables[i])
	}
	return tables
}
