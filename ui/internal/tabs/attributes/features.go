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

func (f *features) view(width, height int) []string {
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
	const figures, longestBar = len("   nodes  here  elsewhere"), 30
	profile := &f.Fit.Summary.Communities[c]
	title := f.Rule("Community "+f.Communities.Named(c)+": "+phrase.Count(profile.Size, "node"), width)
	if len(profile.Features) == 0 {
		return append([]string{title}, f.Remark("No feature is clearly commoner here than elsewhere.", width)...)
	}
	name := min(max(draw.Longest(profile.Features, featureName), len("feature")), width-figures)
	bar := min(width-name-figures-2, longestBar)
	lines := []string{title, f.Muted.Paint(draw.Pad("feature", name) + "   nodes  here  elsewhere")}
	for _, feature := range profile.Features {
		line := draw.Pad(featureName(feature), name) + draw.PadLeft(phrase.Thousands(feature.Nodes), 8) +
			draw.PadLeft(words.Percent(feature.Share), 6) +
			f.Muted.Paint(draw.PadLeft(words.Percent(feature.Elsewhere), 11))
		if bar >= 5 {
			line += "  " + draw.Gauge(feature.Share, bar, f.Communities.Ink(c))
		}
		lines = append(lines, line)
	}
	return lines
}

func (f *features) update(_, height int) { f.communities.Update(f.Fit.K, height) }

func (f *features) keys() []widget.Binding { return f.communities.Keys("community") }

func (f *features) about() []widget.Topic {
	return []widget.Topic{
		widget.Explain("Features", "The features that a community's nodes have more often than the other nodes do,",
			"the clearest difference first. Nodes that have no feature at all are not counted."),
		tabs.AboutMain,
	}
}
