package figure

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"
	"gonum.org/v1/plot/vg/vgpdf"
	"gonum.org/v1/plot/vg/vgsvg"
)

// Write draws the page in the format of that extension: ".svg", ".png" or ".pdf".
func (p *Page) Write(w io.Writer, extension string) error {
	page := p.arrange()
	canvas := &watchedCanvas{keepsText: extension == ".svg"}
	switch extension {
	case ".svg":
		canvas.CanvasWriterTo = svgCanvas{vgsvg.New(page.width, page.height)}
	case ".pdf":
		canvas.CanvasWriterTo = pdfCanvas{vgpdf.New(page.width, page.height)}
	case ".png":
		canvas.CanvasWriterTo = newPNGCanvas(page.width, page.height)
	default:
		return fmt.Errorf("%q is not a format for figures", extension)
	}
	page.draw(draw.New(canvas))
	if canvas.spoiled != "" && p.Warn != nil {
		const warning = "no font here has all characters of %q, so some show as boxes; " +
			"install one such as Noto Sans CJK, or write .svg, whose viewer supplies them"
		p.Warn(fmt.Sprintf(warning, canvas.spoiled))
	}
	_, err := canvas.WriteTo(w)
	return err
}

// newPNGCanvas has 300 dots per inch, or fewer for a page of hundreds of panels.
func newPNGCanvas(width, height vg.Length) vgimg.PngCanvas {
	const mostPixels = 50e6
	squareInches := float64(width / vg.Inch * height / vg.Inch)
	dpi := max(min(300, int(math.Sqrt(mostPixels/squareInches))), 1)
	return vgimg.PngCanvas{Canvas: vgimg.NewWith(vgimg.UseWH(width, height), vgimg.UseDPI(dpi))}
}

// watchedCanvas draws the characters that the embedded font lacks, and remembers a text with some that no font has.
type watchedCanvas struct {
	vg.CanvasWriterTo
	keepsText bool // as text, for the viewer to find fonts for
	spoiled   string
}

func (c *watchedCanvas) FillString(face font.Face, at vg.Point, line string) {
	if c.keepsText || !isForeign(face, line) {
		c.CanvasWriterTo.FillString(face, at, line)
	} else if !fillOutlines(c, face, at, line) {
		c.spoiled = line
	}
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
