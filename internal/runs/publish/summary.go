package publish

import (
	"encoding/json"
	"io"
	"math"

	"piham/inference"
	"piham/internal/base/version"
	"piham/internal/cli/cmdline"
	"piham/internal/report/describe"
	"piham/internal/runs/store"
	"piham/model"
)

// A summary is run.json. Restarts and communities count from 1 in it.
type summary struct {
	store.Headline
	LogPosterior  float64                `json:"log_posterior"`
	Intervals     inference.Source       `json:"intervals"`
	IntervalsNote string                 `json:"intervals_note,omitempty"`
	Sampling      *inference.Diagnostics `json:"sampling,omitempty"`
	StoppedEarly  bool                   `json:"stopped_early"`
	Warnings      []string               `json:"warnings"`
	Search        *searchSummary         `json:"search,omitempty"`
	Selection     *selectionSummary      `json:"selection,omitempty"`

	Version  string             `json:"version"`
	Command  string             `json:"command"`
	Settings inference.Settings `json:"settings"`
	Inputs   []store.Input      `json:"inputs"`
	Notes    []string           `json:"notes"`

	Nodes      int              `json:"nodes"`
	Layers     []columnSummary  `json:"layers"`
	Attributes []columnSummary  `json:"attributes"`
	Controls   []controlSummary `json:"controls,omitempty"`

	cohesionSummary
	Stability   []*float64          `json:"stability"`
	BestRestart int                 `json:"best_restart"`
	Agreeing    int                 `json:"agreeing_restarts"`
	Restarts    []inference.Outcome `json:"restarts"`
}

type searchSummary struct {
	K            int            `json:"k"`
	Reason       string         `json:"reason"`
	Levels       []int          `json:"levels"`
	Curve        []curveSummary `json:"curve"`
	StoppedEarly bool           `json:"stopped_early"`
}

type curveSummary struct {
	K        int     `json:"k"`
	Evidence float64 `json:"evidence"`
}

type selectionSummary struct {
	Ks          []int `json:"k"`
	Folds       int   `json:"folds"`
	Best        int   `json:"best"`
	Recommended int   `json:"recommended"`
	AtEdge      bool  `json:"at_edge"`
}

type columnSummary struct {
	Name         string `json:"name"`
	Distribution string `json:"distribution"`
	Directed     *bool  `json:"directed,omitempty"`
}

// newSummary returns the run.json of a fit; top says that it is the run's own.
func newSummary(f *store.Folder, saved *store.Result, top bool) *summary {
	result, plan := saved.Result, f.Plan
	return &summary{
		Headline:      store.Headline{FormatVersion: plan.Format, K: result.K},
		LogPosterior:  result.LogPosterior,
		Intervals:     result.Source,
		IntervalsNote: result.SourceNote,
		Sampling:      result.Sampling,
		StoppedEarly:  stoppedEarly(f, saved),
		Warnings:      orEmpty(result.Warnings),
		Search:        summariseSearch(f.Hierarchy.Load()),
		Selection:     summariseSelection(&f.Scores),

		Version:  version.String(),
		Command:  Command(f, saved, top),
		Settings: plan.Settings,
		Inputs:   orEmpty(plan.Origin.Inputs),
		Notes:    orEmpty(plan.Origin.Notes),

		Nodes:      len(f.Data.Nodes),
		Layers:     summariseLayers(f.Data),
		Attributes: summariseAttributes(f.Data),
		Controls:   summariseControls(f.Data, result.Controls),

		cohesionSummary: summariseCohesion(f.Data, result),

		Stability:   nullForNaN(result.Stability),
		BestRestart: result.Restarts[result.Best].Index + 1,
		Agreeing:    result.Agreeing,
		Restarts:    countedFromOne(result.Restarts),
	}
}

func (s *summary) write(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(s)
}

// stoppedEarly reports whether a stop has cut short the search, the restarts or the chains behind a result.
func stoppedEarly(f *store.Folder, saved *store.Result) bool {
	lacksRestarts := len(saved.Result.Restarts) < f.Plan.Settings.Restarts
	return saved.Stopped || lacksRestarts || store.StartsFromStoppedSearch(f, saved.Result.K)
}

// summariseSearch returns nil if there has been none.
func summariseSearch(found *inference.Hierarchy) *searchSummary {
	if found == nil {
		return nil
	}
	s := &searchSummary{K: found.K, Reason: found.Reason, StoppedEarly: found.Stopped}
	for _, level := range found.Levels {
		s.Levels = append(s.Levels, level.K)
	}
	for _, point := range found.Curve {
		s.Curve = append(s.Curve, curveSummary{K: point.K, Evidence: point.Evidence})
	}
	return s
}

// summariseSelection returns nil if no K has all its folds.
func summariseSelection(scores *store.Scores) *selectionSummary {
	selection := scores.Selection()
	if selection.Best == 0 {
		return nil
	}
	s := &selectionSummary{
		Folds:       scores.Folds(),
		Best:        selection.Best,
		Recommended: selection.Recommended,
		AtEdge:      selection.AtEdge,
	}
	for _, candidate := range selection.Candidates {
		s.Ks = append(s.Ks, candidate.K)
	}
	return s
}

func summariseLayers(data *model.Dataset) []columnSummary {
	columns := []columnSummary{}
	for _, layer := range data.Layers {
		columns = append(columns, columnSummary{layer.Name, string(layer.Distribution), &layer.Directed})
	}
	return columns
}

func summariseAttributes(data *model.Dataset) []columnSummary {
	columns := []columnSummary{}
	for _, attribute := range data.Attributes {
		columns = append(columns, columnSummary{Name: attribute.Name, Distribution: string(attribute.Distribution)})
	}
	return columns
}

func nullForNaN(values []float64) []*float64 {
	nullable := make([]*float64, len(values))
	for i, value := range values {
		nullable[i] = orNull(value)
	}
	return nullable
}

func countedFromOne(restarts []inference.Outcome) []inference.Outcome {
	counted := orEmpty(restarts)
	for i := range counted {
		counted[i].Index++
	}
	return counted
}

// orEmpty returns a copy that JSON writes as [] and not as null.
func orEmpty[T any](list []T) []T { return append([]T{}, list...) }

// A cohesionSummary says how far the main communities keep their ties to themselves.
type cohesionSummary struct {
	Modularity  *float64      `json:"modularity"`
	Conductance []*float64    `json:"conductance"`
	Roles       []roleSummary `json:"roles"`
}

type roleSummary struct {
	Community int               `json:"community"`
	Role      describe.RoleKind `json:"role"`
}

func summariseCohesion(data *model.Dataset, result *inference.Result) cohesionSummary {
	c := describe.NewCohesion(data, describe.MainCommunities(data, result))
	s := cohesionSummary{orNull(c.Modularity), nullForNaN(c.Conductance), []roleSummary{}}
	for _, role := range c.Roles {
		s.Roles = append(s.Roles, roleSummary{role.Community + 1, role.Kind})
	}
	return s
}

// A controlSummary is the factor by which one level of a control multiplies a layer's rate of ties.
type controlSummary struct {
	Layer   string   `json:"layer"`
	Control string   `json:"control"`
	Level   string   `json:"level"`
	Factor  *float64 `json:"factor"`
	Low     *float64 `json:"low"`
	High    *float64 `json:"high"`
}

func summariseControls(data *model.Dataset, factors []inference.Factor) (all []controlSummary) {
	for _, f := range factors {
		all = append(all, controlSummary{
			data.Layers[f.Layer].Name, f.Control, f.Level, orNull(f.Value), orNull(f.Low), orNull(f.High),
		})
	}
	return all
}

// orNull is nil for what JSON cannot hold.
func orNull(x float64) *float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	return &x
}

// Command returns the shell line that makes a result again; top says that it is the run's own.
func Command(f *store.Folder, saved *store.Result, top bool) string {
	line := f.Plan.Command(f.Dir)
	if store.StartsFromSearch(f, saved.Result.K) && !f.Plan.Work.FindsK() {
		line += " && " + cmdline.AtK("fit", f.Dir, 0)
	}
	if !top {
		line += " && " + cmdline.AtK("fit", f.Dir, saved.Result.K)
	}
	if len(saved.Chains) > 0 {
		line += " && " + cmdline.Sample(f.Dir, saved.Result.K, saved.Sampling)
	}
	return line
}
