package gallery

import (
	"context"
	"fmt"
	"slices"

	"piham/internal/report/describe"
	"piham/internal/report/figure"
	"piham/internal/report/fitted"
)

func drawAlluvial(_ context.Context, fit *fitted.Fit, _ Options) (*figure.Page, error) {
	return AlluvialPage(fit, describe.NewChronicle(fit.Data, fit.Result, describe.MainCommunities(fit.Data, fit.Result))), nil
}

// AlluvialPage shows how the nodes flow between the communities from slice to slice.
func AlluvialPage(fit *fitted.Fit, time *describe.Chronicle) *figure.Page {
	const mostColumns = 24
	k, count := fit.Result.K, len(time.Slices)
	diagram := &figure.Alluvial{
		Title:  "Communities over time",
		Groups: append(headings(fit), figure.Heading{Colour: fitted.RestColour}),
	}
	page := &figure.Page{Legend: legend(fit)}
	columns, before, anyGap, anyAbsent := min(count, mostColumns), 0, false, false
	for column := range columns {
		slice := column * (count - 1) / (columns - 1)
		gap := slice == before+1 && time.Slices[slice].Gap > 0
		diagram.Columns = append(diagram.Columns, figure.Column{Label: time.Slices[slice].Label, AfterGap: gap})
		if column > 0 {
			flows := time.Flows(before, slice)
			diagram.Flows = append(diagram.Flows, flows)
			anyAbsent = anyAbsent || slices.Max(flows[k]) > 0 || slices.ContainsFunc(flows, func(row []int) bool { return row[k] > 0 })
		}
		before, anyGap = slice, anyGap || gap
	}
	page.Note = "Blocks count the nodes by their main community in each slice of time; the bar on the left gives the scale. " +
		"Pale ribbons are nodes that stay, and dark ones nodes whose likeliest community changes, however unsurely."
	if diagram.Absent = anyAbsent; anyAbsent {
		page.Legend = append(page.Legend, figure.Key{Label: "No ties in the slice", Colour: diagram.Groups[k].Colour})
	} else {
		diagram.Groups = diagram.Groups[:k]
		for at, flows := range diagram.Flows {
			for from := range flows {
				flows[from] = flows[from][:k]
			}
			diagram.Flows[at] = flows[:k]
		}
	}
	if anyGap {
		page.Note += " A dashed line marks time without ties that is left out."
	}
	if columns < count {
		page.Note += fmt.Sprintf(" Of the %d slices, %d are shown, evenly spaced.", count, columns)
	}
	width := min(figure.Width, max(figure.Span(2), 80*figure.Length(columns)))
	page.Panels = []figure.Panel{diagram.Panel(width, min(190+8*figure.Length(k), 420))}
	return page
}
