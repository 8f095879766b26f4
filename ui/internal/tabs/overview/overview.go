// Package overview is the tab that says in plain words what was found, and how far to trust it.
package overview

import (
	"fmt"
	"slices"
	"strings"

	"piham/internal/report/describe"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// Actions are what the tab can ask for.
type Actions struct {
	ShowMembers func(community int)
	Rename      func(names []string)
}

// Tab is the Overview tab.
type Tab struct {
	*tabs.Scene
	actions     Actions
	communities widget.List
	intro       []string // the findings and the warnings
	evidence    []string // what each column tells

	reportOpen bool
	report     widget.Pager
}

// New returns the tab.
func New(scene *tabs.Scene, actions Actions) *Tab { return &Tab{Scene: scene, actions: actions} }

// Update shares the height out. The findings and the columns come first, so that
// many communities cannot crowd them out; the list of communities scrolls.
func (t *Tab) Update(width, height int) {
	if len(t.Data.Attributes)+len(t.Data.Ignored) > 0 {
		t.WantTieEffects()
	}
	if t.reportOpen {
		t.report.Update(fullReport(t.Scene, min(width, draw.ProseWidth)), height)
		return
	}
	found := findings(t.Scene, width, max(height/6, 4))
	t.intro = slices.Concat(found, warnings(t.Scene, width, max(height/8, 1)), []string{""})
	profileHeight := len(profileHeads(t.Scene)) + 2 // with its rule, and the gap above
	room := height - len(t.intro) - 1 - profileHeight
	spare := room - t.Fit.K - evidenceHeading
	if len(t.Fit.Summary.Columns) > 1 {
		spare = max(spare, (height-16)/3)
	}
	t.evidence = evidence(t.Scene, width, spare)
	t.communities.Update(t.Fit.K, max(room-len(t.evidence), 3))
}

// View draws the findings, the list of communities, the one under the cursor, and the columns.
func (t *Tab) View(width, height int) []string {
	if t.reportOpen {
		return t.report.View(t.Theme)
	}
	if t.Fit.K == 1 {
		return draw.Cut(t.intro, height)
	}
	lines := slices.Concat(t.intro, communityTable(t.Scene, &t.communities, width), []string{""})
	lines = append(lines, profile(t.Scene, t.communities.Cursor, width, height-len(lines)-len(t.evidence))...)
	lines = append(lines, t.evidence...)
	if len(t.Data.Layers) > 0 && height-len(lines) >= t.Fit.K+2 {
		lines = slices.Concat(lines, []string{""}, contacts(t.Scene, width))
	}
	return draw.Cut(lines, height)
}

// Keys returns those of the list or of the full report.
func (t *Tab) Keys() []widget.Binding {
	if t.reportOpen {
		back := widget.Bind("esc w", "back", "go back to the communities", func() { t.reportOpen = false })
		return append(t.report.Keys(), back)
	}
	const long = "read all findings and warnings, what each column tells, and how the fitting went"
	showMembers := func() { t.actions.ShowMembers(t.communities.Cursor) }
	report := widget.Bind("w", "whole story", long, func() { t.reportOpen = true })
	if t.Fit.K == 1 {
		return []widget.Binding{report}
	}
	return append(t.communities.Keys(""),
		widget.Bind("enter", "nodes", "list this community's nodes", showMembers),
		widget.Bind("n", "name", "give this community a name", t.askName),
		report,
	)
}

func (t *Tab) askName() {
	fit, c := t.Fit, t.communities.Cursor
	accept := func(text string) error {
		if t.Fit.K != fit.K {
			return fmt.Errorf("the fit at K = %d has come into view meanwhile; press esc, and go back to K = %d",
				t.Fit.K, fit.K)
		}
		names := slices.Clone(t.Fit.Names)
		names[c] = strings.TrimSpace(text)
		t.actions.Rename(names)
		return nil
	}
	t.Status.Ask(widget.Prompt{Label: fmt.Sprintf("Name of community %d", c+1), Text: fit.Names[c], Accept: accept})
}

// Click picks a community.
func (t *Tab) Click(_, y int) {
	if !t.reportOpen {
		t.communities.Pick(y - len(t.intro) - 1)
	}
}

// About explains the table's columns.
func (t *Tab) About() []widget.Topic {
	terms := t.Fit.Terms()
	return []widget.Topic{
		widget.Explain("Community", "Nodes that form ties in the same way and have similar attributes.",
			"They need not be tied to each other. A node can belong to several."),
		tabs.AboutMain,
		tabs.Explain(terms.AboutMixed),
		tabs.AboutStrays,
		widget.Explain("Typical", "The nodes that belong most wholly to the community."),
		widget.Explain("Set apart by", "The attributes and features in which its nodes differ from the others,",
			"by a good margin and by more than the luck of a small group."),
		tabs.Explain(terms.AboutStability, "Below half (marked !), do not build an argument on it."),
		tabs.Explain(describe.ModularityTerm),
		tabs.Explain(describe.ConductanceTerm),
		tabs.Explain(terms.AboutRestart),
		tabs.Explain(describe.BitsTerm, "To give a column more or less say, go back to Columns and change its weight."),
		tabs.AboutInterval,
	}
}
