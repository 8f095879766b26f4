package columns

import (
	"context"
	"slices"
	"strconv"

	"piham/internal/base/safetext"
	"piham/loaders"
	"piham/model"
	"piham/ui/internal/background"
	"piham/ui/internal/widget"
)

// An editor changes the page's choices, one cell at a time.
type editor struct{ *page }

func (e editor) keys() []widget.Binding {
	const pageHeight = 10
	if len(e.draft.rows) == 0 {
		return nil
	}
	r := e.current()
	table := widget.MovementKeys("row", len(e.draft.rows), pageHeight, e.move)
	if r.features == nil {
		table = append(table,
			widget.BindSideways("change", "change the field under the cursor", e.change),
			widget.Bind("space", "", "leave the column out, or take it in again", e.toggle))
	}
	if len(r.aspects()) > 1 {
		next := func(by int) { e.cursor.nextAspect(r, by) }
		field := widget.BindPair("shift+tab", "tab", "field", "go to the row's next field", next)
		table = append(table, field.As("tab"))
	}
	if r.Better != "" {
		const long = "switch to the distribution that fits better; for a slice of time, in all slices"
		table = append(table, widget.Bind("a", "take advice", long, e.takeAdvice))
	}
	if r.weighable() {
		table = append(table, widget.Bind("w", "weight", "say how much the column counts in the fit", e.askWeight))
	}
	if choices := e.draft.choices(); e.draft.Report.BinaryColumns > 0 || choices.BinaryFeatures {
		choices.BinaryFeatures = !choices.BinaryFeatures
		turn := func() { e.apply(choices, "") }
		short := "singly"
		if choices.BinaryFeatures {
			short = "as features"
		}
		table = append(table, widget.Bind("b", short, "fit the columns of 0 and 1 as features, or singly", turn))
	}
	turnAll := func() { e.apply(withAllTurned(e.draft.choices(), e.draft.Report.Layers), "") }
	return append(table, widget.Bind("u", "", "make every layer undirected, or directed again", turnAll))
}

// controlKeys returns the key that makes the row under the cursor a control, if it can be one.
func (e editor) controlKeys() []widget.Binding {
	if len(e.draft.rows) == 0 || e.head.focused() || e.current().features != nil {
		return nil
	}
	turn := func() { e.apply(withControlTurned(e.draft.choices(), e.current()), "") }
	return []widget.Binding{widget.Bind("c", "control", "let the column explain ties, and form no communities", turn)}
}

// move goes to another row, and by one step up from the first into the head.
func (e editor) move(by int) {
	if e.cursor.row == 0 && by == -1 {
		e.head.stop = e.head.stops() - 1
	}
	e.cursor.move(e.draft.rows, by)
}

func (e editor) askWeight() {
	r, text := e.current(), ""
	if r.Weight != nil {
		text = strconv.FormatFloat(*r.Weight, 'g', -1, 64)
	}
	accept := func(text string) error {
		choices, err := withWeight(e.draft.choices(), r, text)
		if err == nil {
			e.apply(choices, "")
		}
		return err
	}
	e.Status.Ask(widget.Prompt{Label: "Weight of " + safetext.Terminal(r.Name), Text: text, Accept: accept})
}

func (e editor) change(by int) {
	r := e.current()
	switch e.cursor.aspect {
	case directionAspect:
		e.apply(withDirectionTurned(e.draft.choices(), r), "")
	case unlistedAspect:
		e.apply(withUnlistedTurned(e.draft.choices(), r), "")
	case useAspect:
		uses := r.uses()
		e.choose(uses[widget.Cycle(slices.Index(uses, e.cursor.use(r)), by, len(uses))])
	}
}

func (e editor) toggle() {
	r := e.current()
	switch {
	case r.Distribution != loaders.Ignore:
		e.choose(loaders.Ignore)
	case r.Guess != loaders.Ignore:
		e.choose(r.Guess)
	default:
		e.Status.Warn("Choose its distribution with the left and right arrows.")
	}
}

// takeAdvice switches all slices of one kind of tie together, since they are only comparable if they are alike.
func (e editor) takeAdvice() {
	r := e.current()
	choices := withUse(e.draft.choices(), r, r.Better)
	for _, other := range e.draft.rows {
		if r.sharesSlicesWith(other) && other.Modelled() {
			choices = withUse(choices, other, r.Better)
		}
	}
	e.cursor.aspect = useAspect
	e.apply(choices, r.Better)
}

// choose gives the row under the cursor a use.
func (e editor) choose(use model.Distribution) {
	e.cursor.aspect = useAspect
	e.apply(withUse(e.draft.choices(), e.current(), use), use)
}

// apply is try for a change under the cursor, which then shows any refusal.
func (e editor) apply(choices loaders.Choices, use model.Distribution) {
	e.try(choices, func(reason error) {
		if reason != nil {
			e.cursor.refused = &refused{use: use, reason: reason}
		}
	})
}

// try builds the data under other choices, and keeps them unless the data rule
// them out. While the present ones are ruled out too, any step is allowed.
func (e editor) try(choices loaders.Choices, done func(refusal error)) {
	before := e.draft
	build := func(context.Context) (draft, error) { return before.under(choices), nil }
	background.Await(e.Work, "Checking the values", build, func(after draft, err error) {
		if err != nil {
			e.Status.Fail(err)
			return
		}
		if after.Report != nil && (after.refusal == nil || before.refusal != nil) {
			e.draft = after
			e.cursor.move(after.rows, 0)
		}
		done(after.refusal)
	})
}
