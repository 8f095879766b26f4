package figure

import (
	"strings"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"piham/internal/base/safetext"
)

// Sizes are in points, as they will be printed.
const (
	titleSize vg.Length = 8
	labelSize vg.Length = 7
	smallSize vg.Length = 6

	// The room for a panel's title alone, and with its subtitle.
	titleHeight vg.Length = 12
	headHeight  vg.Length = 22
)

func textStyle(size vg.Length, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{
		Color: Black, XAlign: x, YAlign: y, Handler: wideText{text.Plain{Fonts: font.DefaultCache}},
		Font: font.Font{Typeface: "Liberation", Variant: "Sans", Size: size},
	}
}

// shorten returns a user's text on one line, cut to a width.
func shorten(style text.Style, line string, width vg.Length) string {
	const longest = 300 // more than any panel holds
	runes := []rune(safetext.Terminal(line))
	if len(runes) <= longest && style.Width(string(runes)) <= width {
		return string(runes)
	}
	runes = runes[:min(len(runes), longest)]
	for len(runes) > 1 && style.Width(string(runes)+"…") > width {
		runes = runes[:len(runes)-1]
	}
	return string(runes) + "…"
}

// wrap breaks a text at spaces into lines of at most that width.
func wrap(style text.Style, paragraph string, width vg.Length) []string {
	var lines []string
	for _, word := range strings.Fields(paragraph) {
		last := len(lines) - 1
		if last >= 0 && style.Width(lines[last]+" "+word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, shorten(style, word, width))
		}
	}
	return lines
}

// drawHead writes a panel's title and subtitle, and returns the canvas below them.
func drawHead(c draw.Canvas, title, subtitle string) draw.Canvas {
	style := textStyle(titleSize, text.XLeft, text.YTop)
	style.Font.Weight = xfont.WeightBold
	c.FillText(style, vg.Point{X: c.Min.X, Y: c.Max.Y}, shorten(style, title, c.Size().X))
	if subtitle == "" {
		return draw.Crop(c, 0, 0, 0, -titleHeight)
	}
	style = textStyle(labelSize, text.XLeft, text.YTop)
	style.Color = Grey
	c.FillText(style, vg.Point{X: c.Min.X, Y: c.Max.Y - titleSize - 2}, shorten(style, subtitle, c.Size().X))
	return draw.Crop(c, 0, 0, 0, -headHeight)
}
