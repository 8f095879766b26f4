package widget

import (
	"slices"

	"piham/internal/base/phrase"
	"piham/ui/internal/draw"
)

// A Pager scrolls through lines that have no cursor. Its zero value is ready.
type Pager struct {
	lines       []string
	top, height int
}

// Update sets the lines, and how many of them are in view.
func (p *Pager) Update(lines []string, height int) {
	p.lines, p.height = lines, max(height, 1)
	p.move(0)
}

// View returns the visible lines. The last one says so if more follow.
func (p *Pager) View(t *draw.Theme) []string {
	visible := slices.Clone(draw.Cut(p.lines[p.top:], p.height))
	below := len(p.lines) - p.top - len(visible)
	if below > 0 && len(visible) > 1 {
		visible[len(visible)-1] = t.Muted.Paint("↓ " + phrase.Count(below+1, "more line"))
	}
	return visible
}

// Keys returns the rows that scroll; none if everything is in view.
func (p *Pager) Keys() []Binding {
	if len(p.lines) <= p.height {
		return nil
	}
	return MovementKeys("scroll", len(p.lines), p.height, p.move)
}

func (p *Pager) move(by int) { p.top = max(min(p.top+by, len(p.lines)-p.height), 0) }
