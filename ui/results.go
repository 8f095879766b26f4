package ui

import (
	"fmt"
	"slices"
	"strconv"

	"piham/inference"
	"piham/internal/base/safetext"
	"piham/internal/runs"
)

// The results page frames the tabs: it draws their bar, says which fit is in
// view and what runs in the background, and has the keys that all tabs share.
type results struct {
	*session
	tabs     []tab
	current  int
	hotspots []hotspot
}

func newResults(s *session) *results { return &results{session: s, tabs: newTabs(s)} }

// showNode switches to the nodeShower tab, at that node.
func (s *session) showNode(node int) {
	r, ok := s.top().(*results)
	if !ok {
		return
	}
	for n, t := range r.tabs {
		if shower, ok := t.screen.(nodeShower); ok {
			r.current = n
			shower.openNode(node)
			return
		}
	}
}

func (r *results) view(width, height int) []string { return r.tabs[r.current].view(width, height) }

// header draws the tab bar, and a rule that is heavy under the tab in view.
// Where the titles do not fit, the other tabs show their numbers alone.
func (r *results) header(width int) (title, rule string) {
	label := func(n int) string { return strconv.Itoa(n+1) + " " + r.tabs[n].title }
	need := -1
	for n := range r.tabs {
		need += cells(label(n)) + 1
	}
	gap := repeat(" ", max(min(1+(width-need)/len(r.tabs), 3), 1))
	r.hotspots = nil
	for n, t := range r.tabs {
		if n > 0 {
			title += gap
		}
		from := cells(title)
		switch {
		case n == r.current:
			title += (r.accent + r.strong).paint(label(n))
			rule = r.rule("", from) + r.accent.paint(repeat("━", cells(label(n)))) + r.rule("", width-cells(title))
		case need > width:
			title += r.muted.paint(strconv.Itoa(n + 1))
		default:
			title += r.muted.paint(strconv.Itoa(n+1)) + " " + t.title
		}
		r.hotspots = append(r.hotspots, hotspot{from, cells(title), func() { r.current = n }})
	}
	if subject := r.muted.paint(safetext.Terminal(r.run.Origin().Title)); cells(title+gap+subject) <= width {
		title = spread(title, subject, width)
	}
	return title, rule
}

var intervalOrigins = map[inference.Source]string{
	inference.NoIntervals:    "no intervals",
	inference.Laplace:        "Laplace intervals",
	inference.PerNodeLaplace: "per-node Laplace intervals",
	inference.Sampled:        "sampled intervals",
}

func (r *results) report() (lead, usual, right string) {
	lead = r.strong.paint(fmt.Sprintf("K = %d", r.fit.K)) + "  "
	usual = r.muted.paint(intervalOrigins[r.fit.Source])
	if d := r.fit.Sampling; d != nil && !d.Trusted {
		usual += r.warning.paint(" (! the chains are in doubt)")
	}
	active := r.activeJobs()
	switch {
	case len(active) > 0:
		j := active[len(active)-1]
		right = j.activity() + " " + r.progress(j.snapshot.Done, 13)
		if len(active) > 1 {
			right += r.muted.paint(fmt.Sprintf(" +%d", len(active)-1))
		}
		right += "  " + r.accent.paint("x") + r.muted.paint(" stop")
	case r.wanted != r.fit.K:
		right = fmt.Sprintf("opening K = %d…", r.wanted)
	case r.canSample():
		right = r.accent.paint("S") + r.muted.paint(" sample for truer intervals")
	}
	return lead, usual, right
}

func (r *results) canSample() bool {
	return r.fit.K > 1 && r.fit.Source != inference.Sampled && !r.status(sampling).running
}

func (r *results) keys() []binding {
	numbers := make([]string, len(r.tabs))
	for n := range numbers {
		numbers[n] = strconv.Itoa(n + 1)
	}
	changeK := bindPair("- _", "+ =", "K", "one community more or fewer; a new K is fitted in the background", func(by int) { r.openK(r.wanted + by) })
	changeK.label = "+/-"
	nextTab := bindPair("shift+tab", "tab", "next tab", "the next tab; shift+tab for the one before", func(by int) {
		r.current = cycle(r.current, by, len(r.tabs))
	})
	nextTab.label = "tab"
	table := slices.Concat(r.tabs[r.current].keys(), []binding{
		nextTab,
		{keys: numbers, label: "1-" + numbers[len(numbers)-1], long: "go to a tab", run: func(key string) { r.current = slices.Index(numbers, key) }},
		changeK.pin(),
		bind("K", "", "type a number of communities to open", r.askK),
		bind("e", "export", "export tables, graphs and figures", func() { r.push(newExporter(r.session, r.tabs[r.current])) }).pin(),
	})
	if r.canSample() {
		table = append(table, bind("S", "", "sample the posterior, for intervals that hold their 90%", r.sample))
	}
	if active := r.activeJobs(); len(active) > 0 {
		table = append(table, bind("x", "", "stop the background work; what is finished stays", func() {
			for _, j := range active {
				j.next = nil
				j.end((*runs.Job).Cancel)
			}
		}))
	}
	return append(table,
		bind("o", "", "open other data or another run", func() { r.leave("leave this run", r.home) }),
		bind("esc", "", "close this run and go back", func() { r.leave("leave this run", r.refreshOpen) }))
}

func (r *results) askK() {
	r.ask(prompt{label: "Open K", accept: func(text string) error {
		k, err := wholeNumber(text, 1, len(r.data.Nodes))
		if err == nil {
			r.openK(k)
		}
		return err
	}})
}

func (r *results) about() []topic {
	return slices.Concat(r.tabs[r.current].about(), []topic{
		{"Intervals", "Laplace intervals come with the fit, and tend to be too narrow. Sampled ones hold their 90%; " +
			"sampling starts by itself where it takes seconds. The status line says which are in view."},
		{"Saved in", safetext.Terminal(r.run.TablesDir(r.fit.K))},
	})
}

func (r *results) click(x, y int) {
	if y < 0 {
		clickOn(r.hotspots, x)
	} else if t, ok := r.tabs[r.current].screen.(clicker); ok {
		t.click(x, y)
	}
}
