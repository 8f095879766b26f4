package ui

import (
	"context"
	"math"
	"slices"

	"piham/inference"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/model"
)

// attributesTab shows H: a row for each number and each category, a column for each community.
type attributesTab struct {
	*explorer
	rows  []attributeRow
	grid  heatmap
	tally lazy[tallyKey, *describe.Tally]
}

type attributeRow struct{ attribute, category int }

type tallyKey struct {
	partition *describe.Partition
	attribute int
}

func (a *attributesTab) view(width, height int) []string {
	if len(a.data.Attributes) == 0 {
		return a.remark("This data set has no node attributes, so its communities rest on the ties alone. "+
			"To see what sets them apart, open the data again with a table of nodes: piham edges.csv --nodes nodes.csv", width)
	}
	if a.rows == nil {
		a.listRows()
	}
	digits, category := len(">99%"), a.categoryWidth()
	for attribute, effects := range a.fit.Effects[:len(a.data.Attributes)] {
		if !a.isShare(attribute) {
			digits = max(digits, longest(effects, func(x inference.Estimate) string { return figure(x.Value) }))
		}
	}
	room := max(width/4, width-3-a.fit.K*(digits+2))
	name := min(widest(len(a.data.Attributes), a.attributeName), max(room/2, room-category-1))
	table := heatTable{rows: len(a.rows), labelWidth: min(name+1+category, room), textWidth: digits, cell: a.cell, label: func(row int) string {
		r := a.rows[row]
		label := ""
		if r.category == 0 || row == a.grid.rows.top {
			label = a.strong.paint(a.attributeName(r.attribute))
		}
		if a.data.Attributes[r.attribute].Categories == nil {
			return label
		}
		return pad(label, name) + " " + a.categoryName(r.attribute, r.category)
	}}
	body := a.grid.view(a.explorer, table, true, width, height-5)
	legend := "  " + a.muted.paint("low ") + a.grid.ramp(a.theme) + a.muted.paint(" high: shares from 0 to 100%, numbers within their row")
	return slices.Concat(body, []string{legend, ""}, a.underCursor(width))
}

func (a *attributesTab) listRows() {
	for index, attribute := range a.data.Attributes {
		for category := range max(len(attribute.Categories), 1) {
			a.rows = append(a.rows, attributeRow{index, category})
		}
	}
}

func (a *attributesTab) effect(r attributeRow, community int) inference.Estimate {
	effects := a.fit.Effects[r.attribute]
	return effects[community*(len(effects)/a.fit.K)+r.category]
}

func (a *attributesTab) cell(row, community int) (string, float64) {
	r := a.rows[row]
	value := a.effect(r, community).Value
	if a.isShare(r.attribute) {
		return percent(value), value
	}
	// The scale spans the intervals, so a row without real differences looks even.
	span := noScale
	for _, x := range a.fit.Effects[r.attribute] {
		span = span.with(x.Low, x.Value, x.High)
	}
	return figure(value), span.share(value)
}

// underCursor puts the cell under the cursor into words, beside what was observed.
func (a *attributesTab) underCursor(width int) []string {
	r, community := a.rows[a.grid.rows.cursor], a.grid.columns.cursor
	attribute, name := &a.data.Attributes[r.attribute], clip(a.attributeName(r.attribute), width/4)
	quantity := "Expected " + name + " of"
	switch attribute.Distribution {
	case model.Categorical:
		quantity = "Chance that " + name + " is " + clip(a.categoryName(r.attribute, r.category), width/4) + " for"
	case model.Bernoulli:
		quantity = "Chance that " + name + " is 1 for"
	case model.LogNormal:
		quantity = "Typical " + name + " of"
	}
	lines := []string{
		clip(quantity+" a pure member of "+a.named(community)+":", width),
		a.grid.footing(a.theme, a.estimate(a.effect(r, community), func(x float64) string { return a.average(r.attribute, x) }), width),
	}
	partition := a.fit.partition
	tally, ready := a.tally.get(a.session, tallyKey{partition, r.attribute}, func(context.Context) (*describe.Tally, error) {
		return describe.NewTally(attribute, partition), nil
	})
	if ready {
		members := tally.Members[community*len(tally.Overall)+r.category]
		lines = append(lines, a.muted.paint("Observed: "+a.average(r.attribute, members)+" among its "+
			counted(partition.Sizes[community], "member")+", "+a.average(r.attribute, tally.Overall[r.category])+" among all nodes."))
	}
	return lines
}

func (a *attributesTab) keys() []binding {
	if len(a.data.Attributes) == 0 {
		return nil
	}
	return append(a.grid.keys(), bindPair("[", "] space", "attribute", "go to the previous or the next attribute (also space)", func(by int) {
		next := cycle(a.rows[a.grid.rows.cursor].attribute, by, len(a.data.Attributes))
		a.grid.rows.cursor = slices.Index(a.rows, attributeRow{attribute: next})
		a.grid.rows.top = a.grid.rows.cursor
	}))
}

func (a *attributesTab) illustration() (string, int) { return "attributes", -1 }

func (a *attributesTab) about() []topic {
	return []topic{
		{"Profile (H)", "Each cell is what to expect of a node that belongs wholly to that community, in the data's own units. A mixed node gets a blend of its communities' columns."},
		{"Reading a row", "A row that differs across the columns sets communities apart; an even row has little to do with them."},
		{"Observed", "The plain mean or share among the nodes whose main community this is. Small communities are pulled towards the overall figure, so the two can differ."},
		intervalTopic,
	}
}

func (e *explorer) attributeName(attribute int) string {
	return safetext.Terminal(e.data.Attributes[attribute].Name)
}

func (e *explorer) categoryName(attribute, category int) string {
	return safetext.Terminal(e.data.Attributes[attribute].Categories[category])
}

// categoryWidth returns the cells that the longest category's name needs.
func (e *explorer) categoryWidth() int {
	if e.widestCategory == 0 {
		for _, attribute := range e.data.Attributes {
			e.widestCategory = max(e.widestCategory, longest(attribute.Categories, safetext.Terminal))
		}
	}
	return e.widestCategory
}

// isShare reports whether an attribute's means are shares of the nodes.
func (e *explorer) isShare(attribute int) bool {
	d := e.data.Attributes[attribute].Distribution
	return d == model.Categorical || d == model.Bernoulli
}

// average writes a mean of an attribute.
func (e *explorer) average(attribute int, mean float64) string {
	if e.isShare(attribute) {
		return percent(mean)
	}
	return figure(mean)
}

// attributeValue writes one value of an attribute: a number or a category's name.
func (e *explorer) attributeValue(attribute int, value float64) string {
	switch {
	case math.IsNaN(value):
		return e.muted.paint("blank")
	case e.data.Attributes[attribute].Categories != nil:
		return e.categoryName(attribute, int(value))
	}
	return datum(value)
}
