package fitted

import (
	"fmt"
	"math"

	"piham/inference"
	"piham/internal/report/describe"
)

// An EffectRow is one row of an attribute's H.
type EffectRow struct {
	Label     string               // the category, or "" for an attribute without categories
	Estimates []inference.Estimate // by community
}

// EffectRows returns a row for each category of an attribute, or one for a
// number. Past mostRows categories the rarest share the last row, which has no intervals.
func (f *Fit) EffectRows(attribute, mostRows int) []EffectRow {
	row := func(label string, category int) EffectRow {
		estimates := make([]inference.Estimate, f.Result.K)
		for c := range estimates {
			estimates[c] = f.Result.Effect(attribute, c, category)
		}
		return EffectRow{label, estimates}
	}
	column := &f.Data.Attributes[attribute]
	if len(column.Categories) == 0 {
		return []EffectRow{row("", 0)}
	}

	var rows []EffectRow
	if len(column.Categories) <= mostRows {
		for category, label := range column.Categories {
			rows = append(rows, row(label, category))
		}
		return rows
	}
	order := describe.CommonestFirst(column.Values, len(column.Categories))
	common, rare := order[:mostRows-1], order[mostRows-1:]
	for _, category := range common {
		rows = append(rows, row(column.Categories[category], category))
	}
	rest := EffectRow{Label: fmt.Sprintf("%d others", len(rare))}
	for c := range f.Result.K {
		sum := inference.Estimate{Low: math.NaN(), High: math.NaN()}
		for _, category := range rare {
			sum.Value += f.Result.Effect(attribute, c, category).Value
		}
		rest.Estimates = append(rest.Estimates, sum)
	}
	return append(rows, rest)
}

// AffinityLimit returns the largest entry of a layer's W, or of all slices of its kind where it is a slice of time.
func (f *Fit) AffinityLimit(layer int) float64 {
	limit := 0.0
	for _, other := range describe.LayersOfKind(f.Data, layer) {
		for _, estimate := range f.Result.Affinities[other] {
			limit = max(limit, estimate.Value)
		}
	}
	return limit
}
