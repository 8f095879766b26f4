package reproduce

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/inference"
	"piham/internal/study/synthetic"
	"piham/model"
)

const cosine model.Metric = "cosine_similarity"

// homogeneous cross-validates networks of two count layers by their mean
// degree, and compares a fit of each with what was planted.
func (s *study) homogeneous(ctx context.Context) ([]measurement, error) {
	const table = "homogeneous"
	var tasks []task
	for sample := range s.Samples {
		for _, degree := range s.Degrees {
			for _, p := range presets {
				like := measurement{Table: table, Preset: p, At: point{Nodes: 500, K: 3, Degree: degree}}
				name := fmt.Sprintf("%s-d%d-%d-%s", table, degree, sample+1, p)
				tasks = append(tasks, task{name, func(ctx context.Context) ([]measurement, error) {
					return s.measureHomogeneous(ctx, like, sample)
				}})
			}
		}
	}
	found, err := s.perform(ctx, tasks)
	if err != nil {
		return nil, err
	}
	rows := slices.DeleteFunc(gather(found, table, false), func(r *row) bool { return r.metric == model.MAE })
	charts := curveCharts(rows, "Mean degree", func(at point) int { return at.Degree })
	for _, chart := range charts {
		if chart.Subtitle == "" {
			chart.Subtitle = "Cosine similarity to the truth"
		}
	}
	if err := s.writeFigure(table, curvePage(charts, 3)); err != nil {
		return nil, err
	}
	return found, s.writeFigure(interpretationTable, interpretationPage(gather(found, interpretationTable, true)))
}

func (s *study) measureHomogeneous(ctx context.Context, like measurement, sample int) ([]measurement, error) {
	at := like.At
	planted := synthetic.Homogeneous(at.Nodes, at.K, float64(at.Degree), s.networkSeed(at, sample))
	found, err := s.crossValidate(ctx, planted.Data, like)
	if err != nil {
		return nil, err
	}
	result, _, err := inference.Fit(ctx, planted.Data, at.K, s.settings(like.Preset), 1)
	if err != nil {
		return nil, err
	}
	// A cosine ignores the length of a row, so a Dirichlet's α serves for its mean.
	out, in := result.Sides[model.Out], result.Sides[model.In]
	found = append(found,
		like.with("softmax", cosine, planted.Similarity(out.Value, in.Value)),
		like.with("Dirichlet mean", cosine, planted.Similarity(out.Alpha, in.Alpha)),
		like.with("Dirichlet mean, uncentred", cosine, planted.Similarity(out.AlphaPaper, in.AlphaPaper)),
	)
	if sample == 0 && at.Degree == s.Degrees[len(s.Degrees)/2] {
		if err := s.drawThreeNodes(ctx, planted, result, like.Preset); err != nil {
			return nil, err
		}
	}
	return append(found, interpret(planted, result, like)...), nil
}

// hardness is a node's largest planted outgoing membership.
func hardness(planted *synthetic.Planted, node int) float64 {
	return floats.Max(planted.Membership(model.Out, node))
}
