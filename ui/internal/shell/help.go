package shell

import (
	"slices"

	"piham/ui/internal/draw"
	"piham/ui/internal/widget"
)

// A help page explains a screen and lists its keys.
type help struct {
	Shell
	keys, topics []widget.Topic
	pager        widget.Pager
}

// Help opens the help for the page in view, whose whole key table this is.
func (s Shell) Help(table []widget.Binding) {
	h := &help{Shell: s, topics: s.Pages.Top().About()}
	for _, b := range table {
		if b.Long != "" {
			h.keys = append(h.keys, widget.Explain(b.Label, b.Long))
		}
	}
	s.Pages.Push(h)
}

func (h *help) Header(width int) (title, rule string) { return h.Titled("Help", "", width) }

func (h *help) Update(width, height int) {
	const twoColumns, gap = 130, "    "
	column := width
	if width >= twoColumns {
		column = (width - len(gap)) / 2
	}
	keys, topics := h.section("Keys", h.keys, column), h.section("On this screen", h.topics, column)
	if width >= twoColumns {
		h.pager.Update(draw.Beside(keys, column, gap, topics), height)
	} else {
		h.pager.Update(slices.Concat(keys, []string{""}, topics), height)
	}
}

func (h *help) section(title string, topics []widget.Topic, width int) []string {
	if len(topics) == 0 {
		return nil
	}
	termWidth := min(draw.Longest(topics, func(t widget.Topic) string { return t.Term }), width/3)
	lines := []string{h.Strong.Paint(title)}
	for _, t := range topics {
		term := draw.Paragraph("", t.Term, h.Accent, termWidth)
		lines = append(lines, draw.Beside(term, termWidth, "  ", draw.Wrap(t.Text, width-termWidth-2))...)
	}
	return lines
}

func (h *help) View(int, int) []string { return h.pager.View(h.Theme) }

func (h *help) Keys() []widget.Binding {
	return append(h.pager.Keys(), widget.Bind("esc ? enter q", "close", "", h.Pages.Pop))
}

func (h *help) About() []widget.Topic { return nil }
