package ui

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"piham/inference"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/internal/runs"
)

// A fit is one finished K. It never changes but for its names: sampling or a
// check replaces it, so the pointer (or its result) can key a cache.
type fit struct {
	*inference.Result
	run       *runs.Run
	partition *describe.Partition
	checks    []inference.Check // nil until checked
	colours   []int             // per community, its slot in the theme; kept across K
	names     []string          // per community; "" where the user gave none
}

// ink returns the colour of a community of the fit in view.
func (s *session) ink(community int) ink { return s.community(s.fit.colours[community]) }

// name returns "3", or "3 partners" once the user has named the community.
func (f *fit) name(community int) string {
	number := strconv.Itoa(community + 1)
	if f.names[community] == "" {
		return number
	}
	return number + " " + safetext.Terminal(f.names[community])
}

// predictor prepares predictions from a fit. It is slow: call it from
// background work, which is safe.
func (f *fit) predictor(ctx context.Context) (*inference.Predictor, error) {
	return f.run.Predictor(ctx, f.K)
}

// readFit reads one K from the run. Its communities take the colours of those
// that they carry on in kin, which may be nil.
func readFit(run *runs.Run, k int, kin *fit) (*fit, error) {
	result, err := run.Result(k)
	if err != nil {
		return nil, err
	}
	f := &fit{Result: result, run: run, partition: describe.NewPartition(result), names: slices.Clone(run.Names(k))}
	f.checks, _ = run.Checks(k) // a damaged check is as good as none: it can be run again
	switch {
	case kin == nil:
		for c := range k {
			f.colours = append(f.colours, c)
		}
	case kin.K == k:
		f.colours = kin.colours
	default:
		f.colours = describe.NewLineage(kin.partition, f.partition).Colours(kin.colours)
	}
	return f, nil
}

// nearestFit returns the fit in memory whose K is nearest, or nil.
func (s *session) nearestFit(k int) *fit {
	var nearest *fit
	distance := func(f *fit) int { return max(2*(f.K-k)+1, 2*(k-f.K)) } // the smaller K wins a tie
	for _, f := range s.fits {
		if nearest == nil || distance(f) < distance(nearest) {
			nearest = f
		}
	}
	return nearest
}

// load reads a fit, afresh if it is in memory, and shows it if it is the one in view or the one wanted.
func (s *session) load(k int) {
	run, kin := s.run, s.nearestFit(k)
	if overtaken := s.loading[k]; overtaken != nil {
		overtaken()
	}
	s.loading[k] = background(s, func(context.Context) (*fit, error) { return readFit(run, k, kin) }, func(f *fit, err error) {
		if err != nil {
			s.giveUp(k, err)
			return
		}
		if old := s.fits[k]; old != nil {
			f.names, f.colours = old.names, old.colours
		}
		s.fits[k] = f
		if s.wanted == k || s.fit != nil && s.fit.K == k {
			s.show(f)
		}
	})
}

// giveUp stops waiting for a K, and says why unless the user stopped it.
func (s *session) giveUp(k int, err error) {
	if r := s.runningPage(); r != nil {
		r.err = err
		return
	}
	if s.wanted == k {
		s.wanted = s.fit.K
	}
	if !errors.Is(err, context.Canceled) {
		s.fail(fmt.Errorf("at K = %d: %w", k, err))
	}
}

// show puts a fit in view. The first one replaces the Running screen by the results.
func (s *session) show(f *fit) {
	first := s.fit == nil
	s.fit = f
	if first {
		s.pages = append(slices.DeleteFunc(s.pages, func(p page) bool { return !outlivesRun(p) }), newResults(s))
		s.explainChoice()
	}
	s.sampleIfQuick()
}

// explainChoice says why the first K in view is the one, if cross-validation chose it.
func (s *session) explainChoice() {
	switch sel := s.selection; {
	case s.run.Work().Kind != selecting || sel.Recommended != s.fit.K:
	case len(sel.Candidates) < len(sel.ks):
		s.warn("the best of those scored so far; tab 5 can score the rest")
	case sel.AtEdge:
		s.warn("found, but the best K is at the edge of the range: extend it in tab 5")
	default:
		s.say("found by cross-validation; tab 5 shows the scores")
	}
}

// openK shows that K: at once if it is in fits, otherwise once it has been fitted.
func (s *session) openK(k int) {
	if k < 1 || k > len(s.data.Nodes) {
		s.fail(fmt.Errorf("the number of communities runs from 1 to the number of nodes, %s", thousands(len(s.data.Nodes))))
		return
	}
	s.wanted = k
	switch f := s.fits[k]; {
	case f != nil:
		s.show(f)
	case slices.Contains(s.run.Fitted(), k):
		s.load(k)
	default:
		s.start(runs.Work{Kind: runs.Fit, K: k})
	}
}

// askName prompts for a name for a community of the fit in view, and saves it.
func (s *session) askName(community int) {
	f := s.fit
	s.ask(prompt{label: fmt.Sprintf("Name of community %d", community+1), text: f.names[community], accept: func(text string) error {
		names := slices.Clone(f.names)
		names[community] = strings.TrimSpace(text)
		await(s, "Saving the name", func(context.Context) (struct{}, error) {
			return struct{}{}, f.run.SetNames(f.K, names)
		}, func(_ struct{}, err error) {
			if err != nil {
				s.fail(err)
			}
			s.fits[f.K].names = names
		}, nil)
		return nil
	}})
}
