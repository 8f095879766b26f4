package reproduce

import (
	"context"
	"fmt"
	"slices"

	"piham/internal/report/figure"
	"piham/internal/study/synthetic"
	"piham/model"
)

// heterogeneous cross-validates networks of three layers and three attributes, by N and K.
func (s *study) heterogeneous(ctx context.Context) ([]measurement, error) {
	const table = "heterogeneous"
	var tasks []task
	for sample := range s.Samples {
		for _, nodes := range s.Nodes {
			for _, k := range s.Ks {
				for _, p := range presets {
					at := point{Nodes: nodes, K: k}
					name := fmt.Sprintf("%s-n%d-k%d-%d-%s", table, nodes, k, sample+1, p)
					tasks = append(tasks, task{name, func(ctx context.Context) ([]measurement, error) {
						planted := synthetic.Heterogeneous(nodes, k, s.networkSeed(at, sample))
						return s.crossValidate(ctx, planted.Data, measurement{Table: table, Preset: p, At: at})
					}})
				}
			}
		}
	}
	found, err := s.perform(ctx, tasks)
	if err != nil {
		return nil, err
	}

	// The figure has a row for each column of the data, and a column for each K.
	var charts []*figure.Chart
	for i, k := range s.Ks {
		rows := slices.DeleteFunc(gather(found, table, false), func(r *row) bool {
			return r.at.K != k || r.column == "count" && r.metric == model.AUC // the paper has its MAE alone
		})
		for line, chart := range curveCharts(rows, "Nodes", func(at point) int { return at.Nodes }) {
			chart.Title += fmt.Sprintf(", K = %d", k)
			charts = slices.Insert(charts, min(line*(i+1)+i, len(charts)), chart)
		}
	}
	return found, s.writeFigure(table, curvePage(charts, len(s.Ks)))
}
