package tables

import (
	"piham/inference"
	"piham/internal/report/describe"
	"piham/model"
)

// OfResult returns the tables of a fit: memberships, node_summary, affinity and attributes.
func OfResult(data *model.Dataset, result *inference.Result) []Table {
	return []Table{
		withMode(data, memberships(data, result)),
		withMode(data, nodeSummary(data, result)),
		affinity(data, result),
		attributes(data, result),
	}
}

// sideNames returns what the tables call the sides of a result.
func sideNames(result *inference.Result) []string {
	if len(result.Sides) == 1 {
		return []string{"both"}
	}
	return []string{"out", "in"}
}

// numbers adds one entry of each column; a column that was not computed is nil.
func numbers(rows Rows, at int, columns ...[]float64) {
	for _, column := range columns {
		rows.Number(describe.Entry(column, at))
	}
}

func memberships(data *model.Dataset, result *inference.Result) Table {
	sides := sideNames(result)
	return Table{
		Name:   "memberships",
		Header: []string{"node", "side", "community", "membership", "low", "high", "alpha", "alpha_paper", "mu", "sd"},
		Groups: len(data.Nodes),
		Fill: func(rows Rows, node int) {
			for side, name := range sides {
				m := result.Row(model.Side(side), node)
				for community := range result.K {
					rows.Text(data.Nodes[node])
					rows.Text(name)
					rows.Int(community + 1)
					numbers(rows, community, m.Value, m.Low, m.High, m.Alpha, m.AlphaPaper, m.Mu, m.SD)
					rows.End()
				}
			}
		},
	}
}

func nodeSummary(data *model.Dataset, result *inference.Result) Table {
	sides := sideNames(result)
	return Table{
		Name: "node_summary",
		Header: []string{
			"node", "side", "community", "membership",
			"overlap", "barycenter_variance", "overlap_paper", "barycenter_variance_paper", "agreement",
		},
		Groups: len(data.Nodes),
		Fill: func(rows Rows, node int) {
			for side, name := range sides {
				m := &result.Sides[side]
				strongest := int(m.Strongest[node])
				rows.Text(data.Nodes[node])
				rows.Text(name)
				rows.Int(strongest + 1)
				rows.Number(result.Membership(model.Side(side), node, strongest).Value)
				numbers(rows, node, m.Overlap, m.BarycenterVariance, m.OverlapPaper, m.BarycenterVariancePaper)
				numbers(rows, node, m.Agreement)
				rows.End()
			}
		},
	}
}

func endWithEstimate(rows Rows, e inference.Estimate) {
	endWithNumbers(rows, e.Value, e.Low, e.High, e.Mu, e.SD)
}

func affinity(data *model.Dataset, result *inference.Result) Table {
	return Table{
		Name:   "affinity",
		Header: []string{"layer", "from", "to", "value", "low", "high", "mu", "sd"},
		Groups: len(data.Layers),
		Fill: func(rows Rows, layer int) {
			for at, estimate := range result.Affinities[layer] {
				rows.Text(data.Layers[layer].Name)
				rows.Int(at/result.K + 1)
				rows.Int(at%result.K + 1)
				endWithEstimate(rows, estimate)
			}
		},
	}
}

func attributes(data *model.Dataset, result *inference.Result) Table {
	return Table{
		Name:   "attributes",
		Header: []string{"attribute", "category", "community", "value", "low", "high", "mu", "sd"},
		Groups: len(data.Attributes),
		Fill: func(rows Rows, attribute int) {
			categories := data.Attributes[attribute].Categories
			if len(categories) == 0 {
				categories = []string{""}
			}
			for category, name := range categories {
				for community := range result.K {
					rows.Text(data.Attributes[attribute].Name)
					rows.Text(name)
					rows.Int(community + 1)
					endWithEstimate(rows, result.Effect(attribute, community, category))
				}
			}
		},
	}
}

// OfScores returns the table of cross-validation. Folds count from 1.
func OfScores(scores []inference.Score) Table {
	return Table{
		Name:   "cv",
		Header: []string{"k", "fold", "column", "metric", "value", "baseline"},
		Groups: len(scores),
		Fill: func(rows Rows, i int) {
			score := scores[i]
			rows.Int(score.K)
			rows.Int(score.Fold + 1)
			rows.Text(score.Column)
			rows.Text(string(score.Metric))
			endWithNumbers(rows, score.Value, score.Baseline)
		},
	}
}
