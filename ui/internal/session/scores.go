package session

import (
	"cmp"
	"slices"

	"piham/inference"
	"piham/internal/runs"
	"piham/internal/runs/scripts"
	"piham/internal/runs/store"
)

// Scores are the cross-validation so far.
type Scores struct {
	inference.Selection
	Ks    []int // all that were asked for, rising
	Folds int
}

// At returns the scores of one K, or nil if no fold of it is done.
func (s *Scores) At(k int) *inference.Candidate {
	at := slices.IndexFunc(s.Candidates, func(c inference.Candidate) bool { return c.K == k && c.Folds > 0 })
	if at < 0 {
		return nil
	}
	return &s.Candidates[at]
}

// Complete returns the values of K that are scored on every fold.
func (s *Scores) Complete() []inference.Candidate {
	return slices.DeleteFunc(slices.Clone(s.Candidates), func(c inference.Candidate) bool { return c.Folds < s.Folds })
}

// Unfinished reports whether some K that was asked for is not scored on every fold.
func (s *Scores) Unfinished() bool { return len(s.Complete()) < len(s.Ks) }

// read takes the run's scores so far, and adds the values of K of a piece of work.
func (s *Scores) read(run *runs.Run, work store.Work) {
	s.Selection = run.Selection()
	s.Folds = cmp.Or(run.Folds(), work.Folds, scripts.DefaultFolds)
	s.Ks = slices.Concat(s.Ks, work.Ks)
	for _, c := range s.Candidates {
		s.Ks = append(s.Ks, c.K)
	}
	slices.Sort(s.Ks)
	s.Ks = slices.Compact(s.Ks)
}
