package attributes

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"piham/inference"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/ui/internal/advice"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

const tiesTitle = "What explains the ties"

// The lines above the rows, and those below them on the row under the cursor.
const linesOfHeading, linesOnCursor = 2, 4

// ties is a forest plot of the ratios, term by term, so that the layers can be compared.
type ties struct {
	*tabs.Scene
	list widget.List

	of                    *inference.Result // that the rest is for; nil while it is being estimated
	rows                  []ratioRow
	logs                  draw.Scale // of the ratios
	termWidth, layerWidth int
}

// A ratioRow is one term in one layer. A control's factor has only a ratio beyond the communities.
type ratioRow struct {
	term, layer    string
	before, beyond inference.Ratio
	control        bool
}

func (t *ties) Update(_, height int) {
	t.WantTieEffects()
	switch effects, ready := t.TieEffects.Get(); {
	case !ready:
		t.of = nil
		return
	case t.of != t.Fit.Result:
		t.setRows(effects)
	}
	t.list.Update(len(t.rows), height-linesOfHeading-linesOnCursor)
}

// setRows lists the controls, the attributes, the returned tie, and then the other layers.
func (t *ties) setRows(effects []inference.TieEffect) {
	t.of, t.rows = t.Fit.Result, nil
	for _, f := range t.Fit.Controls {
		t.rows = append(t.rows, ratioRow{
			term: "control: " + safetext.Terminal(describe.FactorLabel(f)), layer: t.Layers.Name(f.Layer),
			beyond: describe.RatioOf(f), control: true,
		})
	}
	kinds, places := map[inference.TermKind]int{inference.Returned: 1, inference.OtherLayer: 2}, map[string]int{}
	for place, e := range slices.Backward(effects) {
		places[e.Term] = place
	}
	for _, e := range slices.SortedStableFunc(slices.Values(effects), func(a, b inference.TieEffect) int {
		return cmp.Or(kinds[a.Kind]-kinds[b.Kind], places[a.Term]-places[b.Term])
	}) {
		t.rows = append(t.rows, ratioRow{
			term: safetext.Terminal(describe.TermLabel(e)), layer: t.Layers.Name(e.Layer), before: e.Before, beyond: e.Beyond,
		})
	}
	var ratios []inference.Ratio
	for _, r := range t.rows {
		ratios = append(ratios, r.before, r.beyond)
	}
	t.logs.Low, t.logs.High = describe.LogSpan(ratios...)
	t.termWidth = draw.Longest(t.rows, func(r ratioRow) string { return r.term })
	t.layerWidth = max(draw.Longest(t.rows, func(r ratioRow) string { return r.layer }), len("layer"))
}

func (t *ties) View(width, _ int) []string {
	lines := t.table(width, true)
	if t.of == nil || len(t.rows) == 0 {
		return lines
	}
	r := t.rows[t.list.Cursor]
	title := t.Strong.Paint(r.term) + ": how many times as likely a tie in " + t.Strong.Paint(r.layer) + " is"
	lines = append(lines, "", draw.Spread(title, t.Muted.Paint(t.list.Position()), width))
	say := func(lead string, ratio inference.Ratio) string {
		return draw.Clip(t.Muted.Paint(lead)+describe.RatioWords(ratio), width)
	}
	if r.control {
		return append(lines, say("Within the fit: ", r.beyond))
	}
	return append(lines, say("Before the communities: ", r.before), say("Beyond them: ", r.beyond))
}

// table draws the rows under their heading. A wide terminal has the intervals in figures too.
func (t *ties) table(width int, active bool) []string {
	const wide, widestTrack = 140, 50
	if t.of == nil {
		return advice.Pending(t.Theme, "Estimating what explains the ties", t.TieEffects.Err(), width)
	}
	term, layer, figures := min(t.termWidth, width/4), min(t.layerWidth, width/6), len(" 0.005")
	if width >= wide {
		figures = len(" 0.05 (0.005 to 0.05)")
	}
	track := min((width-term-layer-3)/2-figures-2, widestTrack)
	half := figures + track + 2
	line := func(lead, first, second, before, beyond string) string {
		return draw.Clip(lead+draw.Pad(first, term)+" "+draw.Pad(second, layer)+draw.Pad(before, half)+beyond, width)
	}
	scale := draw.Repeat(" ", figures+2) + t.scale(track)
	lines := []string{
		t.Muted.Paint(line("  ", "term", "layer", "  before communities", "  beyond communities")),
		t.Muted.Paint(line("  ", "", "", scale, scale)),
	}
	return append(lines, t.list.View(func(n int, here bool) string {
		r, name, before := t.rows[n], "", ""
		if n == t.list.Top || t.rows[n-1].term != r.term {
			name = t.Strong.Paint(r.term)
		}
		if !r.control {
			before = t.ratio(r.before, figures, track)
		}
		return line(t.Cursor(here && active), name, r.layer, before, t.ratio(r.beyond, figures, track))
	})...)
}

// scale labels 1, and as many round ratios as have room.
func (t *ties) scale(track int) string {
	c := draw.NewCanvas(track, 1)
	for _, ratio := range []float64{1, 10, 0.1, 100, 0.01, 1000, 3, 0.3, 0.5, 1.5} {
		at, label := math.Log10(ratio), strings.TrimPrefix(strconv.FormatFloat(ratio, 'f', -1, 64), "0")
		x := t.logs.Step(at, track)
		if at >= t.logs.Low && at <= t.logs.High && x+len(label) <= track && c.Free(x-1, 0, len(label)+2) {
			c.Write(x, 0, label, "")
		}
	}
	return c.Lines(t.Theme)[0]
}

// ratio writes one beside its interval, which is drawn against a line at 1. It is muted if the interval holds 1.
func (t *ties) ratio(r inference.Ratio, figures, track int) string {
	if r.Reason != "" {
		return t.Muted.Paint("  no estimate")
	}
	ink := t.Accent
	if r.Low <= 1 && r.High >= 1 {
		ink = t.Muted
	}
	text := "  " + describe.RatioWords(r)
	if draw.Width(text) > figures+1 || figures < 10 {
		text = "  " + describe.Times(r.Value)
	}
	return draw.Pad(text, figures+2) +
		t.logs.Against(t.Theme, 0, math.Log10(r.Value), math.Log10(r.Low), math.Log10(r.High), track, ink)
}

func (t *ties) Keys() []widget.Binding {
	if t.of == nil || len(t.rows) == 0 {
		return nil
	}
	step := func(by int) {
		n := widget.Cycle(t.list.Cursor, by, len(t.rows))
		for n > 0 && t.rows[n-1].term == t.rows[n].term {
			n = widget.Cycle(n, by, len(t.rows))
		}
		t.list.Cursor, t.list.Top = n, n
	}
	return append(t.list.Keys("move"), widget.BindBrackets("term", "go to another term", step))
}

func (t *ties) About() []widget.Topic {
	return []widget.Topic{
		widget.Explain("Ratio", describe.EffectsNote),
		widget.Explain("Beyond", "A ratio that falls to 1 beyond the communities only follows them.",
			"One that stays explains ties within and between them too."),
		widget.Explain("Gap", "For a number, the ratio is per standard deviation of difference between the two ends.",
			"Below 1, nodes that are close on it are likelier to be tied."),
		widget.Explain("Other ties", "The returned tie is estimated beside the attributes, and the other layers beside all that.",
			"Layers that nearly repeat each other share out their effect."),
		widget.Explain("Control", describe.ControlsNote),
	}
}
