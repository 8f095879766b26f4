package columns

import (
	"slices"

	"piham/model"
	"piham/ui/internal/widget"
)

// An aspect is one thing that can be chosen about a row.
type aspect int

const (
	useAspect aspect = iota
	directionAspect
	unlistedAspect
)

// aspects lists what can be chosen about a row.
func (r row) aspects() []aspect {
	if r.layer == nil {
		return []aspect{useAspect}
	}
	return []aspect{useAspect, directionAspect, unlistedAspect}
}

// A cursor is the cell of the table that the arrows change.
type cursor struct {
	row     int
	aspect  aspect
	refused *refused
	away    bool // in the head of the page
}

// A refused choice stays under the cursor, with its reason, until the cursor or the choice moves on.
type refused struct {
	use    model.Distribution // empty if another aspect was changed
	reason error
}

func (c *cursor) move(rows []row, by int) {
	c.row = max(min(c.row+by, len(rows)-1), 0)
	c.refused = nil
	if len(rows) == 0 || !slices.Contains(rows[c.row].aspects(), c.aspect) {
		c.aspect = useAspect
	}
}

func (c *cursor) nextAspect(r row, by int) {
	aspects := r.aspects()
	c.aspect = aspects[widget.Cycle(slices.Index(aspects, c.aspect), by, len(aspects))]
	c.refused = nil
}

// use returns what the row under the cursor shows as its use.
func (c *cursor) use(r row) model.Distribution {
	if c.refused != nil && c.refused.use != "" {
		return c.refused.use
	}
	return r.use()
}

// on returns the cursor if it is on that row, and otherwise nil.
func (c *cursor) on(row int) *cursor {
	if c.row != row || c.away {
		return nil
	}
	return c
}
