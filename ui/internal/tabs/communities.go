package tabs

import (
	"math"
	"strconv"
	"strings"

	"piham/internal/report/describe"
	"piham/ui/internal/draw"
	"piham/ui/internal/words"
)

// Communities writes the communities of the fit in view, each in its colour.
type Communities struct{ scene *Scene }

// Ink returns a community's colour, or the muted ink for [describe.NoCommunity].
func (cs Communities) Ink(c int) draw.Ink {
	if c == describe.NoCommunity {
		return cs.scene.Muted
	}
	return cs.scene.Slot(cs.scene.Fit.Colours[c])
}

// Number returns a community's number, or a dash for [describe.NoCommunity].
func (cs Communities) Number(c int) string {
	if c == describe.NoCommunity {
		return cs.Ink(c).Paint(words.Absent)
	}
	return cs.Ink(c).Paint(strconv.Itoa(c + 1))
}

// Named returns a community's number and name.
func (cs Communities) Named(c int) string { return cs.Ink(c).Paint(cs.scene.Fit.Name(c)) }

// Short returns a community's number and name in at most that width, cut so that it differs from the others.
func (cs Communities) Short(c, width int) string {
	fit := cs.scene.Fit
	return cs.Ink(c).Paint(draw.ClipAmong(c, fit.K, fit.Name, width))
}

// Padded is Short in exactly that width.
func (cs Communities) Padded(c, width int) string { return draw.Pad(cs.Short(c, width), width) }

// Column heads a community's column of a heatmap.
func (cs Communities) Column(c int) (string, draw.Ink) { return cs.scene.Fit.Name(c), cs.Ink(c) }

// Width returns the cells that the names need, up to a limit that always leaves room for the numbers.
func (cs Communities) Width(limit int) int {
	fit := cs.scene.Fit
	return max(min(draw.Widest(fit.K, fit.Name), limit), len(strconv.Itoa(fit.K)))
}

// Bar stacks shares of the communities, the largest first. A part that is wide
// enough starts with its community's number, and without colour the parts differ in shade.
func (cs Communities) Bar(shares []float64, width int) string {
	var bar strings.Builder
	drawn, sum := 0, 0.0
	for rank, c := range describe.Descending(shares) {
		sum += shares[c]
		size := min(int(math.Round(sum*float64(width))), width) - drawn
		if size <= 0 {
			continue
		}
		label, glyph := strconv.Itoa(c+1), "▇"
		if size <= len(label) {
			label = ""
		}
		if !cs.scene.Coloured && rank > 0 {
			glyph = [...]string{"░", "▒"}[rank%2]
		}
		bar.WriteString(cs.Ink(c).Paint(label + draw.Repeat(glyph, size-len(label))))
		drawn += size
	}
	return bar.String() + draw.Repeat(" ", width-drawn)
}
