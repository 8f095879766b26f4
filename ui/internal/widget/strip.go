package widget

import "piham/ui/internal/draw"

// Strip lists the pages of a tab, with those in view (from up to to) marked and kept in sight.
func Strip(t *draw.Theme, titles []string, from, to, width int) string {
	line := ""
	for page, title := range titles {
		if page >= from && page < to {
			line += (t.Accent + t.Strong).Paint("[" + title + "]")
		} else {
			line += t.Muted.Paint(" " + title + " ")
		}
		if page == to-1 {
			line = draw.ClipStart(line, width)
		}
	}
	return draw.Clip(line, width)
}

// Choice draws a value, between arrows if it is under the cursor and can be changed.
func Choice(t *draw.Theme, value string, here, changeable bool) string {
	switch {
	case here && changeable:
		return (t.Accent + t.Strong).Paint("‹ " + value + " ›")
	case here:
		return (t.Accent + t.Strong).Paint("[ " + value + " ]")
	}
	return "  " + value
}
