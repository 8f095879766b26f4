package nodes

import (
	"errors"
	"slices"

	"piham/ui/internal/background"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// A list is the nodes, sorted and filtered in the background, with a cursor that follows its node.
type list struct {
	*tabs.Scene
	order  order
	filter filter

	sorted   background.Lazy[order, []int32]
	filtered background.Lazy[listing, []int32]
	listed   listing // what shown was made from
	shown    []int32
	rows     widget.List
	node     int  // under the cursor, which follows it into the next listing
	restart  bool // unless this sends it to the top
}

// A listing is all that the rows depend on.
type listing struct {
	order  order
	filter filter
}

// wanted returns the listing that should be shown.
func (l *list) wanted() listing {
	want := listing{l.order, l.filter}
	if want.order.by != byTies {
		want.order.network = nil // or its arrival would sort the list again
	}
	return want
}

func (l *list) update(height int) {
	l.order.data, l.order.fit, l.order.network = l.Data, l.Fit, l.WantNetwork()
	if l.filter.k != l.Fit.K { // another K has other communities
		l.filter.k, l.filter.community = 0, 0
	}
	if l.wanted() != l.listed {
		l.refresh(l.wanted())
	}
	l.rows.Update(len(l.shown), height)
	if l.wanted() == l.listed {
		l.restart = false
		if len(l.shown) > 0 {
			l.node = int(l.shown[l.rows.Cursor])
		}
	}
}

// refresh starts whichever step is missing, and takes the rows once they are there.
func (l *list) refresh(want listing) {
	l.sorted.Compute(l.Work, want.order, want.order.sorted)
	sorted, ready := l.sorted.Get()
	if !ready {
		return
	}
	l.filtered.Compute(l.Work, want, func() []int32 {
		return want.filter.apply(want.order.data, want.order.fit.Summary, sorted)
	})
	shown, ready := l.filtered.Get()
	if !ready {
		return
	}
	l.listed, l.shown, l.rows.Cursor = want, shown, 0
	if !l.restart {
		l.goTo(l.node)
	}
}

func (l *list) loading() bool { return l.wanted() != l.listed && l.err() == nil }

func (l *list) err() error { return errors.Join(l.sorted.Err(), l.filtered.Err()) }

func (l *list) goTo(node int) {
	l.node, l.restart = node, false
	l.rows.Jump(slices.Index(l.shown, int32(node)))
}

func (l *list) sortBy(by key, reversed bool) {
	l.order.by, l.order.reversed, l.restart = by, reversed, true
}

func (l *list) narrow(f filter) { l.filter, l.restart = f, true }
