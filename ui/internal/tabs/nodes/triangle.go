package nodes

import (
	"slices"
	"strings"

	"piham/internal/report/describe"
	"piham/ui/internal/draw"
	"piham/ui/internal/words"
)

// regions are the parts of a triangle that are shaded, from the densest outwards.
var regions = []struct {
	holds, heat float64
	glyph       string
}{{0.5, 1, "█"}, {0.9, 0.6, "▒"}, {0.99, 0.4, "░"}}

func regionKey(t *draw.Theme) string {
	var parts []string
	for _, r := range regions {
		parts = append(parts, t.Heat(r.heat).Paint(r.glyph)+" "+words.Percent(r.holds))
	}
	return strings.Join(parts, ", ")
}

// triangle shades the smallest regions that hold most of a Dirichlet.
func triangle(p panel, posterior describe.Posterior, width, height int) []string {
	const cornerWidth = 7
	rows := min(height-1, (width-2*cornerWidth)*3/7)
	if rows < 2 {
		return nil
	}
	columns := rows*7/3 | 1 // about equilateral, and with a middle column for the top corner
	grid, c := posterior.Triangle(columns, rows), draw.NewCanvas(columns, rows)
	for y, levels := range grid.Level {
		for x, held := range levels {
			if words.Known(held) {
				c.Write(x, y, "·", p.Muted)
			}
			for _, r := range slices.Backward(regions) {
				if held < r.holds {
					c.Write(x, y, r.glyph, p.Heat(r.heat))
				}
			}
		}
	}
	corner := func(n, room int) string {
		if grid.Corners[n] < 0 {
			return p.Muted.Paint("others")
		}
		return p.Communities.Short(grid.Corners[n], room)
	}
	margin := (width - columns) / 2
	left := append(make([]string, rows-1), draw.PadLeft(corner(0, margin-1), margin-1))
	body := draw.Beside(left, margin, "", c.Lines(p.Theme))
	body[rows-1] += " " + corner(1, margin-1)
	return append([]string{draw.Centred(corner(2, width), 2*margin+columns)}, body...)
}
