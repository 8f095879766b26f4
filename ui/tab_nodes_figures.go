package ui

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"piham/internal/report/describe"
)

// scaleOver returns an axis that suits all of the posteriors, so that they can be compared.
func scaleOver(view describe.View, posteriors ...describe.Posterior) scale {
	s := noScale
	for _, p := range posteriors {
		s = s.with(p.Span(view))
	}
	return s
}

// gaussians draws the communities' Gaussians, each numbered at its peak, over their dotted barycenter.
func (e *explorer) gaussians(p describe.Posterior, axis scale, width, height int) []string {
	c := newCanvas(width, height-2)
	if c.width < 1 || c.height < 2 {
		return nil
	}
	curves := p.Curves(describe.Gaussian, axis.low, axis.high, 2*width)
	density := scale{}
	for _, curve := range curves.Communities {
		density = density.with(slices.Max(curve))
	}
	// The top line is kept for the numbers.
	y := func(value float64) int { return 4 + density.drop(value, 4*(c.height-1)) }
	floor := 4*c.height - 1
	for x, value := range curves.Barycenter {
		for dot := y(value); dot <= floor && y(value) < floor; dot++ {
			if x%2 == 0 && dot%2 == 1 && (!e.ascii || x%4 == 0 && dot%4 == 3) {
				c.dot(x, dot, e.muted)
			}
		}
	}
	// More curves than this are a tangle. The weakest lie on top of each other, and count in the barycenter.
	const mostCurves = 6
	drawn := descending(p.Mu)[:min(len(p.Mu), mostCurves)]
	for _, community := range slices.Backward(drawn) {
		curve := curves.Communities[community]
		for x := 1; x < len(curve); x++ {
			if from, to := y(curve[x-1]), y(curve[x]); min(from, to) < floor {
				c.line(x-1, from, x, to, e.ink(community))
			}
		}
	}
	// Peaks that nearly coincide share one label.
	peak := func(community int) (x, row int) {
		return axis.step(p.Mu[community], width), y(slices.Max(curves.Communities[community])) / 4
	}
	for len(drawn) > 0 {
		x, top := peak(drawn[0])
		var together []int
		drawn = slices.DeleteFunc(drawn, func(community int) bool {
			otherX, otherTop := peak(community)
			near := x-otherX <= 2 && max(top-otherTop, otherTop-top) <= 1
			if near {
				together = append(together, community)
			}
			return near
		})
		e.labelPeak(c, x, top, together)
	}
	return append(c.lines(e.theme), axis.axis(e.theme, width)...)
}

// labelPeak writes the communities' numbers at the nearest free place above a peak.
func (e *explorer) labelPeak(c *canvas, x, top int, communities []int) {
	numbers := make([]string, len(communities))
	for at, community := range communities {
		numbers[at] = strconv.Itoa(community + 1)
	}
	text := strings.Join(numbers, ",")
	for _, row := range []int{top - 1, top - 2, top, top - 3, top + 1, top + 2} {
		if c.label(x, row, text, e.muted) {
			x = c.start(x, text)
			for at, number := range numbers {
				c.write(x, row, number, e.strong+e.ink(communities[at]))
				x += len(number) + 1
			}
			return
		}
	}
}

var eighths = []rune("▁▂▃▄▅▆▇█")

// ridges draws the strongest communities' densities one above the other, each to its own height.
func (e *explorer) ridges(p describe.Posterior, view describe.View, axis scale, width, height int) (lines []string) {
	name, rows := e.nameWidth(width/5), height-2
	if width -= name + 1; width < 1 || rows < 1 {
		return nil
	}
	curves, shown := p.Curves(view, axis.low, axis.high, width), strongest(p.Mu, min(rows, 8))
	tall := min(rows/len(shown), 4)
	for _, community := range shown {
		c, curve := newCanvas(width, tall), curves.Communities[community]
		c.write(0, tall-1, repeat("·", width), e.muted)
		peak := slices.Max(curve)
		for x, value := range curve {
			// One eighth stays free, so that ridges never touch.
			for y, left := tall-1, int(math.Round(value/peak*float64(8*tall-1))); peak > 0 && left > 0; y, left = y-1, left-8 {
				c.write(x, y, string(eighths[min(left, 8)-1]), e.ink(community))
			}
		}
		lines = append(lines, beside(append(make([]string, tall-1), e.named(community)), name, " ", c.lines(e.theme))...)
	}
	return append(lines, beside(nil, name, " ", axis.axis(e.theme, width))...)
}

// regions are the parts of a triangle that are shaded, from the densest outwards.
var regions = []struct {
	holds, heat float64
	glyph       string
}{{0.5, 1, "█"}, {0.9, 0.6, "▒"}, {0.99, 0.4, "░"}}

func (t *theme) regionKey() string {
	var parts []string
	for _, r := range regions {
		parts = append(parts, t.heat(r.heat).paint(r.glyph)+" "+percent(r.holds))
	}
	return strings.Join(parts, ", ")
}

// triangle shades the smallest regions that hold most of a Dirichlet.
func (e *explorer) triangle(p describe.Posterior, width, height int) []string {
	const cornerWidth = 7
	rows := min(height-1, (width-2*cornerWidth)*3/7)
	if rows < 2 {
		return nil
	}
	columns := rows*7/3 | 1
	t, c := p.Triangle(columns, rows), newCanvas(columns, rows)
	for y, levels := range t.Level {
		for x, held := range levels {
			if known(held) {
				c.write(x, y, "·", e.muted)
			}
			for _, r := range slices.Backward(regions) {
				if held < r.holds {
					c.write(x, y, r.glyph, e.heat(r.heat))
				}
			}
		}
	}
	corner := func(n, room int) string {
		if t.Corners[n] < 0 {
			return e.muted.paint("others")
		}
		return clip(e.named(t.Corners[n]), room)
	}
	margin := (width - columns) / 2
	lines := append([]string{centred(corner(2, width), 2*margin+columns)}, beside(nil, margin, "", c.lines(e.theme))...)
	lines[rows] = padLeft(corner(0, margin-1), margin-1) + lines[rows][margin-1:] + " " + corner(1, margin-1)
	return lines
}
