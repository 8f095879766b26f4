package layers

import (
	"fmt"
	"slices"

	"piham/internal/report/describe"
	"piham/model"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
	"piham/ui/internal/words"
)

// affinities shows as many layers' heatmaps at once as there is room for.
type affinities struct {
	*tabs.Scene
	layer int
	grid  widget.Heatmap // of that layer

	across, down          int // tiles
	tileWidth, tileHeight int
}

const (
	tileGap    = 3
	labelLimit = 12
)

func (a *affinities) Update(width, height int) {
	const leastTile, usualCell = 36, 8
	footer := 4
	if slices.ContainsFunc(a.Fit.Summary.Weights, words.Known) {
		footer++
	}
	layers, k := len(a.Data.Layers), a.Fit.K
	wanted := max(a.Communities.Width(labelLimit)+9+k*usualCell, leastTile)
	room := height - footer
	a.across = max(min((width+tileGap)/(wanted+tileGap), layers), 1)
	a.down = max(min(room/(k+5), (layers+a.across-1)/a.across), 1)
	if a.across*a.down >= layers {
		a.across, a.down = roomiest(layers, a.across, width, room, k+5)
	}
	a.tileWidth, a.tileHeight = (width+tileGap)/a.across-tileGap, room/a.down-min(a.down-1, 1)
	a.grid.Update(a.table(a.layer), a.tileWidth, a.tileHeight-2)
}

// roomiest arranges tiles that all fit on the page, at most that many across, so that they are as large as can be.
func roomiest(tiles, mostAcross, width, height, leastHeight int) (across, down int) {
	const cellAspect = 3 // a tile looks best about three times as many cells wide as high
	best := -1
	for columns := mostAcross; columns >= 1; columns-- {
		rows := (tiles + columns - 1) / columns
		if size := min(width/columns, cellAspect*height/rows); best < 0 || size > best && height/rows >= leastHeight {
			best, across, down = size, columns, rows
		}
	}
	return across, down
}

func (a *affinities) View(width, _ int) []string {
	var lines []string
	perPage := a.across * a.down
	layer := a.layer / perPage * perPage
	for row := 0; row < a.down && layer < len(a.Data.Layers); row++ {
		var band []string
		for column := 0; column < a.across && layer < len(a.Data.Layers); column++ {
			band = draw.Beside(band, column*(a.tileWidth+tileGap), "", a.tile(layer))
			layer++
		}
		lines = slices.Concat(lines, band, []string{""})
	}
	for n := range lines {
		lines[n] = draw.Clip(lines[n], width)
	}
	return append(lines, a.underCursor(width)...)
}

func (a *affinities) table(layer int) widget.HeatTable {
	shading := a.shading(layer)
	low, high := shading.Scale.Low, shading.Scale.High
	write := func(x float64) string { return words.Alike(x, max(high, -low)) }
	value := func(from, to int) float64 { return a.Fit.Affinity(layer, from, to).Value }
	corner := ""
	if a.Data.Layers[layer].Directed {
		corner = `from\to`
	} else if a.Data.Modes != nil {
		corner = draw.Clip(a.Nodes.ModeName(0), labelLimit)
	}
	labelWidth := max(a.Communities.Width(max(labelLimit, a.tileWidth/4)), draw.Width(corner))
	cellWidth := (a.tileWidth - labelWidth - widget.LabelMargin) / a.Fit.K
	if cellWidth <= len(write(high)) && low >= 0 && high >= 0.1 && high <= 1 {
		write = briefChance
	}
	return widget.HeatTable{
		Rows: a.Fit.K, Columns: a.Fit.K, Corner: corner,
		LabelWidth: labelWidth,
		TextWidth:  max(draw.Width(write(low)), draw.Width(write(high))),
		Label:      func(c int) string { return a.Communities.Short(c, labelWidth) },
		Column:     a.Communities.Column,
		Share:      func(from, to int) float64 { return shading.Share(value(from, to)) },
		Text:       func(from, to int) string { return write(value(from, to)) },
		Detail: func(from, to int) string {
			x := a.Fit.Affinity(layer, from, to)
			if !words.Known(x.Low) {
				return ""
			}
			return write(x.Low) + " to " + write(x.High)
		},
	}
}

// briefChance writes a chance in three cells, and one that would be ".00" as a dot.
func briefChance(x float64) string {
	if x < 0.005 {
		return "·"
	}
	return words.Fraction(x)
}

// tile draws one layer: its name, its heatmap and the legend.
func (a *affinities) tile(layer int) []string {
	grid, title := a.grid, a.Accent.Paint(a.Layers.Name(layer))
	if layer != a.layer {
		grid.Update(a.table(layer), a.tileWidth, a.tileHeight-2) // a copy, scrolled alike
		title = a.Layers.Name(layer)
	}
	note := a.note(layer)
	title = draw.Clip(title, max(a.tileWidth-draw.Width(note)-2, a.tileWidth/2))
	heading := draw.Clip(a.Strong.Paint(title)+"  "+a.Muted.Paint(note), a.tileWidth)
	return slices.Concat([]string{heading}, grid.View(a.Theme, layer == a.layer), []string{a.legend(layer)})
}

func (a *affinities) note(layer int) string {
	about := &a.Data.Layers[layer]
	note := about.Distribution.Title() + ", undirected"
	if about.Directed {
		note = about.Distribution.Title() + ", directed"
	} else if a.Data.Modes != nil {
		note = about.Distribution.Title() + ", " + a.Nodes.ModeName(0) + " by " + a.Nodes.ModeName(1)
	}
	if len(a.Data.Layers) > 1 {
		note = fmt.Sprintf("%d/%d %s", layer+1, len(a.Data.Layers), note)
	}
	return note
}

// legend shows the ramp between its ends, and the value in its middle.
func (a *affinities) legend(layer int) string {
	shading := a.shading(layer)
	at := func(share float64) string { return a.Muted.Paint(words.Figure(shading.Value(share))) }
	line := "  " + at(0) + " " + draw.Ramp(a.Theme, max(draw.ShadeSteps(a.Theme), 10)) + " " + at(1)
	middle := a.Muted.Paint("  middle ") + at(0.5)
	if draw.Width(line+middle) <= a.tileWidth {
		line += middle
	}
	return draw.Clip(line, a.tileWidth)
}

// shading spans a layer's values, or those of all slices of its kind. Rates and
// probabilities span orders of magnitude, so theirs goes by the square root.
func (a *affinities) shading(layer int) draw.Shading {
	s := draw.Shading{Scale: draw.NoScale, Power: 1}
	for _, other := range describe.LayersOfKind(a.Data, layer) {
		for _, x := range a.Fit.Affinities[other] {
			s.Scale = s.Scale.With(x.Value)
		}
	}
	if a.Data.Layers[layer].Distribution.Metric() != model.RMSE {
		s.Scale.Low, s.Power = 0, 0.5
	}
	return s
}

// underCursor puts the cell under the cursor into words, and then the layer.
func (a *affinities) underCursor(width int) []string {
	from, to := a.grid.Rows.Cursor, a.grid.Columns.Cursor
	estimate := tabs.Estimate(a.Scene, a.Fit.Affinity(a.layer, from, to), words.Figure)
	lines := []string{
		draw.Clip(describe.TieQuantity(a.Data.Layers[a.layer].Distribution)+" "+a.pair(from, to)+":", width),
		a.grid.Footing(a.Theme, estimate, width),
	}
	if weight := a.Fit.Summary.Weights[a.layer]; words.Known(weight) {
		note := "The chance is that of a tie of any weight. The layer's median weight is " + words.Datum(weight) + "."
		lines = append(lines, a.Muted.Paint(draw.Clip(note, width)))
	}
	if a.Fit.K == 1 {
		return lines
	}
	return append(lines, a.Muted.Paint(draw.Clip(a.Layers.Mixing(a.Fit.Summary, a.layer), width)))
}

func (a *affinities) pair(from, to int) string {
	first, second := a.Communities.Named(from), a.Communities.Named(to)
	switch {
	case a.Data.Modes != nil:
		return "between " + a.Nodes.ModeName(0) + " in " + first + " and " + a.Nodes.ModeName(1) + " in " + second
	case from == to:
		return "between two nodes of " + first
	case a.Data.Layers[a.layer].Directed:
		return "from a node of " + first + " to a node of " + second
	}
	return "between a node of " + first + " and a node of " + second
}

func (a *affinities) Keys() []widget.Binding {
	if len(a.Data.Layers) == 1 {
		return a.grid.Keys()
	}
	step := func(by int) { a.layer = widget.Cycle(a.layer, by, len(a.Data.Layers)) }
	return append(a.grid.Keys(), widget.BindBrackets("layer", "go to another layer", step))
}

func (a *affinities) About() []widget.Topic {
	return []widget.Topic{
		widget.Explain("Affinity (W)", "Each cell is what to expect between two unmixed nodes of average activity:",
			"the row's community sends the tie and the column's receives it.",
			"With two modes, the rows are the first mode and the columns the second."),
		widget.Explain("The pattern", "A strong diagonal means that people keep to their own community.",
			"A strong column is a community that everyone turns to, and a strong row one that reaches out."),
		widget.Explain("Undirected",
			"Beside directed layers, an undirected layer's two cells for a pair of communities",
			"can differ. Its predictions take their mean."),
		widget.Explain("Shades", "Each layer has its own scale, which the slices of one kind of tie share.",
			"For chances and counts the steps widen towards the top, so that weak links still show."),
		tabs.AboutInterval,
		tabs.Explain(describe.ChanceTerm),
	}
}
