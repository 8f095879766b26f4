package columns

import (
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/loaders"
	"piham/model"
	"piham/ui/internal/advice"
	"piham/ui/internal/draw"
	"piham/ui/internal/words"
)

// remark says why a choice was refused or fits badly, or else what the cell under the cursor means.
func remark(t *draw.Theme, d draft, c cursor, width int) []string {
	switch {
	case c.refused != nil:
		return advice.Lines(t, c.refused.reason, width)
	case d.refusal != nil:
		next := t.Muted.Paint("  Change that choice, or press r to go back to the guesses.")
		return append(advice.Lines(t, d.refusal, width), next)
	case len(d.rows) == 0:
		return nil
	}
	r := d.rows[c.row]
	term, text := meaning(r, c.aspect)
	lines := draw.Paragraph(t.Strong.Paint(term+": "), text+".", "", width)
	warning := caution(r)
	if warning != "" {
		lines = append(lines, draw.Paragraph(t.Warning.Paint("! "), safetext.Terminal(warning), t.Warning, width)...)
	}
	return lines
}

const controlMeaning = "it explains who is tied to whom, so that the communities are what lies beyond it"

// meaning explains what is chosen for one aspect of a row.
func meaning(r row, a aspect) (term, text string) {
	switch {
	case a == directionAspect && r.layer.Directed:
		return "directed", "a tie from a to b says nothing of one from b to a"
	case a == directionAspect:
		return "undirected", "a tie between a and b is one tie, whichever way it is listed"
	case a == unlistedAspect && r.layer.Absent == loaders.AbsentZero:
		return "zero", "a pair that is not listed has no tie"
	case a == unlistedAspect:
		return "missing", "nothing is known of a pair that is not listed"
	case r.Control:
		return "control", controlMeaning
	}
	return r.use().Title(), purpose(r.use())
}

// caution returns what the user should look into about a column, and the keys for it.
func caution(r row) string {
	hint := words.Capitalised(r.Hint)
	if !strings.HasSuffix(hint, "?") {
		hint += "."
	}
	switch {
	case r.Better != "":
		return r.Advice + " Press a to do so."
	case r.Advice != "":
		return r.Advice
	case r.attribute != nil && r.attribute.Lists && r.Distribution != loaders.AsFeatures:
		return "Its cells are lists. Choose features with the arrows, to fit each item as a feature."
	case r.Hint == "" || r.Distribution == loaders.Ignore:
		return ""
	case r.layer != nil && r.layer.Directed:
		return hint + " Press tab and an arrow to change this layer's direction, or u for all."
	case r.Distribution == model.Categorical && strings.Contains(hint, "counts"):
		return hint + " Keep categorical if the numbers stand for groups; choose Poisson if they count something."
	}
	return hint
}

// portrait uses spare lines to show more of a row: its figures, and its categories or histogram.
func portrait(t *draw.Theme, r row, width, height int) []string {
	lines := t.Remark(facts(r, width*min(height-1, 4)), width)
	if len(r.Histogram) > 0 && height > len(lines)+len(r.Histogram) {
		lines = slices.Concat(lines, []string{""}, histogram(t, r, width))
	}
	return draw.Cut(lines, height)
}

// facts gives a row's figures, with as many of its categories as fit in that many cells.
func facts(r row, room int) string {
	const mostCategories = 100
	f := r.features
	if f != nil {
		return phrase.Count(f.Features, "feature") + " in " + phrase.Count(f.Entries, "entry") + ". " +
			"Unless you give a weight with w, they count only if tied nodes have like features."
	}
	text := "Guessed as " + r.Guess.Title() + ". "
	if r.Guess == loaders.Ignore {
		text = "Left out unless you choose otherwise. "
	}
	if r.layer != nil {
		return text + phrase.Count(r.layer.Ties, "tie") + ", " + phrase.Count(r.layer.SelfPairs, "self-loop") + ", " +
			phrase.Count(r.layer.Unobserved, "pair") + " listed without a value."
	}
	text += phrase.Count(r.attribute.Distinct, "different value")
	categories := r.attribute.Categories[:min(len(r.attribute.Categories), mostCategories)]
	if len(categories) == 0 {
		return text + "."
	}
	return text + ": " + draw.Clip(safetext.Terminal(strings.Join(categories, ", ")), room)
}

func histogram(t *draw.Theme, r row, width int) []string {
	const labelWidth, longestBar = 24, 60
	edge := func(bin int) string {
		return words.Figure(r.Min + (r.Max-r.Min)*float64(bin)/float64(len(r.Histogram)))
	}
	tallest, room := float64(slices.Max(r.Histogram)), min(width-labelWidth-14, longestBar)
	var lines []string
	for bin, count := range r.Histogram {
		label := draw.PadLeft(edge(bin)+" to "+edge(bin+1), labelWidth) + " │"
		bar := draw.Repeat("■", draw.Level(float64(count)/tallest, room))
		lines = append(lines, t.Muted.Paint(label)+t.Accent.Paint(bar)+" "+phrase.Thousands(count))
	}
	return lines
}
