package setup

import (
	"strings"

	"piham/ui/internal/draw"
	"piham/ui/internal/shell"
)

// A Step is one of the screens that lead to the results.
type Step string

// The steps, in order.
const (
	Open     Step = "Open"
	Columns  Step = "Columns"
	Settings Step = "Settings"
	Running  Step = "Running"
)

// Header returns a page's header, which shows where the step stands on the way if there is room.
func (current Step) Header(s shell.Shell, subject string, width int) (title, rule string) {
	marked := (s.Accent + s.Strong).Paint("[" + string(current) + "]")
	var way []string
	for _, step := range []Step{Open, Columns, Settings, Running} {
		if step == current {
			way = append(way, marked)
		} else {
			way = append(way, s.Muted.Paint(string(step)))
		}
	}
	right := strings.Join(way, s.Muted.Paint(" › "))
	if draw.Width("piham  "+subject+" "+right) > width {
		right = marked
	}
	return s.Titled(subject, right, width)
}
