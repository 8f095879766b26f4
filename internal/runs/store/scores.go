package store

import (
	"cmp"
	"maps"
	"slices"
	"sync"

	"piham/inference"
)

// A Fold is one part of the data, held out at one K.
type Fold struct{ K, Index, Of int }

// Scores holds in memory the scores of the folds that are saved, so that they can be compared while more arrive.
type Scores struct {
	mu        sync.Mutex
	byFold    map[Fold][]inference.Score
	selection *inference.Selection // nil when byFold has changed
}

// Add records the scores of one fold.
func (s *Scores) Add(fold Fold, scores []inference.Score) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.byFold == nil {
		s.byFold = map[Fold][]inference.Score{}
	}
	s.byFold[fold] = scores
	s.selection = nil
}

// Has reports whether a fold has been added.
func (s *Scores) Has(fold Fold) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	_, found := s.byFold[fold]
	return found
}

// All returns every score, by K and fold.
func (s *Scores) All() []inference.Score {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.inOrder()
}

func (s *Scores) inOrder() []inference.Score {
	byKAndIndex := func(a, b Fold) int { return cmp.Or(a.K-b.K, a.Index-b.Index) }
	var scores []inference.Score
	for _, fold := range slices.SortedFunc(maps.Keys(s.byFold), byKAndIndex) {
		scores = append(scores, s.byFold[fold]...)
	}
	return scores
}

// Folds returns how many folds the data are split into, or 0 while none is scored.
func (s *Scores) Folds() int {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.folds()
}

func (s *Scores) folds() int {
	for fold := range s.byFold {
		return fold.Of
	}
	return 0
}

// Selection compares the values of K that are scored.
func (s *Scores) Selection() inference.Selection {
	s.mu.Lock()
	defer s.mu.Unlock()
	if len(s.byFold) == 0 {
		return inference.Selection{}
	}
	if s.selection == nil {
		s.selection = new(inference.Select(s.inOrder(), s.folds()))
	}
	return *s.selection
}
