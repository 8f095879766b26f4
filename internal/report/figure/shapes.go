package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const hairline vg.Length = 0.5

func lineStyle(colour color.Color, dashed bool) draw.LineStyle {
	if dashed {
		return draw.LineStyle{Color: colour, Width: 0.8, Dashes: []vg.Length{2.5, 1.8}}
	}
	return draw.LineStyle{Color: colour, Width: 1}
}

// fillBox fills a rectangle from its bottom left corner.
func fillBox(c draw.Canvas, colour color.Color, x, y, width, height vg.Length) {
	right, top := x+width, y+height
	c.FillPolygon(colour, []vg.Point{{X: x, Y: y}, {X: right, Y: y}, {X: right, Y: top}, {X: x, Y: top}})
}

func fillDisc(c draw.Canvas, colour color.Color, centre vg.Point, radius vg.Length) {
	fillWedge(c, colour, centre, radius, 1)
}

// fillWedge fills that share of a disc, clockwise from the top. It is made of
// cubic curves, since the PDF canvas draws an arc with a spoke.
func fillWedge(c draw.Canvas, colour color.Color, centre vg.Point, radius vg.Length, share float64) {
	// onRim returns the point at an angle, and the tangent there, as long as the radius.
	onRim := func(angle float64) (point, tangent vg.Point) {
		sin, cos := math.Sincos(angle)
		point = centre.Add(vg.Point{X: vg.Length(sin), Y: vg.Length(cos)}.Scale(radius))
		return point, vg.Point{X: vg.Length(cos), Y: vg.Length(-sin)}.Scale(radius)
	}
	curves := math.Ceil(3 * share)
	sweep := 2 * math.Pi * share / curves
	handle := vg.Length(4.0 / 3 * math.Tan(sweep/4)) // puts the curve's middle on the circle

	var path vg.Path
	from, fromTangent := onRim(0)
	path.Move(from)
	for i := range int(curves) {
		to, toTangent := onRim(float64(i+1) * sweep)
		path.CubeTo(from.Add(fromTangent.Scale(handle)), to.Sub(toTangent.Scale(handle)), to)
		from, fromTangent = to, toTangent
	}
	if share < 1 {
		path.Line(centre)
	}
	c.SetColor(colour)
	c.Fill(path)
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
