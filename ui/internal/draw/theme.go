package draw

import (
	"io"
	"strconv"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
)

// An Ink is a Lip Gloss style reduced to its escape sequence, so that a frame
// can afford thousands of painted cells. Inks add up. The zero Ink leaves text as it is.
type Ink string

// Reset ends every ink.
const Reset = "\x1b[0m"

// Paint styles one line of text. Text that is already painted keeps its own inks, on top of this one.
func (i Ink) Paint(text string) string {
	if i == "" || text == "" {
		return text
	}
	return string(i) + strings.ReplaceAll(text, Reset, Reset+string(i)) + Reset
}

// A Theme names colours by their role. Meaning never rests on them alone:
// without colour every ink but Strong and Selected is empty.
type Theme struct {
	Profile  termenv.Profile
	Coloured bool // false under NO_COLOR
	ASCII    bool // the frame will be reduced to ASCII, so Braille loses its detail

	Accent   Ink // keys, the cursor, what is active
	Muted    Ink // labels, units, rules
	Faint    Ink // what lies in the background of a picture
	Strong   Ink // headings
	Selected Ink // reverse video: the cell under the cursor
	Good     Ink
	Warning  Ink
	Bad      Ink

	communities []Ink
	ramp        []Ink
	grounds     []ground // from faint to intense; nil below 256 colours
}

// A ground is one background colour of a heatmap.
type ground struct {
	text  Ink // for text that must be read on it
	solid Ink // for shade glyphs, which then show only where the colour is lost, as in a copy
}

// NewTheme returns the theme for a terminal with these colours and a light or a dark background.
func NewTheme(profile termenv.Profile, light, ascii bool) *Theme {
	t := &Theme{Profile: profile, Coloured: profile != termenv.Ascii, ASCII: ascii}
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetHasDarkBackground(!light)
	renderer.SetColorProfile(min(profile, termenv.ANSI)) // bold and reverse are not colours
	plain := renderer.NewStyle()
	foreground := func(c colour) Ink {
		if !t.Coloured {
			return ""
		}
		return inkOf(plain.Foreground(c.complete()))
	}
	p := darkPalette
	if light {
		p = lightPalette
	}
	t.Accent, t.Muted, t.Faint = foreground(p.accent), foreground(p.muted), foreground(p.faint)
	t.Good, t.Warning, t.Bad = foreground(p.good), foreground(p.warning), foreground(p.bad)
	t.Strong = inkOf(plain.Bold(true))
	t.Selected = t.Accent + inkOf(plain.Reverse(true))
	for _, c := range p.communities {
		t.communities = append(t.communities, foreground(c))
	}
	for _, c := range p.ramp {
		t.ramp = append(t.ramp, foreground(c))
	}
	if profile > termenv.ANSI256 {
		return t
	}
	for _, g := range p.grounds {
		background := lipgloss.Color(strconv.Itoa(g.background))
		style := plain.Background(background)
		t.grounds = append(t.grounds, ground{
			text:  inkOf(style.Foreground(lipgloss.Color(strconv.Itoa(g.text)))),
			solid: inkOf(style.Foreground(background)),
		})
	}
	return t
}

func inkOf(style lipgloss.Style) Ink {
	sequence, _, _ := strings.Cut(style.Render("#"), "#")
	return Ink(sequence)
}

// Slot returns the ink of one place in the communities' palette, which repeats.
func (t *Theme) Slot(slot int) Ink { return t.communities[slot%len(t.communities)] }

// Heat returns the foreground ink for a share from 0 (faint) to 1 (intense).
func (t *Theme) Heat(share float64) Ink { return t.ramp[Level(share, len(t.ramp))] }

// Emphasis returns the ink of the name in a row of a list.
func (t *Theme) Emphasis(here bool) Ink {
	if here {
		return t.Strong
	}
	return ""
}

// Cursor returns the two cells that start a row of a list.
func (t *Theme) Cursor(here bool) string {
	if here {
		return (t.Accent + t.Strong).Paint(">") + " "
	}
	return "  "
}

// PlusMinus takes three cells, also in ASCII, which has no one character for it.
func (t *Theme) PlusMinus() string {
	if t.ASCII {
		return " +-"
	}
	return " ± "
}

// Rule returns a horizontal line of that width, with a title unless that is empty.
func (t *Theme) Rule(title string, width int) string {
	if title == "" {
		return t.Muted.Paint(Repeat("─", width))
	}
	title = Clip(title, width)
	rest := width - Width(title)
	return t.Strong.Paint(title) + t.Muted.Paint(Clip(" "+Repeat("─", rest-1), rest))
}

// Remark wraps a sentence that explains a screen, or why it is empty.
func (t *Theme) Remark(text string, width int) []string { return Paragraph("", text, t.Muted, width) }

// DividerWidth is the number of cells between two panes that Divided joins.
const DividerWidth = 3

// Divided joins two panes of that height with a line between them. The left one has that width.
func (t *Theme) Divided(left []string, width, height int, right []string) []string {
	return Beside(Fill(left, height), width, t.Muted.Paint(" │ "), Fill(right, height))
}
