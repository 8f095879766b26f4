package overview

import (
	"fmt"
	"slices"

	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/model"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
	"piham/ui/internal/words"
)

// described reports whether the data have anything but ties to tell the communities apart by.
func described(s *tabs.Scene) bool { return len(s.Data.Attributes) > 0 || s.Data.Features != nil }

// communityTable lists the communities. Its last column is what sets each apart, or else its typical nodes.
func communityTable(s *tabs.Scene, list *widget.List, width int) []string {
	largest := max(slices.Max(s.Fit.Partition.Sizes), 1)
	last, items := "typical nodes", typical
	if described(s) {
		last, items = "set apart by", marks
	}
	table := widget.Table{
		widget.Left("community", s.Communities.Width(width/3)), widget.Right("nodes", len(phrase.Thousands(largest))),
		widget.Left("", width/13), widget.Right("mixed", len(phrase.Thousands(s.Fit.Summary.Mixed))), widget.Right("stable", 0),
		widget.Left(last, 0),
	}
	return table.View(s.Theme, list, width, func(c int) []string {
		p, mixed := &s.Fit.Summary.Communities[c], words.Absent
		if !s.Fit.Provisional {
			mixed = phrase.Thousands(p.Mixed)
		}
		return []string{
			s.Communities.Short(c, table[0].Width), phrase.Thousands(p.Size),
			draw.Gauge(float64(p.Size)/float64(largest), table[2].Width, s.Communities.Ink(c)),
			mixed, tabs.Sureness(s.Theme, describe.Entry(s.Fit.Stability, c)),
			draw.Flow("", orElse(items(s, p), s.Muted.Paint(words.Absent)), ", ", table.Rest(width), 1)[0],
		}
	})
}

func orElse(items []string, none string) []string {
	if len(items) == 0 {
		return []string{none}
	}
	return items
}

// A head is one line of a community's profile.
type head struct {
	title string
	items func(*tabs.Scene, *describe.Profile) []string
	none  string
}

// profileHeads lists what a profile says of these data, without what the table says already.
func profileHeads(s *tabs.Scene) []head {
	var heads []head
	if described(s) {
		heads = append(heads, head{"Typical", typical, ""})
	}
	if len(s.Data.Layers) > 0 {
		heads = append(heads, head{"Ties", partners, "none"})
	}
	if s.Data.Features != nil {
		heads = append(heads, head{"Features", features, "none more often than elsewhere"})
	}
	if len(s.Data.Attributes) > 0 {
		heads = append(heads, head{"Differs", traits, "in no attribute by more than chance"})
	}
	return heads
}

// profile describes one community. Its last head takes any spare lines.
func profile(s *tabs.Scene, c, width, height int) []string {
	p := &s.Fit.Summary.Communities[c]
	title := "Community " + s.Communities.Named(c) + ": " + phrase.Count(p.Size, "node")
	if s.Data.Modes != nil {
		title += " (" + s.Nodes.ModeName(0) + ": " + phrase.Thousands(p.ByMode[0]) + ", " +
			s.Nodes.ModeName(1) + ": " + phrase.Thousands(p.ByMode[1]) + ")"
	}
	title += ", " + words.Percent(float64(p.Size)/float64(len(s.Data.Nodes))) + " of all"
	if cohesion := s.Fit.Summary.Cohesion; words.Known(cohesion.Conductance[c]) {
		title += fmt.Sprintf("; conductance %.2f", cohesion.Conductance[c])
	}
	lines := []string{s.Rule(title, width)}
	if p.Size == 0 {
		return append(lines, s.Remark("No node has this as its main community. A smaller K may do as well.", width)...)
	}
	heads := profileHeads(s)
	for n, h := range heads {
		room := 1
		if n == len(heads)-1 {
			room = max(height-len(lines), 1)
		}
		lead := s.Muted.Paint(draw.Pad(h.title, len("Features ")))
		lines = append(lines, draw.Flow(lead, orElse(h.items(s, p), h.none), ", ", width, room)...)
	}
	return lines
}

func typical(s *tabs.Scene, p *describe.Profile) (names []string) {
	if s.Fit.Provisional { // in the search's partition, all are equally pure
		return []string{s.Muted.Paint("not known yet")}
	}
	for _, node := range p.Typical {
		names = append(names, s.Nodes.Name(node))
	}
	return names
}

// marks names in a word or two each trait and feature that sets a community apart.
func marks(s *tabs.Scene, p *describe.Profile) (items []string) {
	for _, t := range p.Traits {
		items = append(items, mark(s, t))
	}
	for _, f := range p.Features {
		items = append(items, safetext.Terminal(f.Name))
	}
	return items
}

func mark(s *tabs.Scene, t describe.Trait) string {
	name := s.Attributes.Name(t.Attribute)
	binary := s.Data.Attributes[t.Attribute].Distribution == model.Bernoulli
	switch {
	case t.Category >= 0:
		category := s.Attributes.Category(t.Attribute, t.Category)
		if tabs.SelfEvident(category) {
			return category
		}
		return name + " = " + category
	case binary && t.Value > t.Overall:
		return "often " + name
	case binary:
		return "seldom " + name
	case t.Value > t.Overall:
		return "high " + name
	}
	return "low " + name
}

// traits gives the attributes that set a community apart, with their figures.
func traits(s *tabs.Scene, p *describe.Profile) (items []string) {
	for _, t := range p.Traits {
		text := s.Attributes.Name(t.Attribute)
		if t.Category >= 0 {
			text += " = " + s.Attributes.Category(t.Attribute, t.Category)
		}
		overall := s.Muted.Paint(" (all " + s.Attributes.Mean(t.Attribute, t.Overall) + ")")
		items = append(items, text+": "+s.Attributes.Mean(t.Attribute, t.Value)+overall)
	}
	return items
}

func features(s *tabs.Scene, p *describe.Profile) (items []string) {
	for _, f := range p.Features {
		items = append(items, safetext.Terminal(f.Name)+s.Muted.Paint(" "+words.Percent(f.Share)))
	}
	return items
}

// partners says where the ties of a community's nodes lead, the commonest place first.
func partners(s *tabs.Scene, p *describe.Profile) (items []string) {
	const most, least = 6, 0.01
	for _, other := range describe.Descending(p.Reach) {
		share := p.Reach[other]
		switch {
		case !(share >= least) || len(items) == most:
			return items
		case p == &s.Fit.Summary.Communities[other]:
			items = append(items, words.Percent(share)+" stay inside")
		default:
			items = append(items, words.Percent(share)+" with "+s.Communities.Named(other))
		}
	}
	return items
}

// contacts shows, as stacked bars, with whom each community has its ties.
func contacts(s *tabs.Scene, width int) []string {
	const longestBar = 72
	name := s.Communities.Width(width / 5)
	lines := []string{s.Rule("With whom each community has its ties", width)}
	for c, p := range s.Fit.Summary.Communities {
		if words.Known(p.Inside) {
			bar := s.Communities.Bar(p.Reach, min(width-name-2, longestBar))
			lines = append(lines, s.Communities.Padded(c, name)+"  "+bar)
		}
	}
	return lines
}
