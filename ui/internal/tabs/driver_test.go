package tabs_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"piham/inference"
	"piham/internal/runs/store"
	"piham/model"
	"piham/ui/internal/background"
	"piham/ui/internal/draw"
	"piham/ui/internal/session"
	"piham/ui/internal/shell"
	"piham/ui/internal/tabs"
	"piham/ui/internal/tabs/attributes"
	"piham/ui/internal/tabs/checks"
	"piham/ui/internal/tabs/choosek"
	"piham/ui/internal/tabs/layers"
	"piham/ui/internal/tabs/network"
	"piham/ui/internal/tabs/nodes"
	"piham/ui/internal/tabs/overview"
	"piham/ui/internal/tabs/predict"
	"piham/ui/internal/widget"
)

// A fakeRun stands in for the session, and notes what the tabs ask of it.
type fakeRun struct {
	fits   map[int]*session.Fit
	scores session.Scores
	found  *inference.Hierarchy
	search session.Progress
	opened int
	scored []int
	copied string
}

func (r *fakeRun) Fitted() []int                   { return slices.Sorted(maps.Keys(r.fits)) }
func (r *fakeRun) Open(k int)                      { r.opened = k }
func (r *fakeRun) Score(ks []int)                  { r.scored = ks }
func (r *fakeRun) Check()                          {}
func (r *fakeRun) Stop(store.Kind)                 {}
func (r *fakeRun) Search()                         { r.search.Running = true }
func (r *fakeRun) Hierarchy() *inference.Hierarchy { return r.found }

func (r *fakeRun) Progress(kind store.Kind) session.Progress {
	if kind == store.FitWork {
		return r.search
	}
	return session.Progress{}
}

func (r *fakeRun) Reader(k int) func() (*session.Fit, error) {
	return func() (*session.Fit, error) { return r.fits[k], nil }
}

// A driver presses keys on the tabs, and does their background work at once. The digits choose a tab.
type driver struct {
	*tabs.Scene
	t             testing.TB
	run           *fakeRun
	tabs          []shell.Screen
	current       int
	width, height int
	lines         []string
}

// The room that a tab has at 80 × 24.
const usualWidth, usualHeight = 78, 20

func drive(t testing.TB, data *model.Dataset, fit *session.Fit) *driver {
	s := shell.New(draw.NewTheme(termenv.Ascii, false, false))
	t.Cleanup(s.Work.Close)
	d := &driver{Scene: tabs.NewScene(s, data, fit), t: t, width: usualWidth, height: usualHeight}
	d.run = &fakeRun{fits: map[int]*session.Fit{fit.K: fit}}
	nodeTab := nodes.New(d.Scene, func(text string) { d.run.copied = text })
	showNode := func(node int) {
		d.current = 1
		nodeTab.ShowNode(node)
	}
	showMembers := func(community int) {
		d.current = 1
		nodeTab.ShowCommunity(community)
	}
	d.tabs = []shell.Screen{
		overview.New(d.Scene, overview.Actions{ShowMembers: showMembers}), nodeTab,
		layers.New(d.Scene, showNode), attributes.New(d.Scene), choosek.New(d.Scene, &d.run.scores, d.run, d.run),
		checks.New(d.Scene, d.run, inference.DefaultSettings()), predict.New(d.Scene, showNode), network.New(d.Scene, showNode),
	}
	return d.redraw()
}

// redraw updates until no background work is left. It fails if the view overflows or starts work.
func (d *driver) redraw() *driver {
	d.t.Helper()
	tab := d.tabs[d.current]
	for busy := true; busy; {
		tab.Update(d.width, d.height)
		commands := d.Work.Take()
		for _, command := range commands {
			command().(background.Finished)()
		}
		busy = len(commands) > 0
	}
	d.lines = tab.View(d.width, d.height)
	if len(d.Work.Take()) > 0 {
		d.t.Error("drawing started work")
	}
	widest := draw.Widest(len(d.lines), func(n int) string { return d.lines[n] })
	if d.width >= usualWidth && (len(d.lines) > d.height || widest > d.width) {
		d.t.Errorf("the view is larger than %d × %d:\n%s", d.width, d.height, d.text())
	}
	return d
}

// hit presses keys, separated by spaces. In a prompt, any word that is not a key of its own is typed.
func (d *driver) hit(keys string) *driver {
	d.t.Helper()
	for key := range strings.FieldsSeq(keys) {
		input := d.Status.Input()
		switch {
		case input != nil && !widget.Dispatch(input.Keys(), key):
			input.Edit(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(key)})
		case input != nil:
		case len(key) == 1 && key >= "1" && key <= "8":
			d.current = int(key[0] - '1')
		default:
			widget.Dispatch(d.tabs[d.current].Keys(), key)
		}
		d.redraw()
	}
	return d
}

func (d *driver) text() string { return ansi.Strip(strings.Join(d.lines, "\n")) }

// words returns the screen as running text, so that a phrase may be wrapped or padded.
func (d *driver) words() string { return strings.Join(strings.Fields(d.text()), " ") }

func (d *driver) shows(phrases ...string) *driver {
	d.t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(d.words(), phrase) {
			d.t.Errorf("the screen lacks %q:\n%s", phrase, d.text())
		}
	}
	return d
}

func (d *driver) lacks(phrases ...string) *driver {
	d.t.Helper()
	for _, phrase := range phrases {
		if strings.Contains(d.words(), phrase) {
			d.t.Errorf("the screen has %q:\n%s", phrase, d.text())
		}
	}
	return d
}

// lists checks the names in the node list.
func (d *driver) lists(want string) *driver {
	d.t.Helper()
	var names []string
	for _, line := range strings.Split(d.text(), "\n")[1 : len(d.lines)-1] {
		left, _, _ := strings.Cut(line[2:], "│")
		words := strings.Fields(left)
		if len(words) > 0 {
			names = append(names, words[0])
		}
	}
	got := strings.Join(names, " ")
	if got != want {
		d.t.Errorf("the list has %q, want %q:\n%s", got, want, d.text())
	}
	return d
}

func driveFriends(t *testing.T) *driver {
	p := sixFriends()
	return drive(t, p.Data, plantedFit(p))
}
