package shell

import (
	"piham/ui/internal/background"
	"piham/ui/internal/draw"
)

// A Shell is what a page needs of the app around it. It holds no data and no run.
type Shell struct {
	*draw.Theme
	Pages  *Stack
	Status *Status
	Work   *background.Runner
}

// New returns a shell without pages.
func New(theme *draw.Theme) Shell {
	return Shell{Theme: theme, Pages: &Stack{}, Status: &Status{}, Work: background.NewRunner()}
}

// Titled returns a header with the program's name, a subject, and something on the right.
func (s Shell) Titled(subject, right string, width int) (title, rule string) {
	name := (s.Accent + s.Strong).Paint("piham")
	return draw.Spread(name+"  "+subject, right, width), s.Rule("", width)
}
