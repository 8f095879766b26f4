package html

import (
	"slices"

	"piham/inference"
	"piham/internal/base/phrase"
	"piham/internal/report/describe"
	"piham/internal/report/fitted"
)

// parameters are the tables of W and H, and those of the slices of time.
type parameters struct {
	Affinities, Trends, Effects []*heatmap
	LayersLeftOut               int
	AttributesLeftOut           int
	AffinityNote, Intervals     string
}

func newParameters(fit *fitted.Fit, summary *describe.Summary) (*parameters, error) {
	const mostCells, mostTables = 6_000, 40 // of each kind
	p := &parameters{AffinityNote: fit.AffinityNote(), Intervals: fit.IntervalWords()}
	if slices.Contains(summary.Partition.Sizes, 0) {
		p.AffinityNote += " The cells of a community that is no node's main one rest mostly on the prior."
	}
	hasRoom := func(tables []*heatmap) bool {
		cells := 0
		for _, table := range tables {
			cells += table.size()
		}
		return cells < mostCells && len(tables) < mostTables
	}
	for layer := 0; layer < len(fit.Data.Layers) && hasRoom(p.Affinities); layer++ {
		table, err := affinityTable(fit, layer)
		if err != nil {
			return nil, err
		}
		p.Affinities = append(p.Affinities, table)
	}
	for _, trend := range summary.Trends {
		if hasRoom(p.Trends) {
			p.Trends = append(p.Trends, trendTable(fit, &trend))
		}
	}
	for attribute := 0; attribute < len(fit.Data.Attributes) && hasRoom(p.Effects); attribute++ {
		p.Effects = append(p.Effects, effectTable(fit, attribute))
	}
	p.LayersLeftOut = len(fit.Data.Layers) - len(p.Affinities)
	p.AttributesLeftOut = len(fit.Data.Attributes) - len(p.Effects)
	return p, nil
}

func communityHeadings(fit *fitted.Fit) []heading {
	headings := make([]heading, fit.Result.K)
	for c := range headings {
		headings[c].Chip = newChip(fit, c)
	}
	return headings
}

func affinityTable(fit *fitted.Fit, layer int) (*heatmap, error) {
	g := grid{
		rows: communityHeadings(fit), columns: communityHeadings(fit), limit: fit.AffinityLimit(layer),
		at: func(from, to int) inference.Estimate { return fit.Result.Affinity(layer, from, to) },
	}
	g.rates = fit.Data.Layers[layer].CountsTies()
	title, quantity := fit.Data.Layers[layer].Name, fit.LayerQuantity(layer)
	if fit.Result.K > mostColumns {
		return g.picture(title, quantity)
	}
	return g.table(title, quantity), nil
}

// effectTable has a column for each community, or a row for each where they are too many.
func effectTable(fit *fitted.Fit, attribute int) *heatmap {
	mostCategories := 30
	if fit.Result.K > mostColumns {
		mostCategories = mostColumns
	}
	rows := fit.EffectRows(attribute, mostCategories)
	g := grid{columns: communityHeadings(fit), at: func(row, c int) inference.Estimate { return rows[row].Estimates[c] }}
	for _, row := range rows {
		g.rows = append(g.rows, heading{Label: row.Label})
	}
	column := &fit.Data.Attributes[attribute]
	if column.Categories != nil {
		g.limit = 1
	}
	if fit.Result.K > mostColumns {
		g = g.transposed()
	}
	return g.table(column.Name, fitted.Quantity(column.Distribution))
}

// trendTable has a row for each slice, in the order of time, and a column for each of the largest communities.
func trendTable(fit *fitted.Fit, trend *describe.Trend) *heatmap {
	const mostSlices = 100
	g := grid{
		columns: first(communityHeadings(fit), mostColumns),
		at:      func(slice, c int) inference.Estimate { return withoutInterval(trend.Share[c][slice]) },
	}
	for _, label := range first(trend.Labels, mostSlices) {
		g.rows = append(g.rows, heading{Label: label})
	}
	about := "Share of each slice's ties"
	if fit.Result.K > mostColumns {
		about += ", for the largest communities"
	}
	if len(trend.Labels) > mostSlices {
		about += ", in the first " + phrase.Thousands(mostSlices) + " slices"
	}
	return g.table(trend.Of, about)
}
