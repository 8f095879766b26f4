package figure

import (
	"math"
	"strings"
	"unicode"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// Characters that the embedded font lacks, such as Chinese, Japanese and Korean ones,
// are given one em each, and are drawn from a font of the system.

func hasGlyph(f *sfnt.Font, r rune) bool {
	glyph, err := f.GlyphIndex(nil, r)
	return glyph != 0 && err == nil
}

// isForeign reports whether the embedded font lacks any character of a line.
func isForeign(face font.Face, line string) bool {
	return strings.ContainsFunc(line, func(r rune) bool { return r > unicode.MaxASCII && !hasGlyph(face.Face, r) })
}

func advance(face font.Face, r rune) vg.Length {
	if hasGlyph(face.Face, r) {
		return face.Width(string(r))
	}
	return face.Font.Size
}

// wideText is gonum's plain text, measured with the room that foreign characters take.
type wideText struct{ text.Plain }

// extra returns how much wider a line is than gonum takes it to be.
func (w wideText) extra(line string, f font.Font) (extra vg.Length) {
	face := w.Fonts.Lookup(f, f.Size)
	if !isForeign(face, line) {
		return 0
	}
	for _, r := range line {
		extra += advance(face, r)
	}
	return extra - face.Width(line)
}

func (w wideText) Box(line string, f font.Font) (width, height, depth vg.Length) {
	width, height, depth = w.Plain.Box(line, f)
	return width + w.extra(line, f), height, depth
}

func (w wideText) Draw(c vg.Canvas, line string, style text.Style, at vg.Point) {
	sin, cos := math.Sincos(style.Rotation)
	shift := vg.Length(style.XAlign) * w.extra(line, style.Font)
	w.Plain.Draw(c, line, style, at.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(shift)))
}

// fillOutlines draws text as shapes. A character that no font has is an empty box, and makes it report false.
func fillOutlines(c vg.Canvas, face font.Face, at vg.Point, line string) (complete bool) {
	complete = true
	for _, r := range line {
		source := face.Face
		if !hasGlyph(source, r) {
			source = systemFonts.with(r)
		}
		if source == nil {
			complete = false
			c.Fill(emptyBox(at, face.Font.Size))
		} else if path := outline(source, r, at, face.Font.Size); path != nil {
			c.Fill(path)
		}
		at.X += advance(face, r)
	}
	return complete
}

// emptyBox is a frame: its inner rim runs against its outer one.
func emptyBox(at vg.Point, size vg.Length) (path vg.Path) {
	for _, rim := range [][]vg.Point{
		{{X: 0.15, Y: 0}, {X: 0.85, Y: 0}, {X: 0.85, Y: 0.7}, {X: 0.15, Y: 0.7}},
		{{X: 0.21, Y: 0.06}, {X: 0.21, Y: 0.64}, {X: 0.79, Y: 0.64}, {X: 0.79, Y: 0.06}},
	} {
		path.Move(at.Add(rim[0].Scale(size)))
		for _, corner := range rim[1:] {
			path.Line(at.Add(corner.Scale(size)))
		}
		path.Close()
	}
	return path
}

// outline returns a character's shape at a size; nil for a blank.
func outline(f *sfnt.Font, r rune, at vg.Point, size vg.Length) (path vg.Path) {
	em := fixed.Int26_6(f.UnitsPerEm())
	point := func(p fixed.Point26_6) vg.Point {
		return at.Add(vg.Point{X: vg.Length(p.X), Y: -vg.Length(p.Y)}.Scale(size / vg.Length(em)))
	}
	glyph, _ := f.GlyphIndex(nil, r) // the caller has seen that the font has it
	segments, _ := f.LoadGlyph(nil, glyph, em, nil)
	var pen vg.Point
	for _, s := range segments {
		to := point(s.Args[0])
		switch s.Op {
		case sfnt.SegmentOpMoveTo:
			path.Move(to)
		case sfnt.SegmentOpQuadTo: // PDF has only cubic curves
			control := to.Scale(2.0 / 3)
			to = point(s.Args[1])
			path.CubeTo(pen.Scale(1.0/3).Add(control), to.Scale(1.0/3).Add(control), to)
		case sfnt.SegmentOpCubeTo:
			to = point(s.Args[2])
			path.CubeTo(point(s.Args[0]), point(s.Args[1]), to)
		default:
			path.Line(to)
		}
		pen = to
	}
	return path
}
