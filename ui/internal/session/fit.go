package session

import (
	"context"
	"slices"
	"strconv"

	"piham/inference"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/internal/report/export"
	"piham/internal/report/layout"
	"piham/internal/runs"
	"piham/internal/runs/pool"
)

// A Fit is one finished K. It never changes but for its names: sampling or a
// check replaces it, so the pointer (or its result) can key a cache.
type Fit struct {
	*inference.Result
	Summary   *describe.Summary
	Partition *describe.Partition // the summary's
	Checks    []inference.Check   // nil until checked
	Reason    string              // why the search found this K; "" if it did not
	Colours   []int               // per community, its slot in the theme; kept across K
	Names     []string            // per community; "" where the user gave none
	Likeness  *describe.Likeness  // nil unless the run was made like another

	// Provisional marks the search's first answer, which stands in while the fit is under way.
	Provisional bool

	// These are slow, and safe to call in the background. A provisional fit has only its Layout.
	Predictor           func(context.Context) (*inference.Predictor, error)
	Blanks              func(context.Context) ([]inference.Cell, error)
	EstimatePredictions func() (pool.Estimate, error)
	EstimateExport      func(*export.Request) (pool.Estimate, error)
	Layout              func(context.Context) (*layout.Positions, error)
}

// Name returns "3", or "3 partners" once the user has named the community.
func (f *Fit) Name(community int) string {
	number := strconv.Itoa(community + 1)
	if f.Names[community] == "" {
		return number
	}
	return number + " " + safetext.Terminal(f.Names[community])
}

// Terms returns the words that suit the fit's model.
func (f *Fit) Terms() *describe.Terms { return describe.TermsOf(f.Model) }

// Blended returns the shares of a node's ties and attributes that the communities
// account for. The largest is that of its main community.
func (f *Fit) Blended(node int) []float64 {
	shares := make([]float64, f.K)
	f.Partition.Blend.Shares(shares, node)
	return shares
}

// readFit reads one K from the run. Its communities take the colours of those
// that they carry on in kin, which may be nil.
func readFit(run *runs.Run, k int, kin *Fit) (*Fit, error) {
	stored := run.At(k)
	result, err := stored.Result()
	if err != nil {
		return nil, err
	}
	stored.Supplement(context.Background()) // a run from an earlier release lacks the newer tables
	f := newFit(run, result, kin)
	f.Names = slices.Clone(stored.Names())
	f.Predictor, f.Blanks, f.Layout = stored.Predictor, stored.Blanks, stored.Layout
	f.EstimatePredictions, f.EstimateExport = stored.EstimatePredictions, stored.EstimateExport
	f.Checks, _ = stored.Checks()     // a damaged check is as good as none: it can be run again
	f.Likeness, _ = stored.Likeness() // the result has just been read
	if kin == nil {
		f.Colours = stored.Colours()
	}
	return f, nil
}

// newFit describes a result, saved or provisional. It has colours only if there is a kin to take them from.
func newFit(run *runs.Run, result *inference.Result, kin *Fit) *Fit {
	summary := describe.NewSummary(run.Data(), result, run.Settings().Model)
	f := &Fit{Result: result, Summary: summary, Partition: summary.Partition}
	if found := run.Hierarchy(); found != nil && found.K == result.K {
		f.Reason = found.Reason
	}
	if kin != nil {
		f.Colours = describe.NewLineage(kin.Partition, f.Partition).Colours(kin.Colours)
	}
	return f
}
