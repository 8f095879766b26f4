package reproduce

import (
	"context"
	"math"
	"path/filepath"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"piham/inference"
	"piham/internal/report/export"
	"piham/internal/report/figure"
	"piham/internal/report/fitted"
	"piham/internal/report/gallery"
	"piham/internal/study/synthetic"
	"piham/model"
)

const interpretationTable = "interpretation"

// A grade is a range of hardness, with the hardness of the node that shows it.
type grade struct {
	name           string
	below, typical float64
}

var grades = []grade{{"mixed", 0.7, 0.4}, {"leaning", 0.95, 0.8}, {"hard", math.Inf(1), 1}}

type side = inference.Memberships

// summaries are the measures of how mixed a node is, as node_summary.csv names them.
var summaries = []struct {
	metric model.Metric
	title  string
	of     func(*side) []float64
}{
	{"overlap", "Overlap", func(s *side) []float64 { return s.Overlap }},
	{"barycenter_variance", "Barycenter variance", func(s *side) []float64 { return s.BarycenterVariance }},
	{"overlap_paper", "Overlap, uncentred", func(s *side) []float64 { return s.OverlapPaper }},
	{"barycenter_variance_paper", "Variance, uncentred", func(s *side) []float64 { return s.BarycenterVariancePaper }},
}

// interpret averages each summary over the nodes of each grade.
func interpret(planted *synthetic.Planted, result *inference.Result, like measurement) (found []measurement) {
	like.Table = interpretationTable
	for _, summary := range summaries {
		values := make([][]float64, len(grades))
		for node, value := range summary.of(&result.Sides[model.Out]) {
			g := slices.IndexFunc(grades, func(g grade) bool { return hardness(planted, node) < g.below })
			values[g] = append(values[g], value)
		}
		for g, grade := range grades {
			if mean := stat.Mean(values[g], nil); !math.IsNaN(mean) {
				found = append(found, like.with(grade.name, summary.metric, mean))
			}
		}
	}
	return found
}

func interpretationPage(rows []*row) *figure.Page {
	page := &figure.Page{
		Legend: presetLegend()[:len(presets)],
		Note: "Nodes are graded by their largest planted membership: below 0.7, below 0.95, and above. " +
			"Bars are one standard deviation over the networks.",
	}
	for _, summary := range summaries {
		chart := &figure.Chart{Title: summary.title}
		chart.X.Fix(-0.4, float64(len(grades))-0.6)
		chart.Y.Include(0)
		for _, grade := range grades {
			chart.X.Names = append(chart.X.Names, grade.name)
		}
		own := slices.DeleteFunc(slices.Clone(rows), func(r *row) bool { return r.metric != summary.metric })
		var xs []float64
		for _, r := range own {
			xs = append(xs, float64(slices.Index(chart.X.Names, r.column)))
		}
		addPresets(chart, xs, own)
		page.Panels = append(page.Panels, chart.Panel(figure.Span(len(summaries)), 130))
	}
	return page
}

// drawThreeNodes draws the posterior of one node of each grade, as the paper does.
func (s *study) drawThreeNodes(
	ctx context.Context, planted *synthetic.Planted, result *inference.Result, p preset,
) error {
	fit := &fitted.Fit{Data: planted.Data, Result: result}
	distances := make([]float64, len(planted.Data.Nodes))
	for _, grade := range grades {
		for node := range distances {
			distances[node] = math.Abs(hardness(planted, node) - grade.typical)
		}
		request := export.Request{Options: gallery.Options{Figure: "node", Node: planted.Data.Nodes[floats.MinIdx(distances)]}}
		if err := s.export(ctx, "interpretation-"+string(p)+"-"+grade.name, fit, request); err != nil {
			return err
		}
	}
	return nil
}

func (s *study) export(ctx context.Context, name string, fit *fitted.Fit, request export.Request) error {
	for _, extension := range figureFormats {
		request.Path = filepath.Join(s.dir, name+extension)
		if err := export.Write(ctx, fit, request); err != nil {
			return err
		}
	}
	return nil
}
