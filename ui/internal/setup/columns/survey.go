package columns

import (
	"slices"
	"strings"

	"piham/internal/base/safetext"
	"piham/loaders"
	"piham/ui/internal/draw"
	"piham/ui/internal/setup"
	"piham/ui/internal/shell"
	"piham/ui/internal/widget"
)

var (
	aboutRespondents = widget.Explain("Respondents",
		"Who was asked about their ties. The others are not taken to have named nobody: their ties are unobserved.",
		"Choose a column that is 1 for those who were asked, or those who name someone in each layer.")
	aboutKeepWhere = widget.Explain("Keep where",
		"Fits only the nodes with a value, such as office=Boston. Space types it; put commas between several.")
	aboutKeep = widget.Explain("Keep",
		"Leaves out the nodes without a tie, or all that lie outside the largest connected component.")
)

// The survey page says who was asked, and which nodes are fitted.
type survey struct {
	shell.Shell
	draft draft
	try   func(loaders.Choices, func(refusal error))
	form  widget.Form

	respondents string
	where       []string // rules of the form COLUMN=VALUE
	connected   string   // the rule on ties, if any
}

func newSurvey(s shell.Shell, d draft, try func(loaders.Choices, func(error))) *survey {
	page := &survey{Shell: s, draft: d, try: try, respondents: d.Source.Options.Respondents}
	for _, rule := range d.Source.Options.Keep {
		if strings.Contains(rule, "=") {
			page.where = append(page.where, rule)
		} else if page.connected != "largest" {
			page.connected = rule
		}
	}
	return page
}

func (s *survey) Header(width int) (title, rule string) {
	return setup.Columns.Header(s.Shell, s.draft.Subject(s.Theme, width), width)
}

func (s *survey) intro(width int) []string {
	const text = "A survey seldom reaches everyone who is named in it. Say who was asked, or fit a part of the nodes."
	return slices.Concat([]string{s.Strong.Paint("Who was asked, and who is kept")}, draw.Wrap(text, width), []string{""})
}

// askedOptions lists everyone, the senders, and each column of 0 and 1.
func (s *survey) askedOptions() []widget.Option[string] {
	options := []widget.Option[string]{widget.Named("", "everyone"), widget.Named("senders", "those who name someone")}
	for _, a := range s.draft.Report.Attributes {
		binary := a.Max == 1 && a.Min >= 0 && a.Distinct <= 2
		if binary || strings.EqualFold(a.Name, s.respondents) {
			options = append(options, widget.Named(a.Name, "those with "+safetext.Terminal(a.Name)))
		}
	}
	return options
}

func (s *survey) Update(width, height int) {
	fields := []widget.Field{
		widget.ChoiceField(aboutRespondents, &s.respondents, s.askedOptions()...),
		listField(aboutKeepWhere, &s.where, "any values"),
		widget.ChoiceField(aboutKeep, &s.connected, widget.Named("", "all nodes"),
			widget.Named("tied", "those with a tie"), widget.Named("largest", "the largest component")),
	}
	s.form.Update(fields, width, height-len(s.intro(width)))
}

func (s *survey) View(width, _ int) []string {
	return append(s.intro(width), s.form.View(s.Theme, width)...)
}

func (s *survey) Keys() []widget.Binding {
	apply := widget.Bind("enter", "apply", "use these respondents and nodes", s.apply)
	return append(s.form.Keys(s.Status.Ask), apply, s.Pages.Back())
}

func (s *survey) apply() {
	choices := s.draft.choices()
	choices.Respondents, choices.Keep = s.respondents, slices.Clone(s.where)
	if s.connected != "" {
		choices.Keep = append(choices.Keep, s.connected)
	}
	s.try(choices, func(refusal error) {
		if refusal != nil {
			s.Status.Fail(refusal)
			return
		}
		s.Pages.Pop()
	})
}

func (s *survey) About() []widget.Topic { return s.form.Topics() }
