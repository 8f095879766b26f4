package open

import (
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/dustin/go-humanize"

	"piham/internal/base/safetext"
	"piham/internal/runs"
	"piham/internal/runs/progress"
	sampledata "piham/sample_data"
	"piham/ui/internal/background"
	"piham/ui/internal/draw"
	"piham/ui/internal/paths"
	"piham/ui/internal/setup"
	"piham/ui/internal/shell"
	"piham/ui/internal/widget"
	"piham/ui/internal/words"
)

// A shelf lists the samples, and then the recent runs.
type shelf struct {
	shell.Shell
	routes  Routes
	samples []sampledata.Sample
	recent  background.Lazy[struct{}, []runs.Entry]
	runs    []runs.Entry
	now     time.Time
	list    widget.List
}

func newShelf(s shell.Shell, routes Routes) shelf {
	return shelf{Shell: s, routes: routes, samples: sampledata.Samples()}
}

func (s *shelf) update(height int) {
	s.recent.Compute(s.Work, struct{}{}, runs.Recent)
	if runs, ready := s.recent.Get(); ready {
		s.runs = runs
	}
	s.now = time.Now()
	s.list.Update(len(s.samples)+len(s.runs), height)
}

// view keeps the samples in sight, and scrolls the runs to the cursor.
func (s *shelf) view(focused bool, width, height int) []string {
	const roomy = 70
	row := func(n int, title, note string) string {
		here := focused && n == s.list.Cursor
		return s.Cursor(here) + draw.Spread(s.Emphasis(here).Paint(title), note, width-2)
	}
	titleWidth := draw.Longest(s.samples, func(s sampledata.Sample) string { return s.Title }) + 2
	lines := []string{s.Strong.Paint("Try a sample")}
	for n, sample := range s.samples {
		title := sample.Title
		if width >= roomy {
			title = draw.Pad(title, titleWidth) + s.Muted.Paint(sample.Description)
		}
		lines = append(lines, row(n, title, ""))
	}
	lines = append(lines, "", s.Strong.Paint("Recent runs"))
	if len(s.runs) == 0 {
		return append(lines, s.Muted.Paint("  None yet. Every fit is saved as one."))
	}
	var runs []string
	room, end := max(height-len(lines), 1), 0 // the end of the lines of the run under the cursor
	for n, run := range s.runs {
		age := s.Muted.Paint(draw.PadLeft(words.Age(s.now.Sub(run.Changed)), len(" 59 min")))
		runs = append(runs, row(len(s.samples)+n, safetext.Terminal(run.Title), s.standing(run)+age))
		if run.Distinction != "" {
			runs = append(runs, s.Muted.Paint(draw.Clip("    "+safetext.Terminal(run.Distinction), width)))
		}
		if len(s.samples)+n == s.list.Cursor {
			end = len(runs)
		}
	}
	return append(lines, draw.Cut(runs[max(end-room, 0):], room)...)
}

func (s *shelf) standing(run runs.Entry) string {
	switch run.State {
	case progress.Running:
		return s.Good.Paint("running")
	case progress.Finished:
		return s.Muted.Paint(fmt.Sprintf("K = %d", run.K))
	}
	return s.Warning.Paint("unfinished")
}

// details describes the sample or the run under the cursor.
func (s *shelf) details(width int) (title string, lines []string) {
	const welcome = "Enter accepts the defaults on every screen, and leads to the results. For your own data, " +
		"press tab and choose a file of ties: CSV, Excel, GraphML, GEXF, Pajek, a matrix and more."
	if s.list.Cursor < len(s.samples) {
		sample := s.samples[s.list.Cursor]
		about := draw.Wrap(fmt.Sprintf("%s; %d planted communities.", sample.Description, sample.K), width)
		return sample.Title, slices.Concat(about, []string{""}, s.Remark(welcome, width))
	}
	run := s.runs[s.list.Cursor-len(s.samples)]
	next := "Enter resumes it where it stopped."
	switch run.State {
	case progress.Running:
		next = "Enter shows it live."
	case progress.Finished:
		next = "Enter opens its results."
	}
	changed := humanize.RelTime(run.Changed, s.now, "ago", "from now")
	return safetext.Terminal(run.Title), []string{
		draw.ClipStart(paths.Short(paths.Near(filepath.Clean(run.Dir))), width),
		s.standing(run) + s.Muted.Paint(", changed "+changed+". "+next),
	}
}

func (s *shelf) keys() []widget.Binding {
	choose := widget.Bind("enter", "open", "open the sample or the run", s.choose)
	return append([]widget.Binding{choose}, s.list.Keys("move")...)
}

func (s *shelf) choose() {
	if s.list.Cursor >= len(s.samples) {
		s.routes.OpenRun(paths.Near(s.runs[s.list.Cursor-len(s.samples)].Dir))
		return
	}
	sample := s.samples[s.list.Cursor]
	s.routes.Read(setup.Source{Options: sample.Options, Name: sample.Title, K: sample.K})
}
