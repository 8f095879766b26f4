package choosek

import (
	"piham/inference"
	"piham/internal/base/phrase"
	"piham/ui/internal/draw"
)

// Bands stand in for a tree whose branches would run together. Each level is a
// line on which every community is as wide as it has nodes, under the one that it split from.
type bands struct {
	levels []inference.Level
	width  int
}

// level draws a gap, and the band. Communities too narrow to be told apart are a shade.
func (b bands) level(theme *draw.Theme, n int, ink draw.Ink) []string {
	sizes, nodes := b.levels[n].Sizes, 0
	for _, size := range sizes {
		nodes += size
	}
	nodes = max(nodes, 1)
	c := draw.NewCanvas(b.width, levelHeight)
	before := 0
	for _, community := range leafOrder(b.levels[:n+1]) {
		start := before * b.width / nodes
		before += sizes[community]
		cells := before*b.width/nodes - start
		count := phrase.Thousands(sizes[community])
		switch {
		case cells < 2:
			c.Write(start, 1, draw.Repeat("░", cells), theme.Muted)
		case cells <= len(count):
			c.Write(start, 1, "│", theme.Muted)
		default:
			c.Write(start, 1, "│", theme.Muted)
			c.Write(start+1, 1, count, ink)
		}
	}
	return c.Lines(theme)
}
