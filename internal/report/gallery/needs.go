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

func (n Need) isMet(fit *fitted.Fit) bool {
	switch n {
	case Layers:
		return len(fit.Data.Layers) > 0
	case Attributes:
		return len(fit.Data.Attributes) > 0 || fit.Data.Features != nil
	case Places:
		return len(fit.Data.Layers) > 0 || len(placedNodes(fit.Data)) > 0
	case Terms:
		return describe.HasEffects(fit.Data)
	case ChoiceOfK:
		return fit.Hierarchy != nil || len(fit.Selection.Candidates) > 0
	case Checks:
		return len(fit.Checks) > 0
	case Uncertainty:
		return fit.Result.Sides[0].Overlap != nil
	case Slices:
		return len(describe.SlicesOf(fit.Data)) > 1
	case Moves:
		return fit.Result.Timeline != nil
	default:
		return fit.Result.K > 1
	}
}

// An UnavailableError says what a fit lacks for a figure. The caller knows how its user can supply that.
type UnavailableError struct {
	Figure string
	Lacks  Need
}

func (e *UnavailableError) Error() string {
	return [...]string{
		Layers:             "the data have no layers",
		Attributes:         "the data have no attributes",
		Places:             "the data have no coordinates and no layers",
		Terms:              "the data have nothing to explain ties by",
		ChoiceOfK:          "no values of K have been compared",
		Checks:             "the fit has not been checked",
		Uncertainty:        "the fit has no uncertainty",
		SeveralCommunities: "at K = 1 every membership is certain",
		Slices:             "the data have no slices of time",
		Moves:              "the dense and paper presets do not follow moves",
	}[e.Lacks]
}
