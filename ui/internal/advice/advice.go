// Package advice words errors for the app. The libraries say what is wrong; this
// package adds the way out in terms of screens and keys, never of flags.
package advice

import (
	"cmp"

	"piham/internal/base/safetext"
	"piham/ui/internal/draw"
	"piham/ui/internal/session"
)

// For returns the cause of an error, and the way out if one is known.
func For(err error) string {
	way := cmp.Or(fitWayOut(err), figureWayOut(err), session.WayOut(err))
	if way != "" {
		return err.Error() + "; " + way
	}
	return err.Error()
}

// Lines returns an error as lines of a view.
func Lines(t *draw.Theme, err error, width int) []string {
	return draw.Paragraph(t.Bad.Paint("✗ "), safetext.Lines(For(err)), t.Bad, width)
}

// Pending stands in for what is being computed, or says why that failed.
func Pending(t *draw.Theme, doing string, err error, width int) []string {
	if err != nil {
		return Lines(t, err, width)
	}
	return []string{t.Muted.Paint(doing + "…")}
}
