package gallery

import (
	"piham/internal/report/describe"
	"piham/internal/report/fitted"
)

// A Need is something that a figure cannot do without.
type Need int

// The needs.
const (
	Layers             Need = iota
	Attributes              // or features
	Places                  // coordinates, or layers to show in their stead
	ChoiceOfK               // a search, or held-out scores
	Checks                  // the posterior-predictive test
	Uncertainty             // of the memberships
	SeveralCommunities      // K above 1
	Terms                   // a layer, and something to explain its ties by
	Slices                  // of time, two or more
	Moves                   // a model that follows them
)

// needs holds, for each need, when a fit meets it, and what to say where it does not.
var needs = [...]struct {
	isMet func(*fitted.Fit) bool
	lack  string
}{
	Layers: {func(f *fitted.Fit) bool { return len(f.Data.Layers) > 0 }, "the data have no layers"},
	Attributes: {
		func(f *fitted.Fit) bool { return len(f.Data.Attributes) > 0 || f.Data.Features != nil },
		"the data have no attributes",
	},
	Places: {
		func(f *fitted.Fit) bool { return len(f.Data.Layers) > 0 || len(placedNodes(f.Data)) > 0 },
		"the data have no coordinates and no layers",
	},
	ChoiceOfK: {
		func(f *fitted.Fit) bool { return f.Hierarchy != nil || len(f.Selection.Candidates) > 0 },
		"no values of K have been compared",
	},
	Checks:             {func(f *fitted.Fit) bool { return len(f.Checks) > 0 }, "the fit has not been checked"},
	Uncertainty:        {func(f *fitted.Fit) bool { return f.Result.Sides[0].Overlap != nil }, "the fit has no uncertainty"},
	SeveralCommunities: {func(f *fitted.Fit) bool { return f.Result.K > 1 }, "at K = 1 every membership is certain"},
	Terms:              {func(f *fitted.Fit) bool { return describe.HasEffects(f.Data) }, "the data have nothing to explain ties by"},
	Slices:             {func(f *fitted.Fit) bool { return len(describe.SlicesOf(f.Data)) > 1 }, "the data have no slices of time"},
	Moves:              {func(f *fitted.Fit) bool { return f.Result.Timeline != nil }, "the dense and paper presets do not follow moves"},
}

// An UnavailableError says what a fit lacks for a figure. The caller knows how its user can supply that.
type UnavailableError struct {
	Figure string
	Lacks  Need
}

func (e *UnavailableError) Error() string { return needs[e.Lacks].lack }
