package shell

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"piham/ui/internal/draw"
	"piham/ui/internal/widget"
	"piham/ui/internal/words"
)

// The size for which the screens are made, and the least at which they are drawn at all.
const (
	UsualWidth  = 80
	UsualHeight = 24
	LeastWidth  = 40
	LeastHeight = 10
)

const (
	margin       = 1
	headerHeight = 2
	footerHeight = 1
	footerGap    = "  "
)

// A Frame is the whole terminal: the header and the view of the page on top, the status line and the footer.
type Frame struct {
	Shell
	Width, Height int
	waited        time.Duration // for the work that the user awaits
}

// Update fits the page on top to the frame. A page may push another meanwhile, which is then fitted too.
func (f *Frame) Update() {
	f.waited = 0
	wait := f.Work.Waiting()
	if wait != nil {
		f.waited = time.Since(wait.Since)
	}
	for fitted := Page(nil); fitted != f.Pages.Top(); {
		fitted = f.Pages.Top()
		fitted.Update(f.Body())
	}
}

// ShowsWait reports whether a wait is long enough to be worth a word; a short one would only flicker.
func (f *Frame) ShowsWait() bool { return f.Work.Waiting() != nil && f.waited > 150*time.Millisecond }

// Body returns the room that the page has for its view.
func (f *Frame) Body() (width, height int) {
	width = max(f.Width, LeastWidth) - 2*margin
	return width, max(f.Height, LeastHeight) - headerHeight - len(f.statusLines(width)) - footerHeight
}

// View draws the frame, with these keys in the footer.
func (f *Frame) View(table []widget.Binding) string {
	var lines []string
	if f.Width < LeastWidth || f.Height < LeastHeight {
		const tooSmall = "The terminal is too small: %d × %d. piham is best from %d × %d."
		lines = draw.Wrap(fmt.Sprintf(tooSmall, f.Width, f.Height, UsualWidth, UsualHeight), f.Width-2*margin)
	} else {
		width, height := f.Body()
		title, rule := f.Pages.Top().Header(width)
		body := draw.Fill(f.Pages.Top().View(width, height), height)
		lines = slices.Concat([]string{title, rule}, body, f.statusLines(width), []string{f.footer(table)})
	}
	lines = draw.Fill(lines, f.Height)
	for n, line := range lines {
		lines[n] = draw.Repeat(" ", margin) + draw.Clip(line, f.Width-2*margin)
	}
	if f.ASCII {
		return draw.ToASCII(strings.Join(lines, "\n"))
	}
	return strings.Join(lines, "\n")
}

// statusLines returns one line, or a few where a message needs them.
func (f *Frame) statusLines(width int) []string {
	var lead, usual, right string
	r, ok := f.Pages.Top().(Reporter)
	if ok {
		lead, usual, right = r.Report()
	}
	if f.ShowsWait() && f.Status.Input() == nil {
		line := lead + draw.Spinner(f.Theme, f.waited) + " " + f.Work.Waiting().Label + "…"
		if done := f.Work.Waiting().Gauge.Done(); done > 0 && done < 0.999 {
			line += " " + draw.Progress(f.Theme, done, 10)
		}
		if f.waited > 2*time.Second {
			line += " " + f.Muted.Paint(words.Clock(f.waited))
		}
		return []string{line}
	}
	lines := f.Status.lines(f.Theme, lead, usual, right, width)
	most := max(f.Height, LeastHeight) / 4
	if f.Status.Input() != nil && len(lines) > most { // the prompt, which is last, stays in view
		return append(lines[:most-1], lines[len(lines)-1])
	}
	return draw.Cut(lines, most)
}

func (f *Frame) footer(table []widget.Binding) string {
	var entries []string
	for _, b := range f.footerRows(table) {
		entries = append(entries, f.Accent.Paint(b.Label)+" "+f.Muted.Paint(b.Short))
	}
	return strings.Join(entries, footerGap)
}

// footerRows keeps as many keys as fit, dropping the last unpinned ones first.
func (f *Frame) footerRows(table []widget.Binding) []widget.Binding {
	rows := slices.DeleteFunc(slices.Clone(table), func(b widget.Binding) bool { return b.Short == "" })
	excess := 2*margin - f.Width - len(footerGap)
	for _, b := range rows {
		excess += entryWidth(b)
	}
	for n := len(rows) - 1; n >= 0 && excess > 0; n-- {
		if !rows[n].Pinned {
			excess -= entryWidth(rows[n])
			rows = slices.Delete(rows, n, n+1)
		}
	}
	return rows
}

func entryWidth(b widget.Binding) int { return draw.Width(b.Label + " " + b.Short + footerGap) }

// Click passes a click on a cell of the terminal to the key in the footer or to the page that is under it.
func (f *Frame) Click(table []widget.Binding, x, y int) {
	x -= margin
	if y < f.Height-footerHeight {
		page, ok := f.Pages.Top().(Clicker)
		if ok && f.Status.Input() == nil {
			page.Click(x, y-headerHeight)
		}
		return
	}
	f.Status.Clear()
	for _, b := range f.footerRows(table) {
		if x < entryWidth(b) {
			b.Run(b.Keys[len(b.Keys)-1])
			return
		}
		x -= entryWidth(b)
	}
}
