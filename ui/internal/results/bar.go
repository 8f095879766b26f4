package results

import (
	"slices"
	"strconv"

	"piham/ui/internal/draw"
	"piham/ui/internal/shell"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// A bar holds the tabs, and says which is in view.
type bar struct {
	tabs    []tabs.View
	current int
}

func (b *bar) screen() tabs.View { return b.tabs[b.current] }

func (b *bar) show(screen shell.Screen) {
	b.current = slices.IndexFunc(b.tabs, func(t tabs.View) bool { return t.Screen == screen })
}

// A place is where a tab's title stands in the bar.
type place struct {
	title string
	start int
}

// places spreads the titles over the width. Where they do not fit, those of the other tabs are cut short.
func (b *bar) places(width int) []place {
	const leastGap, widestGap = 2, 4
	gaps, letters := len(b.tabs)-1, 0
	for _, t := range b.tabs {
		letters += draw.Width(t.Title)
	}
	gap, longest := min((width-letters)/gaps, widestGap), width
	if gap < leastGap {
		gap, longest = 1, max((width-draw.Width(b.tabs[b.current].Title))/gaps-1, 1)
	}
	places, start := make([]place, len(b.tabs)), 0
	for n, t := range b.tabs {
		title := t.Title
		if n != b.current {
			title = title[:min(len(title), longest)]
		}
		places[n] = place{title, start}
		start += len(title) + gap
	}
	return places
}

// view draws the titles, above a rule that holds each tab's key and is heavy under the one in view.
func (b *bar) view(t *draw.Theme, subject string, width int) (title, rule string) {
	c := draw.NewCanvas(width, 2)
	c.Write(0, 1, draw.Repeat("─", width), t.Muted)
	end := 0
	for n, p := range b.places(width) {
		titleInk, keyInk := draw.Ink(""), t.Muted
		if n == b.current {
			titleInk, keyInk = t.Accent+t.Strong, t.Accent+t.Strong
			c.Write(p.start, 1, draw.Repeat("━", len(p.title)), t.Accent)
		}
		c.Write(p.start, 0, p.title, titleInk)
		c.Write(p.start+(len(p.title)-1)/2, 1, strconv.Itoa(n+1), keyInk)
		end = p.start + len(p.title)
	}
	if start := width - draw.Width(subject); start >= end+4 {
		c.Write(start, 0, subject, t.Muted)
	}
	lines := c.Lines(t)
	return lines[0], lines[1]
}

func (b *bar) click(x, width int) {
	for n, p := range b.places(width) {
		if x >= p.start && x < p.start+len(p.title) {
			b.current = n
		}
	}
}

func (b *bar) keys() []widget.Binding {
	numbers := make([]string, len(b.tabs))
	for n := range numbers {
		numbers[n] = strconv.Itoa(n + 1)
	}
	step := func(by int) { b.current = widget.Cycle(b.current, by, len(b.tabs)) }
	jump := func(key string) { b.current = slices.Index(numbers, key) }
	next := widget.BindPair("shift+tab", "tab", "next tab", "the next tab; shift+tab for the one before", step)
	return []widget.Binding{
		next.As("tab").Urge(),
		{Keys: numbers, Label: "1-" + numbers[len(numbers)-1], Long: "go to a tab", Run: jump, Urgent: true},
	}
}
