package inference

import (
	"errors"
	"math"
	"slices"

	"piham/inference/internal/sparse"
	"piham/internal/base/parallel"
)

// pooled is what the default model's chains say of the nodes, as it is stored.
type pooled struct {
	Answer sparse.Answer
	// Starts holds the chains' partitions, in the chains' own numbering of the communities, and Rank each one's number in the result.
	Starts []sparse.Start
	Rank   []int
}

// summariseSwept pools a fit's own chains.
func (p *Problem) summariseSwept(restarts []Restart, threads int) (*Result, error) {
	r := &Result{K: p.k, Model: Model{Sparse: true, Options: p.settings.Model}, LogPosterior: math.Inf(-1)}
	var records []*sparse.Record
	var starts []sparse.Start
	for _, restart := range restarts {
		if restart.Swept == nil {
			continue
		}
		if restart.LogPosterior > r.LogPosterior {
			r.LogPosterior, r.Best = restart.LogPosterior, len(records)
		}
		r.Restarts, records, starts = append(r.Restarts, restart.Outcome), append(records, restart.Swept.Record), restart.Swept.Starts
	}
	if records == nil {
		return nil, errors.New("no restart has finished")
	}
	r.Pooled = &pooled{Starts: starts}
	mixed, err := p.pool(r, records, !p.settings.MapOnly, threads)
	if err != nil {
		return nil, err
	}
	if r.Sampling != nil {
		r.Sampling.Brief = true
	}
	r.Warnings = sparseWarnings(p.data, r, mixed)
	return r, nil
}

// summariseSwept returns a copy of the fit that the longer chains give, with the communities numbered as before.
func (s *Sampler) summariseSwept(chains []*Chain, threads int) (*Result, error) {
	var records []*sparse.Record
	for _, chain := range chains {
		if chain.Swept == nil || chain.Swept.Record.Draws != s.settings.Draws {
			return nil, errOtherChain
		}
		records = append(records, chain.Swept.Record)
	}
	r := *s.result
	r.Pooled = &pooled{Starts: s.result.Pooled.Starts, Rank: s.result.Pooled.Rank}
	mixed, err := s.problem.pool(&r, records, true, threads)
	if err != nil {
		return nil, err
	}
	r.Warnings = sparseWarnings(s.problem.data, &r, mixed)
	return &r, nil
}

// pool fills in all of a result that follows from its chains' draws. It numbers the communities unless they have a Rank.
// It returns the part of the nodes that are clearly mixed.
func (p *Problem) pool(r *Result, records []*sparse.Record, intervals bool, threads int) (mixed float64, err error) {
	m, err := p.describing(r.Pooled.Starts)
	if err != nil {
		return 0, err
	}
	summary, err := m.Summarise(records, intervals, threads)
	if err != nil {
		return 0, err
	}
	if r.Pooled.Rank == nil {
		r.Pooled.Rank = p.rank(&summary.Answer)
	}
	summary.Renumber(r.Pooled.Rank)
	r.Pooled.Answer, r.Stability, r.Good, r.Agreeing = summary.Answer, summary.Stability, len(records), summary.Agreeing

	r.Source, r.Sampling = NoIntervals, nil
	if intervals {
		r.Source, r.Sampling = Sampled, diagnoseSwept(m.Diagnose(records), records)
	}
	estimate := func(e sparse.Estimate) Estimate {
		if !intervals {
			e.Low, e.High, e.SD = math.NaN(), math.NaN(), math.NaN()
		}
		return Estimate(e)
	}
	tables := func(all [][]sparse.Estimate) (converted [][]Estimate) {
		for _, table := range all {
			converted = append(converted, mapped(table, estimate))
		}
		return converted
	}
	r.Affinities, r.Effects = tables(summary.Affinities), tables(summary.Effects)
	r.Controls = mapped(summary.Factors, func(f sparse.Factor) Factor {
		return Factor{Layer: f.Layer, Control: f.Control, Level: f.Level, Estimate: estimate(f.Estimate)}
	})
	if t := summary.Timeline; t != nil {
		r.Timeline = &Timeline{
			Slices: t.Slices, Starts: t.First,
			Spells: mapped(t.Stays, func(s sparse.Stay) Spell { return Spell(s) }),
			Moves:  mapped(t.Moves, func(m sparse.Move) Move { return Move(m) }),
		}
	}
	team := parallel.NewTeam(threads)
	defer team.Close()
	r.setPooledSides(p.data, len(records), team)
	return summary.Mixed, nil
}

func mapped[From, To any](list []From, convert func(From) To) []To {
	converted := slices.Grow([]To(nil), len(list))
	for _, item := range list {
		converted = append(converted, convert(item))
	}
	return converted
}

// rank returns each community's number in the result.
func (p *Problem) rank(a *sparse.Answer) []int {
	mains, sizes := make([]int, len(a.Main)), make([]float64, p.k)
	for node, main := range a.Main {
		mains[node] = int(main)
		if first, end := a.Overall.Of(node); first < end {
			sizes[main]++
		}
	}
	rank := make([]int, p.k)
	for number, community := range p.numbering(mains, sizes) {
		rank[community] = number
	}
	return rank
}
