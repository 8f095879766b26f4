package nodes

import (
	"slices"

	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/words"
)

// historyLines are the inspector's on time: none unless the fit follows moves.
func historyLines(c *card, width int) []string {
	const lead = "in time "
	if !c.FollowsMoves() || c.Fit.K == 1 {
		return nil
	}
	return []string{c.Muted.Paint(lead) + tabs.History{Scene: c.Scene}.Strip(c.node, width-len(lead))}
}

// historyPages are the details' on time: none unless the fit follows moves.
func historyPages(c *card) []page {
	const linesAbove = 3
	if !c.FollowsMoves() || c.Fit.K == 1 {
		return nil
	}
	h, time := tabs.History{Scene: c.Scene}, c.Fit.Summary.Time
	stays, shifts := time.Stays(c.node), time.Shifts(c.node)
	view := func(part, width, height int) []string {
		rows := append(stayRows(h, stays, width), shiftRows(h, shifts)...)
		rows = draw.Cut(rows[firstOfPart(part, len(rows), height-linesAbove):], height-linesAbove)
		for at, row := range rows {
			rows[at] = draw.Clip(row, width)
		}
		return slices.Concat([]string{h.Axis(width), h.Strip(c.node, width), ""}, rows)
	}
	return []page{{title: "History", caption: tabs.HistoryKey, draw: view, rows: len(stays) + len(shifts) + 1}}
}

func stayRows(h tabs.History, stays []describe.Stay, width int) (rows []string) {
	span := func(at int) string {
		if stays[at].First == stays[at].Last {
			return h.Label(stays[at].First)
		}
		return h.Label(stays[at].First) + " to " + h.Label(stays[at].Last)
	}
	for at, stay := range stays {
		row := draw.Pad(span(at), draw.Widest(len(stays), span)) + "  " +
			draw.Pad(h.Communities.Named(stay.Community), h.Communities.Width(width/5)) +
			h.Muted.Paint("  share ") + words.Percent(stay.Share)
		if words.Known(stay.LeastSure) {
			row += h.Muted.Paint(", ") + tabs.Sure(h.Theme, stay.LeastSure)
			if describe.Sure(stay.LeastSure) != describe.Sure(stay.MostSure) {
				row += h.Muted.Paint(" to ") + tabs.Sure(h.Theme, stay.MostSure)
			}
			row += h.Muted.Paint(" sure")
		}
		if stay.Absent > 0 {
			row += h.Muted.Paint("; no ties in " + phrase.Thousands(stay.Absent))
		}
		rows = append(rows, row)
	}
	return rows
}

func shiftRows(h tabs.History, shifts []describe.Shift) (rows []string) {
	for _, shift := range shifts {
		when := " at " + h.Fit.Summary.Time.When(shift.Slice)
		if shift.First < shift.Last {
			when = " about " + h.Fit.Summary.Time.When(shift.Slice)
		}
		rows = append(rows, h.Muted.Paint("a move ")+h.Route(shift)+h.Muted.Paint(safetext.Terminal(when)+" is ")+
			describe.Sure(shift.Probability)+h.Muted.Paint(" likely"))
	}
	return rows
}
