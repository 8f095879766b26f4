package tabs

import (
	"slices"

	"piham/internal/report/gallery"
	"piham/ui/internal/draw"
	"piham/ui/internal/shell"
	"piham/ui/internal/widget"
)

// A View is a screen under a title: a tab, or one of the views of a tab.
type View struct {
	Title string
	// Figure is the one of the gallery that the export page offers first; "" for none.
	Figure string
	shell.Screen
}

// An Illustrator is a screen whose figure depends on what it shows.
type Illustrator interface{ Illustration() gallery.Options }

// Illustration returns the figure of the view.
func (v View) Illustration() gallery.Options {
	if screen, ok := v.Screen.(Illustrator); ok {
		return screen.Illustration()
	}
	return gallery.Options{Figure: v.Figure}
}

// Loading reports whether the screen is a [shell.Loader] that is loading.
func (v View) Loading() bool {
	screen, ok := v.Screen.(shell.Loader)
	return ok && screen.Loading()
}

// Click passes a click on, if the screen is a [shell.Clicker].
func (v View) Click(x, y int) {
	if screen, ok := v.Screen.(shell.Clicker); ok {
		screen.Click(x, y)
	}
}

// A Captioned view says beside the titles what it shows.
type Captioned interface{ Caption() string }

// Views are a tab that shows one of several views, below a strip of their titles. A view without a title has no strip.
type Views struct {
	*draw.Theme
	All     []View
	Current int
	// Lead returns lines that stand above every view, and alone if there is none. It may be nil.
	Lead func(width int) []string

	above []string
}

// Add lists another view.
func (vs *Views) Add(title, figure string, screen shell.Screen) {
	vs.All = append(vs.All, View{title, figure, screen})
}

func (vs *Views) inView() View {
	if len(vs.All) == 0 {
		return View{Screen: blank{}}
	}
	return vs.All[vs.Current]
}

// Update fits the view below the strip and the lead.
func (vs *Views) Update(width, height int) {
	vs.above = nil
	if vs.inView().Title != "" {
		titles := make([]string, len(vs.All))
		for n, v := range vs.All {
			titles[n] = v.Title
		}
		vs.above = []string{widget.Strip(vs.Theme, titles, vs.Current, vs.Current+1, width)}
	}
	if vs.Lead != nil {
		vs.above = append(vs.above, vs.Lead(width)...)
	}
	vs.inView().Update(width, height-len(vs.above))
}

// View draws the strip, the lead and the view.
func (vs *Views) View(width, height int) []string {
	lines := slices.Concat(vs.above, vs.inView().View(width, height-len(vs.above)))
	if screen, ok := vs.inView().Screen.(Captioned); ok {
		caption := draw.Clip(screen.Caption(), width-draw.Width(lines[0])-2)
		lines[0] = draw.Spread(lines[0], vs.Muted.Paint(caption), width)
	}
	return draw.Cut(lines, height)
}

// Keys returns those of the view, and the one that leads to the next.
func (vs *Views) Keys() []widget.Binding {
	table := vs.inView().Keys()
	if len(vs.All) < 2 {
		return table
	}
	next := widget.Cycle(vs.Current, 1, len(vs.All))
	turn := widget.Bind("v", "view", "go to the next view: "+vs.All[next].Title, func() { vs.Current = next })
	return append(table, turn.Pin().Urge())
}

// About explains the view.
func (vs *Views) About() []widget.Topic { return vs.inView().About() }

// Illustration returns the figure of the view.
func (vs *Views) Illustration() gallery.Options { return vs.inView().Illustration() }

// Loading reports whether the view is.
func (vs *Views) Loading() bool { return vs.inView().Loading() }

// Click passes a click to the view.
func (vs *Views) Click(x, y int) { vs.inView().Click(x, y-len(vs.above)) }

// blank stands in where the data allow no view.
type blank struct{}

func (blank) Update(int, int)        {}
func (blank) View(int, int) []string { return nil }
func (blank) Keys() []widget.Binding { return nil }
func (blank) About() []widget.Topic  { return nil }
