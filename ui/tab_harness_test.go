package ui

import (
	"math"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"
	"gonum.org/v1/gonum/floats"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/internal/study/synthetic"
	"piham/model"
)

// plantedFit dresses a planted truth as a fit, so that the tabs can be tested
// on any shape of result without fitting. Every interval reaches 0.1 either way.
func plantedFit(p *synthetic.Planted) *fit {
	result := &inference.Result{
		K: p.K, Source: inference.Laplace, Agreeing: 2, Stability: slices.Repeat([]float64{0.9}, p.K),
		Restarts: []inference.Outcome{{LogPosterior: -10, Stop: inference.Converged}, {Index: 1, LogPosterior: -10}, {Index: 2, Stop: inference.Diverged}},
		Sides:    []inference.Memberships{plantedSide(p.Out, p.K), plantedSide(p.In, p.K)},
	}
	estimates := func(columns [][]float64) (all [][]inference.Estimate) {
		for _, column := range columns {
			row := make([]inference.Estimate, len(column))
			for at, value := range column {
				row[at] = inference.Estimate{Value: value, Low: value - 0.1, High: value + 0.1}
			}
			all = append(all, row)
		}
		return all
	}
	result.Affinities, result.Effects = estimates(p.Affinities), estimates(p.Effects)
	f := &fit{Result: result, partition: describe.NewPartition(result), names: make([]string, p.K)}
	for c := range p.K {
		f.colours = append(f.colours, c)
	}
	return f
}

func plantedSide(shares []float64, k int) inference.Memberships {
	each := func(f func(share float64) float64) []float64 {
		column := make([]float64, len(shares))
		for at, share := range shares {
			column[at] = f(share)
		}
		return column
	}
	m := inference.Memberships{
		Value: shares,
		Low:   each(func(s float64) float64 { return max(s-0.1, 0) }), High: each(func(s float64) float64 { return min(s+0.1, 1) }),
		Alpha: each(func(s float64) float64 { return 0.5 + 20*s }), Mu: each(func(s float64) float64 { return math.Log(s + 0.02) }),
		CentredSD: each(func(s float64) float64 { return 1.2 - s }),
	}
	m.AlphaPaper, m.SD = m.High, each(func(float64) float64 { return 2 })
	for row := range slices.Chunk(shares, k) {
		top := slices.Max(row)
		m.Strongest, m.Agreement = append(m.Strongest, int32(floats.MaxIdx(row))), append(m.Agreement, top)
		m.Overlap, m.OverlapPaper = append(m.Overlap, 1-top), append(m.OverlapPaper, 0.77)
		m.BarycenterVariance = append(m.BarycenterVariance, 4*top)
	}
	m.BarycenterVariancePaper = m.BarycenterVariance
	return m
}

// A tabDriver presses keys on the result tabs, and does their background work at once.
type tabDriver struct {
	*app
	t       testing.TB
	results *results
	lines   []string
}

func driveTabs(t testing.TB, data *model.Dataset, f *fit, width, height int) *tabDriver {
	s := &session{theme: newTheme(termenv.Ascii, false, false)}
	s.reset()
	t.Cleanup(s.cancel)
	s.data, s.fit, s.fits[f.K], s.wanted = data, f, f, f.K
	d := &tabDriver{app: newApp(s), t: t, results: newResults(s)}
	s.push(d.results)
	d.width, d.height = width, height
	d.redraw()
	return d
}

// redraw draws until no background work is left, and fails if the view overflows.
func (d *tabDriver) redraw() {
	d.t.Helper()
	width, height := d.width-2*margin, d.height-headerHeight-2
	for d.lines = d.results.view(width, height); len(d.commands) > 0; d.lines = d.results.view(width, height) {
		command := d.commands[0]
		d.commands = d.commands[1:]
		command().(finished)()
	}
	if d.width < usualWidth || d.height < usualHeight {
		return
	}
	if len(d.lines) > height || widest(len(d.lines), func(n int) string { return d.lines[n] }) > width {
		d.t.Errorf("the view is larger than %d × %d:\n%s", width, height, d.text())
	}
}

var namedKeys = map[string]tea.KeyType{
	"enter": tea.KeyEnter, "esc": tea.KeyEsc, "space": tea.KeySpace, "end": tea.KeyEnd,
	"up": tea.KeyUp, "down": tea.KeyDown, "left": tea.KeyLeft, "right": tea.KeyRight,
}

// hit presses keys, separated by spaces. Any other word is typed.
func (d *tabDriver) hit(keys string) *tabDriver {
	d.t.Helper()
	for word := range strings.FieldsSeq(keys) {
		key := tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(word)}
		if named, ok := namedKeys[word]; ok {
			key = tea.KeyMsg{Type: named}
		}
		for _, single := range singleKeys(key) {
			d.press(single)
			d.redraw()
		}
	}
	return d
}

func (d *tabDriver) text() string { return ansi.Strip(strings.Join(d.lines, "\n")) }

// words returns the screen as running text, so that a phrase may be wrapped or padded.
func (d *tabDriver) words() string { return strings.Join(strings.Fields(d.text()), " ") }

func (d *tabDriver) shows(phrases ...string) *tabDriver {
	d.t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(d.words(), phrase) {
			d.t.Errorf("the screen lacks %q:\n%s", phrase, d.text())
		}
	}
	return d
}

func (d *tabDriver) lacks(phrases ...string) {
	d.t.Helper()
	for _, phrase := range phrases {
		if strings.Contains(d.words(), phrase) {
			d.t.Errorf("the screen has %q:\n%s", phrase, d.text())
		}
	}
}
