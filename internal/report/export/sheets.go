package export

import (
	"math"
	"strconv"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/internal/report/tables"
)

// sheets returns the tables of a workbook: the nodes, the communities, those of the run folder, and the facts.
func sheets(fit *Fit) []tables.Table {
	partition := describe.NewPartition(fit.Result)
	list := []tables.Table{nodeTable(fit, partition).byRow(), communityTable(fit, partition).byRow()}
	for _, t := range tables.OfResult(fit.Data, fit.Result) {
		// The long tables of nodes mostly repeat the first sheet, so a large network does without them.
		if t.Groups*fit.Result.K <= longestOptional || t.Groups != len(fit.Data.Nodes) {
			list = append(list, t)
		}
	}
	if len(fit.Selection.Candidates) > 0 {
		list = append(list, selectionTable(fit.Selection).byRow())
	}
	if len(fit.Checks) > 0 {
		list = append(list, checkTable(fit.Checks).byRow())
	}
	return append(list, aboutTable(fit).byRow())
}

const longestOptional = 100_000

func communityTable(fit *Fit, partition *describe.Partition) *table {
	t := &table{name: "communities", rows: fit.Result.K}
	t.addOrdinal("community", func(c int) int { return c })
	t.addText("community_name", fit.name)
	t.addText("color", func(c int) string { return hex(fit.colour(c)) })
	t.addNumber("nodes", whole, func(c int) float64 { return float64(partition.Sizes[c]) })
	t.addNumber("stability", estimated, func(c int) float64 {
		if c < len(fit.Result.Stability) {
			return fit.Result.Stability[c]
		}
		return math.NaN()
	})
	return t
}

func selectionTable(selection inference.Selection) *table {
	var (
		of   []inference.Candidate
		rows []inference.Summary
	)
	for _, candidate := range selection.Candidates {
		for _, summary := range append([]inference.Summary{candidate.LogDensity}, candidate.Columns...) {
			of, rows = append(of, candidate), append(rows, summary)
		}
	}
	t := &table{name: "cross-validation", rows: len(rows)}
	t.addNumber("k", whole, func(row int) float64 { return float64(of[row].K) })
	t.addNumber("folds", whole, func(row int) float64 { return float64(of[row].Folds) })
	t.addText("column", func(row int) string { return rows[row].Column })
	t.addText("metric", func(row int) string { return string(rows[row].Metric) })
	t.addNumber("mean", estimated, func(row int) float64 { return rows[row].Mean })
	t.addNumber("sd", estimated, func(row int) float64 { return rows[row].SD })
	t.addNumber("baseline", estimated, func(row int) float64 { return rows[row].Baseline })
	return t
}

func checkTable(checks []inference.Check) *table {
	t := &table{name: "checks", rows: len(checks)}
	t.addText("column", func(row int) string { return checks[row].Column })
	t.addText("distribution", func(row int) string { return string(checks[row].Distribution) })
	t.addText("fits", func(row int) string { return strconv.FormatBool(checks[row].Fits) })
	t.addText("verdict", func(row int) string { return checks[row].Verdict })
	return t
}

// facts describes the fit as pairs of a name and a value, for the formats that have room for that.
func facts(fit *Fit) [][2]string {
	result := fit.Result
	list := [][2]string{
		{"k", strconv.Itoa(result.K)},
		{"log_posterior", measured.format(result.LogPosterior)},
		{"intervals", string(result.Source)},
	}
	for c := range result.K {
		list = append(list, [2]string{"community_" + strconv.Itoa(c+1), fit.name(c)})
	}
	for i, warning := range result.Warnings {
		list = append(list, [2]string{"warning_" + strconv.Itoa(i+1), warning})
	}
	return list
}

func aboutTable(fit *Fit) *table {
	rows := facts(fit)
	t := &table{name: "about", rows: len(rows)}
	t.addText("fact", func(row int) string { return rows[row][0] })
	t.addText("value", func(row int) string { return rows[row][1] })
	return t
}
