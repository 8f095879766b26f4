package nodes

import (
	"slices"

	"piham/internal/report/describe"
	"piham/model"
	"piham/ui/internal/draw"
)

// inspector describes one node beside the list: where it belongs, the side in
// view, and then as much else as there is room for.
func inspector(c *card, side model.Side, width, height int) []string {
	lines := []string{c.title(width)}
	if c.Fit.K > 1 {
		lines = append(lines, draw.Clip(c.Nodes.Belonging(c.node, width), width), c.shares(width))
	}
	lines = append(lines, historyLines(c, width)...)
	own := panel{c, side}.view(width, height-len(lines))
	lines = append(lines, own...)
	section := func(least int, body func(room int) []string) {
		if room := height - len(lines) - 1; room >= least {
			lines = slices.Concat(lines, []string{""}, body(room))
		}
	}
	if len(c.Fit.Sides) > 1 && c.Fit.K > 1 {
		section(2, func(room int) []string {
			other := 1 - side
			if room >= len(own) {
				return panel{c, other}.view(width, room)
			}
			bar := c.Communities.Bar(c.Fit.Shares(other, c.node), width)
			return []string{c.Rule(sideName(c.Fit.Result, other), width), bar}
		})
	}
	posterior, ok := c.posterior(side)
	if ok {
		section(8, func(room int) []string {
			title := c.Rule("scores "+c.curveSource(), width)
			axis := scaleOver(describe.Gaussian, posterior)
			return append([]string{title}, gaussians(c.Scene, posterior, axis, width, min(room, 13)-1)...)
		})
	}
	if len(c.Data.Attributes) > 0 {
		section(3, func(room int) []string { return attributeTable(c, 0, width, room) })
	}
	return lines
}
