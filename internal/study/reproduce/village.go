package reproduce

import (
	"context"
	"fmt"
	"slices"

	"piham/inference"
	"piham/internal/report/export"
	"piham/internal/report/fitted"
	"piham/internal/report/gallery"
	"piham/internal/study/synthetic"
	"piham/loaders"
	"piham/model"
	sampledata "piham/sample_data"
)

const villageFitTable = "village-fit"

// village follows the paper's village study on the built-in synthetic village:
// it compares values of K, then fits, checks and draws the recommended one.
func (s *study) village(ctx context.Context) ([]measurement, error) {
	const table = "village"
	samples := sampledata.Samples()
	village := slices.IndexFunc(samples, func(s sampledata.Sample) bool { return s.Name == table })
	data, _, err := loaders.Load(ctx, samples[village].Options)
	if err != nil {
		return nil, err
	}
	var tasks []task
	for _, k := range s.VillageKs {
		for _, p := range presets {
			like := measurement{Table: table, Preset: p, At: point{Nodes: len(data.Nodes), K: k}}
			run := func(ctx context.Context) ([]measurement, error) { return s.crossValidate(ctx, data, like) }
			tasks = append(tasks, task{fmt.Sprintf("%s-k%d-%s", table, k, p), run})
		}
	}
	found, err := s.perform(ctx, tasks)
	if err != nil {
		return nil, err
	}

	tasks = nil
	for _, p := range presets {
		var scores []inference.Score
		for _, m := range found {
			if m.Preset == p {
				scores = append(scores, m.Score)
			}
		}
		fit := &fitted.Fit{Data: data, Settings: s.settings(p), Selection: inference.Select(scores, s.Folds)}
		run := func(ctx context.Context) ([]measurement, error) { return s.fitVillage(ctx, fit, p) }
		tasks = append(tasks, task{villageFitTable + "-" + string(p), run})
	}
	fitted, err := s.perform(ctx, tasks)
	if err != nil {
		return nil, err
	}
	charts := curveCharts(gather(found, table, false), "Communities, K", func(at point) int { return at.K })
	return append(found, fitted...), s.writeFigure(table, curvePage(charts, 4))
}

// fitVillage completes the fit at its recommended K, draws it, and measures it against the truth and the data.
func (s *study) fitVillage(ctx context.Context, fit *fitted.Fit, p preset) (found []measurement, err error) {
	k := fit.Selection.Recommended
	fit.Result, _, err = inference.Fit(ctx, fit.Data, k, fit.Settings, 1)
	if err != nil {
		return nil, err
	}
	problem, err := inference.NewProblem(fit.Data, k, fit.Settings)
	if err != nil {
		return nil, err
	}
	fit.Checks, err = problem.Check(ctx, fit.Result, nil, s.Draws, inference.Control{})
	if err != nil {
		return nil, err
	}
	for _, name := range []string{"k", "check", "attributes", "affinity", "map"} {
		if err := s.export(ctx, fmt.Sprintf("village-%s-%s", p, name), fit, export.Request{Options: gallery.Options{Figure: name}}); err != nil {
			return nil, err
		}
	}

	like := measurement{Table: villageFitTable, Preset: p, At: point{Nodes: len(fit.Data.Nodes)}}
	found = append(found, like.with("", "recommended_k", float64(k)))
	if planted := synthetic.Village(1); slices.Equal(planted.Data.Nodes, fit.Data.Nodes) {
		similarity := planted.Similarity(fit.Result.Side(model.Out).Value, fit.Result.Side(model.In).Value)
		found = append(found, like.with("softmax", cosine, similarity))
	}
	for _, check := range fit.Checks {
		above := 0.0
		for draw, distance := range check.ToDraw {
			if distance >= check.ToData[draw] {
				above++
			}
		}
		found = append(found, like.with(check.Column, "share_above_diagonal", above/float64(len(check.ToDraw))))
	}
	return found, nil
}
