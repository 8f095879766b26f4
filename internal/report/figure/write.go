package figure

import (
	"bytes"
	"fmt"
	"image"
	"io"
	"math"
	"strings"
	"unicode"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Write draws the page in the format of that extension: ".svg", ".png" or ".pdf".
func (p *Page) Write(w io.Writer, extension string) error {
	l := p.layout()
	canvas := &watchedCanvas{}
	switch extension {
	case ".svg":
		canvas.CanvasWriterTo = svgCanvas{vgsvg.New(l.width, l.height)}
	case ".pdf":
		canvas.CanvasWriterTo = pdfCanvas{vgpdf.New(l.width, l.height)}
	case ".png":
		const mostPixels = 50e6 // a page of hundreds of panels gets a lower resolution
		dpi := min(300, math.Sqrt(mostPixels/float64(l.width/vg.Inch*l.height/vg.Inch)))
		canvas.CanvasWriterTo = vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(l.width, l.height), vgimg.UseDPI(max(int(dpi), 1)))}
	default:
		return fmt.Errorf("%q is not a format for figures", extension)
	}
	l.draw(draw.New(canvas))
	if canvas.spoiled != "" && extension != ".svg" && p.Warn != nil {
		p.Warn(fmt.Sprintf("the font lacks characters of %q, which show as boxes; in .svg the viewer supplies them", canvas.spoiled))
	}
	_, err := canvas.WriteTo(w)
	return err
}

// watchedCanvas remembers a text with characters that the font lacks.
type watchedCanvas struct {
	vg.CanvasWriterTo
	spoiled string
}

func (c *watchedCanvas) FillString(face font.Face, at vg.Point, line string) {
	var buffer sfnt.Buffer
	for _, r := range line {
		if glyph, err := face.Face.GlyphIndex(&buffer, r); glyph == 0 || err != nil {
			c.spoiled = line
		}
	}
	c.CanvasWriterTo.FillString(face, at, line)
}

// svgCanvas names fonts of the same widths for viewers that lack Liberation
// Sans, and gives pictures their true type.
type svgCanvas struct{ *vgsvg.Canvas }

func (c svgCanvas) WriteTo(w io.Writer) (int64, error) {
	var document bytes.Buffer
	if _, err := c.Canvas.WriteTo(&document); err != nil {
		return 0, err
	}
	n, err := strings.NewReplacer(
		`"font-family:Liberation Sans;`, `"font-family:Liberation Sans,Arial,Helvetica,sans-serif;`,
		`"data:image/jpg;`, `"data:image/png;`,
	).WriteString(w, document.String())
	return int64(n), err
}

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
	if face.Font.Weight == xfont.WeightBold || strings.ContainsFunc(line, func(r rune) bool { return r > unicode.MaxASCII }) {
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
