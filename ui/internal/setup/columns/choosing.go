package columns

import (
	"slices"
	"strings"

	"piham/internal/base/safetext"
	"piham/loaders"
	"piham/ui/internal/draw"
	"piham/ui/internal/shell"
	"piham/ui/internal/widget"
)

// A choosing page is a short form behind the main page, whose answers change the choices together.
type choosing struct {
	shell.Shell
	behind       *page
	title, intro string
	fields       func() []widget.Field
	// answer puts the answers into the choices, or says what they still lack.
	answer func(*loaders.Choices) (lack string)

	form widget.Form
}

func (c *choosing) Header(width int) (title, rule string) { return c.behind.Header(width) }

func (c *choosing) head(width int) []string {
	return slices.Concat([]string{c.Strong.Paint(c.title)}, draw.Wrap(c.intro, width), []string{""})
}

func (c *choosing) Update(width, height int) {
	c.form.Update(c.fields(), width, height-len(c.head(width)))
}

func (c *choosing) View(width, _ int) []string {
	return append(c.head(width), c.form.View(c.Theme, width)...)
}

func (c *choosing) Keys() []widget.Binding {
	return append(c.form.Keys(c.Status.Ask), widget.Bind("enter", "apply", "use these answers", c.apply), c.Pages.Back())
}

func (c *choosing) apply() {
	choices := c.behind.draft.choices()
	if lack := c.answer(&choices); lack != "" {
		c.Status.Warn(lack)
		return
	}
	editor{c.behind}.try(choices, func(refusal error) {
		if refusal != nil {
			c.Status.Fail(refusal)
			return
		}
		c.Pages.Pop()
	})
}

func (c *choosing) About() []widget.Topic {
	return append(c.form.Topics(), widget.Explain(c.title, c.intro))
}

// proximityPage picks the two attributes that place the nodes. It is nil unless two are numbers.
func proximityPage(p *page) *choosing {
	options := []widget.Option[string]{widget.Named("", "none")}
	for _, a := range p.draft.Report.Attributes {
		if a.Numeric {
			options = append(options, widget.Named(a.Name, safetext.Terminal(a.Name)))
		}
	}
	if len(options) < 3 {
		return nil
	}
	axes := make([]string, 2)
	copy(axes, p.draft.Source.Options.Proximity)
	c := &choosing{
		Shell: p.Shell, behind: p, title: "Proximity",
		intro: "Two coordinates add a layer that says how near each pair of nodes is, 1/√(1 + distance), " +
			"and put the nodes on the map. Longitude and latitude give distances along the globe.",
	}
	x := widget.Explain("X or longitude", "The attribute that runs from west to east. Choose none to do without proximity.")
	y := widget.Explain("Y or latitude", "The attribute that runs from south to north.")
	c.fields = func() []widget.Field {
		return []widget.Field{widget.ChoiceField(x, &axes[0], options...), widget.ChoiceField(y, &axes[1], options...)}
	}
	c.answer = func(choices *loaders.Choices) string {
		switch {
		case (axes[0] == "") != (axes[1] == ""):
			c.form.List.Cursor = slices.Index(axes, "")
			return "Choose both coordinates, or neither."
		case axes[0] == "":
			choices.Proximity = nil
		default:
			choices.Proximity = slices.Clone(axes)
		}
		return ""
	}
	return c
}

var (
	aboutRespondents = widget.Explain("Respondents",
		"Who was asked about their ties. The others are not taken to have named nobody: their ties are unobserved.",
		"Choose a column that is 1 for those who were asked, or those who name someone in each layer.")
	aboutKeepWhere = widget.Explain("Keep where",
		"Fits only the nodes with a value, such as office=Boston. Space types it; put commas between several.")
	aboutKeep = widget.Explain("Keep",
		"Leaves out the nodes without a tie, or all that lie outside the largest connected component.")
)

// surveyPage says who was asked, and which nodes are fitted.
func surveyPage(p *page) *choosing {
	respondents := p.draft.Source.Options.Respondents
	var where []string // rules of the form COLUMN=VALUE
	connected := ""    // the rule on ties, if any
	for _, rule := range p.draft.Source.Options.Keep {
		if strings.Contains(rule, "=") {
			where = append(where, rule)
		} else if connected != "largest" {
			connected = rule
		}
	}
	asked := []widget.Option[string]{widget.Named("", "everyone"), widget.Named("senders", "those who name someone")}
	for _, a := range p.draft.Report.Attributes {
		if binary := a.Max == 1 && a.Min >= 0 && a.Distinct <= 2; binary || strings.EqualFold(a.Name, respondents) {
			asked = append(asked, widget.Named(a.Name, "those with "+safetext.Terminal(a.Name)))
		}
	}
	return &choosing{
		Shell: p.Shell, behind: p, title: "Who was asked, and who is kept",
		intro: "A survey seldom reaches everyone who is named in it. Say who was asked, or fit a part of the nodes.",
		fields: func() []widget.Field {
			return []widget.Field{
				widget.ChoiceField(aboutRespondents, &respondents, asked...),
				listField(aboutKeepWhere, &where, "any values"),
				widget.ChoiceField(aboutKeep, &connected, widget.Named("", "all nodes"),
					widget.Named("tied", "those with a tie"), widget.Named("largest", "the largest component")),
			}
		},
		answer: func(choices *loaders.Choices) string {
			choices.Respondents, choices.Keep = respondents, slices.Clone(where)
			if connected != "" {
				choices.Keep = append(choices.Keep, connected)
			}
			return ""
		},
	}
}
