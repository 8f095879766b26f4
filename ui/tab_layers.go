package ui

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"piham/internal/report/describe"
	"piham/model"
)

// layersTab shows W: one heatmap a layer, as many at once as there is room for.
type layersTab struct {
	*explorer
	layer int
	grid  heatmap
}

func (l *layersTab) view(width, height int) []string {
	layers := len(l.data.Layers)
	if layers == 0 {
		return l.remark("This data set has no ties, so its communities rest on the attributes alone.", width)
	}
	const footer, gap, usualCell = 5, 3, 8
	room := height - footer
	across := max(min((width+gap)/(max(l.nameWidth(12)+9+l.fit.K*usualCell, 36)+gap), layers), 1)
	down := max(min(room/(l.fit.K+4), (layers+across-1)/across), 1)
	tileWidth, first := (width+gap)/across-gap, l.layer/(across*down)*across*down

	var lines []string
	for row := range down {
		var band []string
		for column := range across {
			if layer := first + row*across + column; layer < layers {
				band = beside(band, column*(tileWidth+gap), "", l.tile(layer, tileWidth, room/down-min(down-1, 1)))
			}
		}
		lines = append(append(lines, band...), "")
	}
	lines = fill(lines, min(len(lines), room+1))
	return slices.Concat(lines, l.underCursor(width))
}

func (l *layersTab) tile(layer, width, height int) []string {
	k, w, shading := l.fit.K, l.fit.Affinities[layer], l.shading(layer)
	write := func(x float64) string { return alike(x, max(shading.high, -shading.low)) }
	table := heatTable{rows: k, textWidth: max(len(write(shading.low)), len(write(shading.high))), label: l.named, corner: "from\\to", cell: func(from, to int) (string, float64) {
		return write(w[from*k+to].Value), shading.share(w[from*k+to].Value)
	}}
	about := &l.data.Layers[layer]
	direction := "directed"
	if !about.Directed {
		table.corner, direction = "", "undirected"
	}
	table.labelWidth = max(l.nameWidth(12), len("from\\to"))

	grid, title := &l.grid, l.layerName(layer)
	if layer != l.layer {
		idle := l.grid
		grid = &idle
	} else {
		title = l.accent.paint(title)
	}
	note := about.Distribution.Title() + ", " + direction
	if len(l.data.Layers) > 1 {
		note = fmt.Sprintf("%d/%d %s", layer+1, len(l.data.Layers), note)
	}
	heading := l.strong.paint(clip(title, max(width-cells(note)-2, width/2))) + "  " + l.muted.paint(note)
	body := grid.view(l.explorer, table, layer == l.layer, width, height-2)

	var steps []string
	for step := range shades {
		steps = append(steps, grid.swatch(l.theme, step)+" "+l.muted.paint(figure(shading.value(float64(step)/float64(len(shades))))+"+"))
	}
	legend := flow("  ", steps, "  ", width, 1)
	if cells(strings.Join(steps, "  ")) > width-2 {
		legend[0] = "  " + l.muted.paint(figure(shading.low)+" ") + grid.ramp(l.theme) + l.muted.paint(" "+figure(shading.high))
	}
	if len(body)+2 < height {
		body = append(body, "")
	}
	return slices.Concat([]string{clip(heading, width)}, body, legend)
}

// A shading maps a layer's values to shades. Rates and probabilities span orders
// of magnitude, so theirs goes by the square root.
type shading struct {
	scale
	power float64
}

func (s shading) share(value float64) float64 { return math.Pow(s.scale.share(value), s.power) }
func (s shading) value(share float64) float64 {
	return s.low + (s.high-s.low)*math.Pow(share, 1/s.power)
}

func (l *layersTab) shading(layer int) shading {
	s := shading{noScale, 1}
	for _, x := range l.fit.Affinities[layer] {
		s.scale = s.with(x.Value)
	}
	if l.data.Layers[layer].Distribution.Metric() != model.RMSE {
		s.low, s.power = 0, 0.5
	}
	return s
}

// underCursor puts the cell under the cursor into words, and then the layer.
func (l *layersTab) underCursor(width int) []string {
	layer, from, to := &l.data.Layers[l.layer], l.grid.rows.cursor, l.grid.columns.cursor
	quantity := "Expected value"
	switch metric := layer.Distribution.Metric(); {
	case metric == model.AUC:
		quantity = "Chance of a tie"
	case metric == model.MAE:
		quantity = "Expected count"
	case layer.Distribution == model.LogNormal:
		quantity = "Typical value"
	}
	pair := " from a member of " + l.named(from) + " to a member of " + l.named(to)
	switch {
	case from == to:
		pair = " between two members of " + l.named(from)
	case !layer.Directed:
		pair = " between a member of " + l.named(from) + " and a member of " + l.named(to)
	}
	lines := []string{
		clip(quantity+pair+":", width),
		l.grid.footing(l.theme, l.estimate(l.fit.Affinities[l.layer][from*l.fit.K+to], figure), width),
	}
	if summary := l.summary(); summary != nil && l.fit.K > 1 {
		lines = append(lines, l.remark(l.mixingSentence(l.layer, summary.Layers[l.layer]), width)...)
	}
	return lines
}

// mixingSentence says how far a layer's ties stay within communities.
func (e *explorer) mixingSentence(layer int, m describe.Mixing) string {
	if m.Ties == 0 {
		return "There are no ties."
	}
	ties := counted(m.Ties, "tie")
	if layer != describe.AllLayers && describe.IsMeasure(e.data, layer) {
		ties = counted(m.Ties, "pair") + " above the mean"
	}
	return fmt.Sprintf("Of its %s, %s lie within a community; by chance %s would.", ties, percent(m.Inside), percent(m.Chance))
}

func (l *layersTab) keys() []binding {
	switch len(l.data.Layers) {
	case 0:
		return nil
	case 1:
		return l.grid.keys()
	}
	return append(l.grid.keys(), bindPair("[", "] space", "layer", "go to the previous or the next layer (also space)", func(by int) {
		l.layer = cycle(l.layer, by, len(l.data.Layers))
	}))
}

func (l *layersTab) illustration() (string, int) { return "affinity", -1 }

func (l *layersTab) about() []topic {
	return []topic{
		{"Affinity (W)", "Each cell is what to expect between two unmixed nodes of average activity: the row's community sends the tie and the column's receives it."},
		{"The pattern", "A strong diagonal means that people keep to their own community. A strong column is a community that everyone turns to, and a strong row one that reaches out."},
		{"Undirected", "Beside directed layers, an undirected layer's two cells for a pair of communities can differ. Its predictions take their mean."},
		{"Shades", "Each layer has its own scale. For chances and counts the steps widen towards the top, so that weak links still show."},
		intervalTopic,
		{"By chance", "The share of ties that would lie within a community if all nodes kept their number of ties and picked partners at random."},
	}
}
