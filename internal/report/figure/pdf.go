package figure

import (
	"image"
	"strings"
	"unicode"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgpdf"
)

// pdfCanvas mends gonum's PDF canvas, which garbles any text but ASCII, cannot
// embed a second font, and draws pictures upside down.
type pdfCanvas struct{ *vgpdf.Canvas }

func (c pdfCanvas) DrawImage(box vg.Rectangle, picture image.Image) {
	c.Push()
	defer c.Pop()
	c.Translate(vg.Point{X: box.Min.X, Y: box.Max.Y})
	c.Scale(1, -1)
	c.Canvas.DrawImage(vg.Rectangle{Max: box.Size()}, picture)
}

func (c pdfCanvas) FillString(face font.Face, at vg.Point, line string) {
	beyondASCII := func(r rune) bool { return r > unicode.MaxASCII }
	if face.Font.Weight == xfont.WeightBold || strings.ContainsFunc(line, beyondASCII) {
		fillOutlines(c, face, at, line)
	} else {
		c.Canvas.FillString(face, at, line)
	}
}
