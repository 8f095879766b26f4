package nodes

import (
	"slices"
	"strconv"
	"strings"

	"piham/internal/report/describe"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
)

func gaussianFigure(p panel, posterior describe.Posterior, width, height int) []string {
	return gaussians(p.Scene, posterior, sharedScale(p.card, describe.Gaussian), width, height)
}

// A peak is the cell in which a community's curve is highest.
type peak struct{ community, x, y int }

// gaussians draws the communities' Gaussians, each numbered at its peak, over their dotted barycenter.
func gaussians(s *tabs.Scene, p describe.Posterior, axis draw.Scale, width, height int) []string {
	// More curves than this are a tangle. The weakest lie on top of each other, and count in the barycenter.
	const mostCurves = 6
	c := draw.NewCanvas(width, height-2)
	if c.Width < 1 || c.Height < 2 {
		return nil
	}
	curves := p.Curves(describe.Gaussian, axis.Low, axis.High, 2*width)
	density := draw.Scale{}
	for _, curve := range curves.Communities {
		density = density.With(slices.Max(curve))
	}
	dotRow := func(value float64) int { return 4 + density.Drop(value, 4*(c.Height-1)) } // the top line is for numbers
	floor := 4*c.Height - 1

	spacing := 2
	if s.ASCII {
		spacing = 4
	}
	for x := 0; x < len(curves.Barycenter); x += spacing {
		top := dotRow(curves.Barycenter[x])
		for y := floor; top < floor && y >= top; y -= spacing {
			c.Dot(x, y, s.Muted)
		}
	}
	var peaks []peak
	for _, community := range slices.Backward(describe.Descending(p.Mu)[:min(len(p.Mu), mostCurves)]) {
		curve := curves.Communities[community]
		for x := 1; x < len(curve); x++ {
			from, to := dotRow(curve[x-1]), dotRow(curve[x])
			if min(from, to) < floor {
				c.Line(x-1, from, x, to, s.Communities.Ink(community))
			}
		}
		peaks = slices.Insert(peaks, 0,
			peak{community, axis.Step(p.Mu[community], width), dotRow(slices.Max(curve)) / 4})
	}
	labelPeaks(s, c, peaks)
	return append(c.Lines(s.Theme), axis.Axis(s.Theme, width)...)
}

// labelPeaks numbers the peaks, which run from right to left. Those that nearly coincide share one label.
func labelPeaks(s *tabs.Scene, c *draw.Canvas, peaks []peak) {
	for len(peaks) > 0 {
		first := peaks[0]
		var together []int
		peaks = slices.DeleteFunc(peaks, func(other peak) bool {
			near := first.x-other.x <= 2 && max(first.y-other.y, other.y-first.y) <= 1
			if near {
				together = append(together, other.community)
			}
			return near
		})
		labelPeak(s, c, first, together)
	}
}

// labelPeak writes the communities' numbers at the nearest free place above a peak.
func labelPeak(s *tabs.Scene, c *draw.Canvas, at peak, communities []int) {
	numbers := make([]string, len(communities))
	for n, community := range communities {
		numbers[n] = strconv.Itoa(community + 1)
	}
	text := strings.Join(numbers, ",")
	for _, offset := range []int{-1, -2, 0, -3, 1, 2} {
		if !c.Label(at.x, at.y+offset, text, s.Muted) {
			continue
		}
		x := c.LabelStart(at.x, text)
		for n, number := range numbers {
			c.Write(x, at.y+offset, number, s.Strong+s.Communities.Ink(communities[n]))
			x += len(number) + 1
		}
		return
	}
}
