package attributes

import (
	"slices"

	"piham/inference"
	"piham/internal/base/phrase"
	"piham/internal/report/describe"
	"piham/model"
	"piham/ui/internal/background"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
	"piham/ui/internal/words"
)

// profiles shows H: a row for each number and each category, a column for each community.
type profiles struct {
	*tabs.Scene
	rows  []row
	grid  widget.Heatmap
	tally background.Lazy[tallyKey, *describe.Tally]

	ties     *ties // nil if there is nothing to explain ties by
	withTies bool  // a tall terminal shows them below
}

type row struct{ attribute, category int }

type tallyKey struct {
	partition *describe.Partition
	attribute int
}

func newProfiles(scene *tabs.Scene) *profiles {
	e := &profiles{Scene: scene}
	for index, attribute := range scene.Data.Attributes {
		if attribute.Control {
			continue
		}
		for category := range max(len(attribute.Categories), 1) {
			e.rows = append(e.rows, row{index, category})
		}
	}
	return e
}

// linesBelow the table are the legend, a gap, and three on the cell under the cursor.
const linesBelow = 5

func (e *profiles) Update(width, height int) {
	const tall, leastSpare, divider = 28, 10, 2
	needed := 1 + len(e.rows) + linesBelow
	if e.withTies = e.ties != nil && height >= tall && height-needed >= leastSpare; e.withTies {
		spare := height - max(needed, height/2)
		e.ties.Update(width, spare-divider+linesOnCursor)
		height -= spare
	}
	e.grid.Update(e.table(width), width, height-linesBelow)
	key := tallyKey{e.Fit.Partition, e.rows[e.grid.Rows.Cursor].attribute}
	attribute := &e.Data.Attributes[key.attribute]
	e.tally.Compute(e.Work, key, func() *describe.Tally { return describe.NewTally(attribute, key.partition) })
}

func (e *profiles) table(width int) widget.HeatTable {
	digits, spans := len(">99%"), make([]draw.Scale, len(e.Data.Attributes))
	for attribute := range spans {
		if e.Attributes.IsShare(attribute) || e.Data.Attributes[attribute].Control {
			spans[attribute] = draw.Scale{Low: 0, High: 1}
			continue
		}
		// The scale spans the intervals, so a row without real differences looks even.
		spans[attribute] = draw.NoScale
		for _, x := range e.Fit.Effects[attribute] {
			spans[attribute] = spans[attribute].With(x.Low, x.Value, x.High)
			digits = max(digits, len(words.Figure(x.Value)))
		}
	}
	room := max(width/4, width-3-e.Fit.K*(digits+2))
	name := min(e.Attributes.NameWidth, max(room/2, room-e.Attributes.CategoryWidth-1))
	return widget.HeatTable{
		Rows: len(e.rows), Columns: e.Fit.K, TextWidth: digits,
		LabelWidth: min(name+1+e.Attributes.CategoryWidth, room),
		Label:      func(n int) string { return e.label(n, name) },
		Column:     e.Communities.Column,
		Share:      func(n, c int) float64 { return spans[e.rows[n].attribute].Share(e.effect(n, c).Value) },
		Text:       func(n, c int) string { return e.Attributes.Mean(e.rows[n].attribute, e.effect(n, c).Value) },
	}
}

// label names a row's category, and its attribute where that begins or comes into view.
func (e *profiles) label(n, nameWidth int) string {
	r, name := e.rows[n], ""
	if r.category == 0 || n == e.grid.Rows.Top {
		name = e.Strong.Paint(e.Attributes.Name(r.attribute))
	}
	if e.Data.Attributes[r.attribute].Categories == nil {
		return name
	}
	return draw.Pad(name, nameWidth) + " " + e.Attributes.Category(r.attribute, r.category)
}

func (e *profiles) effect(n, community int) inference.Estimate {
	return e.Fit.Effect(e.rows[n].attribute, community, e.rows[n].category)
}

func (e *profiles) View(width, _ int) []string {
	ramp := draw.Ramp(e.Theme, max(draw.ShadeSteps(e.Theme), 10))
	legend := e.Muted.Paint("  low ") + ramp + e.Muted.Paint(" high: shares of 100%, numbers within their row")
	lines := slices.Concat(e.grid.View(e.Theme, true), []string{draw.Clip(legend, width), ""}, e.underCursor(width))
	if e.withTies {
		return slices.Concat(lines, []string{"", e.Rule(tiesTitle, width)}, e.ties.table(width, false))
	}
	return lines
}

// underCursor puts the cell under the cursor into words, beside what was observed.
func (e *profiles) underCursor(width int) []string {
	n, c := e.grid.Rows.Cursor, e.grid.Columns.Cursor
	r := e.rows[n]
	mean := func(x float64) string { return e.Attributes.Mean(r.attribute, x) }
	lines := []string{
		draw.Clip(e.quantity(r, width/4)+" a node wholly in "+e.Communities.Named(c)+":", width),
		e.grid.Footing(e.Theme, tabs.Estimate(e.Scene, e.effect(n, c), mean), width),
	}
	tally, ready := e.tally.Get()
	if !ready {
		return lines
	}
	within := mean(tally.Members[c*len(tally.Overall)+r.category])
	observed := "Observed: " + within + " among its " + phrase.Count(e.Fit.Partition.Sizes[c], "node") + ", " +
		mean(tally.Overall[r.category]) + " among all nodes."
	return append(lines, e.Muted.Paint(draw.Clip(observed, width)))
}

func (e *profiles) quantity(r row, nameWidth int) string {
	name := draw.Clip(e.Attributes.Name(r.attribute), nameWidth)
	switch e.Data.Attributes[r.attribute].Distribution {
	case model.Categorical:
		category := draw.Clip(e.Attributes.Category(r.attribute, r.category), nameWidth)
		return "Chance that " + name + " is " + category + " for"
	case model.Bernoulli:
		return "Chance that " + name + " is 1 for"
	case model.LogNormal:
		return "Typical " + name + " of"
	}
	return "Expected " + name + " of"
}

func (e *profiles) Keys() []widget.Binding {
	step := func(by int) {
		first := widget.Cycle(e.grid.Rows.Cursor-e.rows[e.grid.Rows.Cursor].category, by, len(e.rows))
		for e.rows[first].category > 0 {
			first = widget.Cycle(first, by, len(e.rows))
		}
		e.grid.Rows.Cursor, e.grid.Rows.Top = first, first
	}
	return append(e.grid.Keys(),
		widget.BindBrackets("attribute", "go to another attribute", step))
}

func (e *profiles) About() []widget.Topic {
	return []widget.Topic{
		widget.Explain("Profile (H)", "Each cell is what to expect of a node that belongs wholly to that community,",
			"in the data's own units. A mixed node gets a blend of its communities' columns."),
		widget.Explain("Reading a row", "A row that differs across the columns sets communities apart;",
			"an even row has little to do with them."),
		widget.Explain("Observed", "The plain mean or share among the nodes whose main community this is.",
			"Small communities are pulled towards the overall figure, so the two can differ."),
		widget.Explain("Not fitted", "Controls and ignored attributes have no profile. They count among what explains",
			"the ties, and c compares the communities with them."),
		tabs.AboutInterval,
	}
}
