package columns

import (
	"slices"

	"piham/internal/base/phrase"
	"piham/loaders"
	"piham/model"
	"piham/ui/internal/advice"
	"piham/ui/internal/draw"
	"piham/ui/internal/setup"
	"piham/ui/internal/widget"
	"piham/ui/internal/words"
)

// The page is the form in which the user checks how each layer and attribute is modelled.
type page struct {
	*Reader
	draft     draft
	following Next
	head      head
	cursor    cursor
	table     table
	tableTop  int // the line on which the table starts
}

func (p *page) Header(width int) (title, rule string) {
	return setup.Columns.Header(p.Shell, p.draft.Subject(p.Theme, width), width)
}

// Update gives the table what the remark and a few notes leave.
func (p *page) Update(width, height int) {
	const leastNotes = 3
	room := height - len(p.headLines(width, height)) - len(p.remark(width, height)) - 1
	notes := min(len(noteLines(p.Theme, p.draft.Report, width)), leastNotes, room/4)
	p.table.update(p.draft.rows, p.cursor.row, room-notes)
	p.tableTop = len(p.headLines(width, height))
}

// headLines draws the head, with more of the file's rows on a taller terminal. A very short one shows it only in use.
func (p *page) headLines(width, height int) []string {
	if height < 14 && !p.head.focused() {
		return nil
	}
	return p.head.view(p.Theme, width, height/10)
}

// View draws the table, what there is to say of the row under the cursor, and as many notes as fit.
func (p *page) View(width, height int) []string {
	c := p.cursor
	c.away = p.head.focused()
	lines := slices.Concat(p.headLines(width, height), p.table.view(p.Theme, c, width), p.remark(width, height))
	notes := noteLines(p.Theme, p.draft.Report, width)
	room := height - len(lines)
	if room < len(notes) {
		count := phrase.Thousands(len(p.draft.Report.Notes))
		more := p.Accent.Paint("n") + p.Muted.Paint(" shows every note ("+count+")")
		notes = draw.Cut(append(cutShort(notes, room-1, width), more), room)
	}
	if len(p.draft.rows) > 0 && !p.head.focused() {
		lines = append(lines, portrait(p.Theme, p.current(), width, height-len(lines)-len(notes)-1)...)
	}
	return draw.Above(lines, notes, height)
}

// remark keeps its height from row to row where it can, so that the table stays put.
func (p *page) remark(width, height int) []string {
	const usualHeight = 2
	lines := remark(p.Theme, p.draft, p.cursor, width)
	if p.head.focused() {
		topic := p.head.meaning()
		lines = draw.Paragraph(p.Strong.Paint(topic.Term+": "), topic.Text, "", width)
	}
	return draw.Fill(lines, min(max(len(lines), usualHeight), height/2))
}

func (p *page) current() row { return p.draft.rows[p.cursor.row] }

func (p *page) Click(_, y int) {
	row, ok := p.table.rowAt(y - p.tableTop)
	if ok && !p.head.focused() {
		p.cursor.move(p.draft.rows, row-p.cursor.row)
	}
}

func (p *page) Keys() []widget.Binding {
	e := editor{p}
	table := e.keys()
	if p.head.focused() {
		table = recaster{p}.keys()
	}
	table = append(table,
		widget.Bind("enter", "continue", "go on to the settings", p.proceed).Pin(),
		filesKey(p.Reader, p.draft.Source))
	table = append(table, e.controlKeys()...)
	if form := proximityPage(p); form != nil {
		const long = "choose two coordinates, for the proximity layer and the map"
		table = append(table, widget.Bind("p", "proximity", long, func() { p.Pages.Push(form) }))
	}
	showSurvey := func() { p.Pages.Push(surveyPage(p)) }
	table = append(table, widget.Bind("s", "survey", "say who was asked, or keep only some nodes", showSurvey))
	showNotes := func() { p.Pages.Push(&notes{Shell: p.Shell, checked: p.draft.Checked}) }
	return append(table,
		widget.Bind("n", "", "read all the notes on what was guessed, merged and dropped", showNotes),
		widget.Bind("r", "", "go back to the guesses", func() { e.apply(loaders.Choices{}, "") }),
		p.Pages.Back())
}

func (p *page) proceed() {
	noTies := p.draft.Report.RequireTies()
	switch {
	case p.draft.refusal != nil:
		p.Status.Warn("Change the choice that the data rule out, or press r for the guesses.")
	case p.cursor.refused != nil:
		p.cursor.refused = nil
		p.Status.Warn(p.current().Name + " stays as it was. Enter continues.")
		p.Status.Surprised = true
	case noTies != nil:
		p.Status.Fail(advice.Loading.Error(noTies))
	default:
		p.following.Use(p.draft.Checked)
		p.Pages.Push(p.following)
	}
}

func (p *page) About() []widget.Topic {
	topics := []widget.Topic{
		widget.Explain("Roles", "The top shows a file's first rows, under what each column is read as.",
			"Go up to change a role; further up is the node table."),
		widget.Explain("Weight", "How much a column counts: 1 as usual, less to quieten one that drowns the others,",
			"0 for no say. That of the features comes from the data unless you give one."),
		widget.Explain("Control", words.Capitalised(controlMeaning)+".", "It needs the default preset."),
		widget.Explain("Layer", "One kind of tie. Its distribution says what sort of value a pair of nodes has."),
		widget.Explain("Attribute",
			"One column of the node table. It helps to find the communities, and describes them."),
	}
	for _, use := range append(model.Distributions(), loaders.AsFeatures, loaders.Ignore, asLabel) {
		topics = append(topics, widget.Explain(use.Title(), purpose(use)+"."))
	}
	return append(topics,
		widget.Explain("Direction", "In a directed layer a tie from a to b says nothing of one from b to a.",
			"In an undirected one they are the same tie."),
		widget.Explain("Unlisted", "What a pair that the file does not list means:",
			"zero if it was looked at and had no tie, missing if nobody knows."))
}
