package export

import (
	"slices"
	"strconv"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/internal/report/figure"
	"piham/internal/report/tables"
)

// sheets returns the tables of a workbook: the nodes, the communities, those of the run folder, and the facts.
func sheets(f *findings) []tables.Table {
	const mostRows = 100_000
	list := []tables.Table{nodeTable(f).byRow(), communityTable(f).byRow()}
	// The long tables of nodes mostly repeat the first sheet, so a large network does without them.
	isLarge := len(f.Data.Nodes)*f.Result.K > mostRows
	for _, t := range slices.Concat(tables.OfResult(f.Data, f.Result), tables.OfCommunities(f.Data, f.Result)) {
		switch {
		case t.Name == "communities": // the first sheet has all its columns
		case t.Name == "features" && f.Data.Features == nil:
		case t.Header[0] == "node" && isLarge:
		default:
			list = append(list, t)
		}
	}
	if line := f.Result.Timeline; line != nil {
		isLong := func(t tables.Table) bool { return t.Name == "timeline" && t.Groups*line.Slices > mostRows }
		list = append(list, slices.DeleteFunc(tables.OfTime(f.Data, f.Result), isLong)...)
	}
	if len(f.Selection.Candidates) > 0 {
		list = append(list, selectionTable(f.Selection).byRow())
	}
	if len(f.Checks) > 0 {
		list = append(list, checkTable(f.Checks).byRow())
	}
	return append(list, aboutTable(f).byRow())
}

func communityTable(f *findings) *table {
	t := &table{name: "communities", rows: f.Result.K}
	t.addOrdinal("community", func(c int) int { return c })
	t.addText("community_name", f.Name)
	t.addText("color", func(c int) string { return figure.Hex(f.Colour(c)) })
	t.addNumber("nodes", whole, func(c int) float64 { return float64(f.partition.Sizes[c]) })
	t.addNumber("stability", estimated, func(c int) float64 { return describe.Entry(f.Result.Stability, c) })
	t.addNumber("members", whole, func(c int) float64 { return float64(f.cover.Sizes[c]) })
	if f.Data.Features != nil {
		t.addText("features", func(c int) string { return f.features[c] })
	}
	return t
}

func selectionTable(selection inference.Selection) *table {
	var candidates []inference.Candidate // by row
	var rows []inference.Summary
	for _, candidate := range selection.Candidates {
		for _, summary := range append([]inference.Summary{candidate.LogDensity}, candidate.Columns...) {
			candidates = append(candidates, candidate)
			rows = append(rows, summary)
		}
	}
	t := &table{name: "cross-validation", rows: len(rows)}
	t.addNumber("k", whole, func(row int) float64 { return float64(candidates[row].K) })
	t.addNumber("folds", whole, func(row int) float64 { return float64(candidates[row].Folds) })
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

func aboutTable(f *findings) *table {
	facts := f.facts()
	t := &table{name: "about", rows: len(facts)}
	t.addText("fact", func(row int) string { return facts[row].name })
	t.addText("value", func(row int) string { return facts[row].value })
	return t
}
