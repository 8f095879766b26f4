package figure

import (
	"image/color"
	"math"
	"strings"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"piham/internal/base/safetext"
)

// The neutral colours.
var (
	Black = color.RGBA{0x22, 0x22, 0x22, 0xff}
	Grey  = color.RGBA{0x77, 0x77, 0x77, 0xff}
	Faint = color.RGBA{0xdd, 0xdd, 0xdd, 0xff}
	White = color.RGBA{0xff, 0xff, 0xff, 0xff}
)

// palette has the app's hues in the app's order. Its first six are from Okabe
// and Ito's set for colour-blind readers.
var palette = []uint32{
	0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00,
	0x7b3fa0, 0xc9c040, 0x0b5d5d, 0x8c5a2b, 0x7fbf4d, 0x1b1f7a,
}

// Colour returns a colour of the palette. Past its end the hues come again, each time paler.
func Colour(slot int) color.RGBA {
	hex := palette[slot%len(palette)]
	base := color.RGBA{uint8(hex >> 16), uint8(hex >> 8), uint8(hex), 0xff}
	return Mix(base, White, 1-math.Pow(0.6, float64(slot/len(palette))))
}

// Mix returns the colour that lies that share of the way from a to b.
func Mix(a, b color.RGBA, share float64) color.RGBA {
	if !(share > 0) {
		return a
	}
	mix := func(x, y uint8) uint8 { return uint8(math.Round(float64(x) + min(share, 1)*(float64(y)-float64(x)))) }
	return color.RGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), 0xff}
}

// inkOn returns the colour of text that can be read on a background.
func inkOn(background color.RGBA) color.RGBA {
	if 299*int(background.R)+587*int(background.G)+114*int(background.B) < 135_000 {
		return White
	}
	return Black
}

// Sizes are in points, as they will be printed.
const (
	titleSize vg.Length = 8
	labelSize vg.Length = 7
	smallSize vg.Length = 6
	hairline  vg.Length = 0.5

	// headHeight is the room for a panel's title and subtitle.
	headHeight vg.Length = 22
)

func textStyle(size vg.Length, x text.XAlignment, y text.YAlignment) text.Style {
	return text.Style{
		Color: Black, XAlign: x, YAlign: y, Handler: plot.DefaultTextHandler,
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
		if last := len(lines) - 1; last >= 0 && style.Width(lines[last]+" "+word) <= width {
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
		return draw.Crop(c, 0, 0, 0, 10-headHeight)
	}
	style = textStyle(labelSize, text.XLeft, text.YTop)
	style.Color = Grey
	c.FillText(style, vg.Point{X: c.Min.X, Y: c.Max.Y - 10}, shorten(style, subtitle, c.Size().X))
	return draw.Crop(c, 0, 0, 0, -headHeight)
}

func fillBox(c draw.Canvas, colour color.Color, x, y, width, height vg.Length) {
	c.FillPolygon(colour, []vg.Point{{X: x, Y: y}, {X: x + width, Y: y}, {X: x + width, Y: y + height}, {X: x, Y: y + height}})
}

// disc is a round glyph made of curves: the PDF canvas draws arcs with a spoke.
type disc struct{}

func (disc) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	r := style.Radius
	var path vg.Path
	path.Move(vg.Point{X: at.X - r, Y: at.Y})
	from := vg.Point{X: -r}
	for range 4 {
		const handle = 0.5523 // makes a cubic curve follow a quarter circle
		to := vg.Point{X: -from.Y, Y: from.X}
		path.CubeTo(at.Add(from).Add(to.Scale(handle)), at.Add(to).Add(from.Scale(handle)), at.Add(to))
		from = to
	}
	c.Fill(path)
}
