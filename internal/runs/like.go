package runs

import (
	"fmt"
	"slices"

	"piham/inference"
	"piham/internal/base/align"
	"piham/internal/report/describe"
	"piham/internal/runs/store"
)

// earlier returns what a new run in dir keeps of spec.Like. A run that is there
// already goes on with its own copy, whatever has become of the other.
func (spec Spec) earlier(dir string) (*describe.Earlier, error) {
	if spec.Like == "" {
		return nil, nil
	}
	if held, err := store.ReadPlan(dir); dir != "" && !spec.Overwrite && err == nil && held.LikeRun() == spec.Like {
		return held.Like, nil
	}
	run, err := Open(spec.Like)
	if err != nil {
		return nil, err
	}
	if run.K() == 0 {
		return nil, &store.MissingError{Dir: run.Dir(), Work: run.Work()}
	}
	fit := run.At(run.K())
	main, err := fit.placed()
	if err != nil {
		return nil, err
	}
	earlier := &describe.Earlier{Run: spec.Like, Gone: len(main), Names: fit.Names(), Colours: fit.Colours()}
	for _, then := range run.Data().Find(spec.Data) {
		community := int32(describe.Newcomer)
		if then >= 0 {
			community = main[then]
			earlier.Gone--
		}
		earlier.Main = append(earlier.Main, community)
	}
	if earlier.Gone == len(main) {
		return nil, fmt.Errorf("%s has none of these nodes: it has ids such as %q, and these data %q; "+
			"give the nodes the same ids in both", spec.Like, run.Data().Nodes[0], spec.Data.Nodes[0])
	}
	return earlier, nil
}

// placed returns each node's main community, as [describe.Placed] does.
func (f FitAt) placed() ([]int32, error) {
	result, err := f.Result()
	if err != nil {
		return nil, err
	}
	return describe.Placed(inference.Homes(f.folder.Data, result)), nil
}

// Likeness says what has changed since the run that this one was made like; nil if there is no such.
func (f FitAt) Likeness() (*describe.Likeness, error) { return f.folder.Fit(f.k).Likeness() }

// Colours returns each community's place in the palette: its own number, or its colour in the run that this one was made like.
func (f FitAt) Colours() []int {
	if l, _ := f.Likeness(); l != nil {
		return (&describe.Lineage{Continues: l.Continues}).Colours(l.Colours)
	}
	colours := make([]int, f.k)
	for c := range colours {
		colours[c] = c
	}
	return colours
}

// Names returns the K names of the communities; "" where there is none. Until the user gives some at this K,
// a community has that of the one that it continues: at the nearest K with names, or in the run that this one was made like.
func (f FitAt) Names() []string {
	named := f.othersNamed()
	switch {
	case store.HasNames(f.folder, f.k):
		return store.LoadNames(f.folder, f.k)
	case len(named) > 0:
		distance := func(other FitAt) int { return max(other.k-f.k, f.k-other.k) }
		nearest := slices.MinFunc(named, func(a, b FitAt) int { return distance(a) - distance(b) })
		return f.carried(nearest, nearest.Names())
	}
	if l, _ := f.Likeness(); l != nil {
		return describe.CarriedNames(l.Continues, l.Names)
	}
	return make([]string, f.k)
}

// SetNames saves the names of the communities. They also go to those at other values of K that continue them and have none.
func (f FitAt) SetNames(names []string) error {
	if err := store.SaveNames(f.folder, f.k, names); err != nil {
		return err
	}
	for _, other := range f.othersNamed() {
		own := other.Names()
		for c, name := range other.carried(f, f.Names()) {
			if own[c] == "" {
				own[c] = name
			}
		}
		if err := store.SaveNames(f.folder, other.k, own); err != nil {
			return err
		}
	}
	return nil
}

func (f FitAt) othersNamed() (named []FitAt) {
	for _, k := range f.folder.Fitted() {
		if k != f.k && store.HasNames(f.folder, k) {
			named = append(named, FitAt{f.folder, k})
		}
	}
	return named
}

// carried gives each community the name of the one that it continues in another fit; none if either cannot be read.
func (f FitAt) carried(other FitAt, names []string) []string {
	then, otherErr := other.placed()
	now, err := f.placed()
	if err != nil || otherErr != nil {
		return make([]string, f.k)
	}
	return describe.CarriedNames(align.Continues(then, other.k, now, f.k), names)
}
