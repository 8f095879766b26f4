package columns

import (
	"slices"

	"piham/internal/base/safetext"
	"piham/loaders"
	"piham/ui/internal/draw"
	"piham/ui/internal/setup"
	"piham/ui/internal/shell"
	"piham/ui/internal/widget"
)

var (
	aboutProximity = widget.Explain("Proximity",
		"Two coordinates add a layer that says how near each pair of nodes is, 1/√(1 + distance),",
		"and put the nodes on the map. Longitude and latitude give distances along the globe.")
	aboutX = widget.Explain("X or longitude",
		"The attribute that runs from west to east. Choose none to do without proximity.")
	aboutY = widget.Explain("Y or latitude", "The attribute that runs from south to north.")
)

// The proximity page picks the two attributes that place the nodes.
type proximity struct {
	shell.Shell
	draft   draft
	try     func(loaders.Choices, func(refusal error))
	options []widget.Option[string]
	x, y    string
	form    widget.Form
}

func newProximity(s shell.Shell, d draft, try func(loaders.Choices, func(error))) *proximity {
	p := &proximity{Shell: s, draft: d, try: try, options: []widget.Option[string]{widget.Named("", "none")}}
	for _, a := range d.Report.Attributes {
		if a.Numeric {
			p.options = append(p.options, widget.Named(a.Name, safetext.Terminal(a.Name)))
		}
	}
	chosen := d.Source.Options.Proximity
	if len(chosen) == 2 {
		p.x, p.y = chosen[0], chosen[1]
	}
	return p
}

// possible reports whether there are two numeric attributes to choose.
func (p *proximity) possible() bool { return len(p.options) > 2 }

func (p *proximity) Header(width int) (title, rule string) {
	return setup.Columns.Header(p.Shell, p.draft.Subject(p.Theme, width), width)
}

func (p *proximity) intro(width int) []string {
	return slices.Concat([]string{p.Strong.Paint("Proximity")}, draw.Wrap(aboutProximity.Text, width), []string{""})
}

func (p *proximity) Update(width, height int) {
	fields := []widget.Field{
		widget.ChoiceField(aboutX, &p.x, p.options...),
		widget.ChoiceField(aboutY, &p.y, p.options...),
	}
	p.form.Update(fields, width, height-len(p.intro(width)))
}

func (p *proximity) View(width, _ int) []string {
	return append(p.intro(width), p.form.View(p.Theme, width)...)
}

func (p *proximity) Keys() []widget.Binding {
	apply := widget.Bind("enter", "apply", "use these coordinates", p.apply)
	return append(p.form.Keys(p.Status.Ask), apply, p.Pages.Back())
}

func (p *proximity) apply() {
	if (p.x == "") != (p.y == "") {
		p.form.List.Cursor = slices.Index([]string{p.x, p.y}, "")
		p.Status.Warn("Choose both coordinates, or neither.")
		return
	}
	choices := p.draft.choices()
	choices.Proximity = nil
	if p.x != "" {
		choices.Proximity = []string{p.x, p.y}
	}
	p.try(choices, func(refusal error) {
		if refusal != nil {
			p.Status.Fail(refusal)
			return
		}
		p.Pages.Pop()
	})
}

func (p *proximity) About() []widget.Topic { return []widget.Topic{aboutProximity} }
