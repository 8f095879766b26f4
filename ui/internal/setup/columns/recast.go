package columns

import (
	"piham/ui/internal/widget"
)

// A recaster changes the roles and the slices in the head of the page.
type recaster struct{ *page }

func (r recaster) keys() []widget.Binding {
	h := &r.head
	table := []widget.Binding{widget.BindPair("up k", "down j", "row", "move up or down (also k, j)", r.move)}
	if h.onTable() {
		next := func(by int) { r.commit(func() { h.column = widget.Cycle(h.column, by, len(h.table().Columns)) }) }
		table = append(table,
			widget.BindSideways("role", "give the column another role", h.stepRole),
			widget.BindPair("shift+tab", "tab", "column", "go to the file's next column", next).As("tab"))
	} else {
		table = append(table, slicesField(&h.slices, h.waves).Keys(r.Status.Ask)...)
	}
	_, changed := h.proposal(r.draft)
	if changed {
		table = append(table,
			widget.Bind("enter", "read again", "read the files in this way", func() { r.commit(func() {}) }).Pin(),
			widget.Bind("esc", "undo", "keep it as it was", r.withdraw))
	}
	return table
}

// move goes to the next stop, and from the last one down into the table.
func (r recaster) move(by int) {
	r.commit(func() {
		h := &r.head
		h.stop, h.column = max(h.stop+by, 0), 0
		if h.stop >= h.stops() {
			h.stop = -1
		}
	})
}

// withdraw takes back what was proposed, and keeps the cursor where it is if that place is left.
func (r recaster) withdraw() {
	stop, column := r.head.stop, r.head.column
	r.head = newHead(r.draft)
	r.head.stop = min(stop, r.head.stops()-1)
	if r.head.onTable() {
		r.head.column = min(column, len(r.head.table().Columns)-1)
	}
}

// commit reads the files again if a change is proposed, and then goes on. A change that fails is taken back.
func (r recaster) commit(then func()) {
	input, changed := r.head.proposal(r.draft)
	if !changed {
		r.withdraw()
		then()
		return
	}
	source := r.draft.Source
	source.Options.Input = input
	source = changedFrom(r.draft.Source.Options.Input, source)
	r.read(source, func(d draft, err error) {
		if err == nil {
			r.draft = d
			r.cursor = cursor{}
		}
		r.withdraw()
		switch {
		case err == nil && r.head.focused():
			then()
		case err != nil && !r.ask(source, err):
			r.Status.Fail(err)
		}
	})
}
