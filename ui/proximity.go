package ui

import (
	"slices"

	"piham/internal/base/safetext"
)

// The proximity page picks the two attributes that place the nodes.
type proximity struct {
	*session
	columns *columns
	options []option[string]
	x, y    string
	form    form
}

func newProximity(c *columns) *proximity {
	p := &proximity{session: c.session, columns: c, options: []option[string]{{"", "none"}}}
	for _, a := range c.report.Attributes {
		if a.Numeric {
			p.options = append(p.options, option[string]{a.Name, safetext.Terminal(a.Name)})
		}
	}
	if chosen := c.source.options.Proximity; len(chosen) == 2 {
		p.x, p.y = chosen[0], chosen[1]
	}
	return p
}

// possible reports whether there are two numeric attributes to choose.
func (p *proximity) possible() bool { return len(p.options) > 2 }

func (p *proximity) header(width int) (title, rule string) { return p.columns.header(width) }

func (p *proximity) fields() []field {
	return []field{
		choiceField("X or longitude", "The attribute that runs from west to east. Choose none to do without proximity.", &p.x, p.options...),
		choiceField("Y or latitude", "The attribute that runs from south to north.", &p.y, p.options...),
	}
}

func (p *proximity) view(width, height int) []string {
	intro := slices.Concat([]string{p.strong.paint("Proximity")}, wrap(p.about()[0].text, width), []string{""})
	return append(intro, p.form.view(p.theme, p.fields(), width, height-len(intro))...)
}

func (p *proximity) keys() []binding {
	return append(p.form.keys(p.session, p.fields()), bind("enter", "apply", "use these coordinates", p.apply), p.back())
}

func (p *proximity) apply() {
	if (p.x == "") != (p.y == "") {
		p.form.list.cursor = slices.Index([]string{p.x, p.y}, "")
		p.warn("Choose both coordinates, or neither.")
		return
	}
	choices := p.columns.source.options.Clone()
	choices.Proximity = nil
	if p.x != "" {
		choices.Proximity = []string{p.x, p.y}
	}
	p.columns.try(choices, func(refusal error) {
		if refusal != nil {
			p.fail(refusal)
		} else {
			p.pop()
		}
	})
}

func (p *proximity) about() []topic {
	return []topic{{"Proximity", "Two coordinates add a layer that says how near each pair of nodes is, 1/√(1 + distance), and put the nodes on the map. " +
		"Longitude and latitude give distances along the globe."}}
}
