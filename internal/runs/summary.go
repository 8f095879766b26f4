package runs

import (
	"encoding/json"
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"

	"piham/inference"
	"piham/internal/base/version"
)

// A headline is what the program itself reads from run.json.
type headline struct {
	FormatVersion int `json:"format_version"`
	K             int `json:"k"`
}

// readHeadline returns zeros if the folder has no run.json that can be read.
func readHeadline(dir string) headline {
	var h headline
	text, err := os.ReadFile(filepath.Join(dir, summaryFile))
	if err != nil || json.Unmarshal(text, &h) != nil {
		return headline{}
	}
	return h
}

// A summary is run.json. Restarts and communities count from 1 in it.
type summary struct {
	headline
	LogPosterior float64                `json:"log_posterior"`
	Intervals    inference.Source       `json:"intervals"`
	Sampling     *inference.Diagnostics `json:"sampling,omitempty"`
	StoppedEarly bool                   `json:"stopped_early"`
	Warnings     []string               `json:"warnings"`
	Selection    *selectionSummary      `json:"selection,omitempty"`

	Version  string             `json:"version"`
	Command  string             `json:"command"`
	Settings inference.Settings `json:"settings"`
	Inputs   []Input            `json:"inputs"`
	Notes    []string           `json:"notes"`

	Nodes      int             `json:"nodes"`
	Layers     []columnSummary `json:"layers"`
	Attributes []columnSummary `json:"attributes"`

	Stability   []*float64          `json:"stability"`
	BestRestart int                 `json:"best_restart"`
	Agreeing    int                 `json:"agreeing_restarts"`
	Restarts    []inference.Outcome `json:"restarts"`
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

// writeSummary writes the run.json of a fit; top says that it is the run's own.
func (r *Run) writeSummary(w io.Writer, saved *savedResult, top bool) error {
	result := saved.Result
	s := summary{
		headline: headline{formatVersion, result.K}, LogPosterior: result.LogPosterior,
		Intervals: result.Source, Sampling: result.Sampling, Warnings: orEmpty(result.Warnings),
		StoppedEarly: saved.Stopped || len(result.Restarts) < r.plan.Settings.Restarts,
		Version:      version.String(), Command: r.repeatCommand(saved, top), Settings: r.plan.Settings,
		Inputs: orEmpty(r.plan.Origin.Inputs), Notes: orEmpty(r.plan.Origin.Notes),
		Nodes: len(r.data.Nodes), Layers: []columnSummary{}, Attributes: []columnSummary{},
		Stability: make([]*float64, len(result.Stability)), BestRestart: result.Restarts[result.Best].Index + 1, Agreeing: result.Agreeing,
	}
	for _, layer := range r.data.Layers {
		s.Layers = append(s.Layers, columnSummary{layer.Name, string(layer.Distribution), &layer.Directed})
	}
	for _, attribute := range r.data.Attributes {
		s.Attributes = append(s.Attributes, columnSummary{attribute.Name, string(attribute.Distribution), nil})
	}
	for community, stability := range result.Stability {
		if !math.IsNaN(stability) {
			s.Stability[community] = &stability
		}
	}
	for _, outcome := range result.Restarts {
		outcome.Index++
		s.Restarts = append(s.Restarts, outcome)
	}
	if selection := r.Selection(); selection.Best > 0 {
		s.Selection = &selectionSummary{nil, r.Folds(), selection.Best, selection.Recommended, selection.AtEdge}
		for _, candidate := range selection.Candidates {
			s.Selection.Ks = append(s.Selection.Ks, candidate.K)
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(s)
}

// orEmpty makes JSON say [] and not null.
func orEmpty[T any](list []T) []T { return append([]T{}, list...) }

// repeatCommand returns the shell line that makes a result again.
func (r *Run) repeatCommand(saved *savedResult, top bool) string {
	k := strconv.Itoa(saved.Result.K)
	line := r.plan.command(r.dir)
	if !top {
		line += " && " + CommandLine(string(Fit), r.dir, "-k", k)
	}
	if s := saved.Sampling; len(saved.Chains) > 0 {
		line += " && " + CommandLine(string(Sample), r.dir, "-k", k,
			"--chains", strconv.Itoa(s.Chains), "--warmup", strconv.Itoa(s.Warmup), "--draws", strconv.Itoa(s.Draws))
	}
	return line
}
