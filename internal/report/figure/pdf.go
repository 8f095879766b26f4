package figure

import (
	"image"
	"strings"
	"unicode"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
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
		c.fillOutlines(face, at, line)
	} else {
		c.Canvas.FillString(face, at, line)
	}
}

// fillOutlines draws text as shapes. A character that the font lacks is its empty box.
func (c pdfCanvas) fillOutlines(face font.Face, at vg.Point, line string) {
	var buffer sfnt.Buffer
	em := fixed.Int26_6(face.Face.UnitsPerEm())
	point := func(p fixed.Point26_6) vg.Point {
		return at.Add(vg.Point{X: vg.Length(p.X), Y: -vg.Length(p.Y)}.Scale(face.Font.Size / vg.Length(em)))
	}
	for _, r := range line {
		glyph, _ := face.Face.GlyphIndex(&buffer, r)                // the embedded fonts are sound
		segments, _ := face.Face.LoadGlyph(&buffer, glyph, em, nil) // likewise
		var (
			path vg.Path
			pen  vg.Point
		)
		for _, s := range segments {
			to := point(s.Args[0])
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(to)
			case sfnt.SegmentOpQuadTo: // PDF has only cubic curves; TrueType has none
				control := to.Scale(2.0 / 3)
				to = point(s.Args[1])
				path.CubeTo(pen.Scale(1.0/3).Add(control), to.Scale(1.0/3).Add(control), to)
			default:
				path.Line(to)
			}
			pen = to
		}
		if path != nil {
			c.Fill(path)
		}
		at.X += face.Width(string(r))
	}
}
