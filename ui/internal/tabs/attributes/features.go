package attributes

import (
	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
	"piham/ui/internal/words"
)

// features lists the communities, beside the features that set apart the one under the cursor.
type features struct {
	*tabs.Scene
	communities widget.List
}

func featureName(f describe.Feature) string { return safetext.Terminal(f.Name) }

func (f *features) View(width, height int) []string {
	left := width * 2 / 5
	rows := f.communities.View(func(c int, here bool) string {
		var names []string
		for _, feature := range f.Fit.Summary.Communities[c].Features {
			names = append(names, f.Muted.Paint(featureName(feature)))
		}
		lead := f.Cursor(here) + f.Communities.Padded(c, f.Communities.Width(left/2)) + " "
		return draw.Flow(lead, names, ", ", left, 1)[0]
	})
	return f.Divided(rows, left, height, f.table(f.communities.Cursor, width-left-draw.DividerWidth))
}

func (f *features) table(c, width int) []string {
	const figures, longestBar = len("  9,999  100%  elsewhere"), 30
	profile := &f.Fit.Summary.Communities[c]
	title := f.Rule("Community "+f.Communities.Named(c)+": "+phrase.Count(profile.Size, "node"), width)
	if len(profile.Features) == 0 {
		return append([]string{title}, f.Remark("No feature is clearly commoner here than elsewhere.", width)...)
	}
	table := widget.Table{
		widget.Left("feature", min(draw.Longest(profile.Features, featureName), width-figures-2)),
		widget.Right("nodes", len(phrase.Thousands(profile.Size))), widget.Right("here", 0), widget.Right("elsewhere", 0),
		widget.Left("", 0),
	}
	lines := []string{title, f.Muted.Paint(draw.Clip(table.Heading(), width))}
	for _, feature := range profile.Features {
		lines = append(lines, draw.Clip(table.Line(featureName(feature), phrase.Thousands(feature.Nodes),
			words.Percent(feature.Share), f.Muted.Paint(words.Percent(feature.Elsewhere)),
			draw.Gauge(feature.Share, min(table.Rest(width), longestBar), f.Communities.Ink(c))), width))
	}
	return lines
}

func (f *features) Update(_, height int) { f.communities.Update(f.Fit.K, height) }

func (f *features) Keys() []widget.Binding { return f.communities.Keys("community") }

func (f *features) About() []widget.Topic {
	return []widget.Topic{
		widget.Explain("Features", "The features that a community's nodes have more often than the other nodes do,",
			"the clearest difference first. Nodes that have no feature at all are not counted."),
		tabs.AboutMain,
	}
}
