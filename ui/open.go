package ui

import (
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"time"

	"github.com/dustin/go-humanize"

	"piham/internal/base/safetext"
	"piham/internal/runs"
	sampledata "piham/sample_data"
)

// The open page offers the samples and the recent runs on the left, and the files on the right.
type open struct {
	*session
	samples []sampledata.Sample
	recent  lazy[int, []runs.Entry]
	list    list // over the samples, and then the runs
	picker  picker
	inFiles bool
	// passing hides the page while what the command line named is being opened.
	passing bool
}

func newOpen(s *session) *open {
	o := &open{session: s, passing: true, samples: sampledata.Samples(), picker: picker{session: s}}
	o.picker.goTo(".")
	return o
}

// refresh looks at the disk again. Work that a closed run cancelled starts anew too.
func (o *open) refresh() {
	o.passing = false
	o.picker.visits++
	o.picker.preview = filePreview{}
}

func (o *open) header(width int) (title, rule string) {
	if o.passing {
		return o.titled("", "", width)
	}
	return o.stepHeader(o.muted.paint("communities in networks"), openStep, width)
}

func (o *open) view(width, height int) []string {
	if o.passing = o.passing && o.waiting != nil; o.passing {
		return nil
	}
	o.recent.get(o.session, o.picker.visits, func(context.Context) ([]runs.Entry, error) { return runs.Recent(), nil })
	gap := o.muted.paint(" │ ")
	left, below := (width-cells(gap))*11/20, max(height/3, 3)
	lists := beside(fill(o.shelf(left, height-below), height-below), left, gap, o.picker.view(o.inFiles, width-left-cells(gap), height-below))

	title, details := o.details(width)
	if marked := (source{options: o.picker.optionsFor(o.picker.ties...)}).title(); marked != "" {
		details = append(fill(details, below-2), o.good.paint("Marked: ")+safetext.Terminal(marked))
	}
	return slices.Concat(lists, []string{o.rule(clipStart(title, width-4), width)}, details)
}

// shelf draws the samples and the recent runs, scrolled to the cursor.
func (o *open) shelf(width, height int) []string {
	recent := o.recent.value
	o.list.window(len(o.samples)+len(recent), height)
	row := func(n int, title, note string) string {
		here := n == o.list.cursor && !o.inFiles
		return o.cursor(here) + spread(o.emphasis(here).paint(title), note, width-2)
	}
	const roomy = 70
	titleWidth := longest(o.samples, func(s sampledata.Sample) string { return s.Title }) + 2
	lines := []string{o.strong.paint("Try a sample")}
	for n, sample := range o.samples {
		title := sample.Title
		if width >= roomy {
			title = pad(title, titleWidth) + o.muted.paint(sample.Description)
		}
		lines = append(lines, row(n, title, ""))
	}
	lines = append(lines, "", o.strong.paint("Recent runs"))
	if len(recent) == 0 {
		return append(lines, o.muted.paint("  None yet. Every fit is saved as one."))
	}
	room := max(height-len(lines), 1)
	first := max(o.list.cursor-len(o.samples)-room+1, 0)
	for n := first; n < min(first+room, len(recent)); n++ {
		note := o.standing(recent[n]) + o.muted.paint(padLeft(age(time.Since(recent[n].Changed)), len(" 59 min")))
		lines = append(lines, row(len(o.samples)+n, safetext.Terminal(recent[n].Title), note))
	}
	return lines
}

func (o *open) standing(e runs.Entry) string {
	switch e.State {
	case runs.Running:
		return o.good.paint("running")
	case runs.Finished:
		return o.muted.paint(fmt.Sprintf("K = %d", e.K))
	}
	return o.warning.paint("unfinished")
}

// chosenRun returns the run under the cursor, if that is not on a sample.
func (o *open) chosenRun() (runs.Entry, bool) {
	if n := o.list.cursor - len(o.samples); n >= 0 && n < len(o.recent.value) {
		return o.recent.value[n], true
	}
	return runs.Entry{}, false
}

func (o *open) chosenSample() sampledata.Sample {
	return o.samples[min(o.list.cursor, len(o.samples)-1)]
}

func (o *open) details(width int) (title string, lines []string) {
	if o.inFiles {
		return o.picker.details()
	}
	if e, ok := o.chosenRun(); ok {
		next := map[runs.State]string{runs.Running: "Enter shows it live.", runs.Finished: "Enter opens its results."}[e.State]
		if next == "" {
			next = "Enter resumes it where it stopped."
		}
		return safetext.Terminal(e.Title), []string{
			clipStart(shortPath(nearPath(filepath.Clean(e.Dir))), width),
			o.standing(e) + o.muted.paint(", changed "+humanize.Time(e.Changed)+". "+next),
		}
	}
	sample := o.chosenSample()
	return sample.Title, slices.Concat(wrap(fmt.Sprintf("%s; %d planted communities.", sample.Description, sample.K), width), []string{""},
		paragraph("", "Enter accepts the defaults on every screen, and leads to the results. For your own data, press tab and choose "+
			"a file of ties: CSV, Excel, GraphML, GEXF, Pajek, a matrix and more.", o.muted, width))
}

func (o *open) keys() []binding {
	if o.passing {
		return nil
	}
	other := "files"
	if o.inFiles {
		other = "samples"
	}
	shared := []binding{
		bind("tab shift+tab left right h l", other, "switch between the files and the samples and runs", func() { o.inFiles = !o.inFiles }),
		bind("/", "type a path", "type the path of a file, a folder or a run", func() { o.picker.askPath(func() { o.inFiles = true }) }),
	}
	if o.inFiles {
		return append(o.picker.keys(), shared...)
	}
	return slices.Concat([]binding{bind("enter", "open", "open the sample or the run", o.choose)}, o.list.keys("move"), shared)
}

func (o *open) choose() {
	if e, ok := o.chosenRun(); ok {
		o.openRun(nearPath(e.Dir))
		return
	}
	sample := o.chosenSample()
	o.read(source{options: sample.Options, name: sample.Title, k: sample.K})
}

func (o *open) about() []topic {
	return []topic{
		{"Ties", "A table with a source and a target in each row, and perhaps a layer and a weight; or a network file in any usual format. Mark several with the space bar."},
		{"Nodes", "An optional table with one row per node: its id and its attributes. Mark it with n, or add it on the next screen."},
		{"Runs", "Every fit is saved as a folder. An unfinished one resumes where it stopped, and one that is running is shown live."},
		{"Samples", "Synthetic networks with planted communities, to try the app on."},
	}
}
