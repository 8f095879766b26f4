package draw

// Shades run from faint to intense, so that a heatmap reads without colour.
var Shades = []string{"·", "░", "▒", "▓", "█"}

// ShadeSteps returns how many steps of intensity a heatmap can show on this terminal.
func ShadeSteps(t *Theme) int { return max(len(t.grounds), len(Shades)) }

// Shade fills that many cells with the intensity of a share from 0 to 1.
func Shade(t *Theme, share float64, width int) string {
	step := Level(share, len(Shades))
	glyphs := Repeat(Shades[step], width)
	if step == 0 {
		glyphs = Centred(Shades[0], width)
	}
	switch {
	case t.grounds != nil:
		return t.grounds[Level(share, len(t.grounds))].solid.Paint(glyphs)
	case step == 0:
		return t.Muted.Paint(glyphs)
	}
	return t.Heat((float64(step) + 0.5) / float64(len(Shades))).Paint(glyphs)
}

// ShadedText draws text on a coloured ground, or amid its shade. here marks it as under the cursor.
func ShadedText(t *Theme, text string, share float64, width int, here bool) string {
	bracketed := here && Width(text)+2 <= width
	if bracketed {
		text = "[" + text + "]"
	}
	switch {
	case bracketed && t.grounds != nil:
		text = t.Strong.Paint(text)
	case here:
		text = t.Selected.Paint(text)
	}
	if t.grounds != nil {
		return t.grounds[Level(share, len(t.grounds))].text.Paint(Centred(text, width))
	}
	room := max(width-1-Width(text), 0)
	if Level(share, len(Shades)) == 0 {
		return Pad(Repeat(" ", room/2)+text, width)
	}
	return Pad(Shade(t, share, room/2)+text+Shade(t, share, room-room/2), width)
}

// Ramp shows every step of the shading, from faint to intense, in that many cells.
func Ramp(t *Theme, width int) string {
	ramp := ""
	for x := range width {
		ramp += Shade(t, (float64(x)+0.5)/float64(width), 1)
	}
	return ramp
}
