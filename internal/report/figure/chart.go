package figure

import (
	"image"
	"image/color"
	"slices"

	xdraw "golang.org/x/image/draw"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Chart is marks on two axes, drawn in the order of the calls. The axes grow
// to hold the marks, and a mark at a place that is not finite is left out.
type Chart struct {
	Title, Subtitle string
	X, Y            Axis
	// Aspect, unless 0, is how many times as long a unit of X is as a unit of Y.
	Aspect float64

	marks []func(s surface)
}

// A surface is the area inside the axes.
type surface struct {
	draw.Canvas
	x, y func(float64) vg.Length
}

func (s surface) at(x, y float64) vg.Point { return vg.Point{X: s.x(x), Y: s.y(y)} }

func (s surface) points(xs, ys []float64) []vg.Point {
	var points []vg.Point
	for i, x := range xs {
		if finite(x + ys[i]) {
			points = append(points, s.at(x, ys[i]))
		}
	}
	return points
}

func (c *Chart) add(xs, ys []float64, mark func(surface)) {
	c.X.Include(xs...)
	c.Y.Include(ys...)
	c.marks = append(c.marks, mark)
}

// Line joins points.
func (c *Chart) Line(xs, ys []float64, colour color.RGBA, dashed bool) {
	c.add(xs, ys, func(s surface) {
		s.StrokeLines(lineStyle(colour, dashed), s.ClipLinesXY(s.points(xs, ys))...)
	})
}

// Dots draws a disc of that radius at each point.
func (c *Chart) Dots(xs, ys []float64, colour color.RGBA, radius vg.Length) {
	c.add(xs, ys, func(s surface) {
		for _, point := range s.points(xs, ys) {
			fillDisc(s.Canvas, colour, point, radius)
		}
	})
}

// Series draws a line through dots, each with a bar that reaches its error up and down.
func (c *Chart) Series(xs, ys, errors []float64, colour color.RGBA, dashed bool) {
	c.Line(xs, ys, colour, dashed)
	for i, x := range xs {
		c.Line([]float64{x, x}, []float64{ys[i] - errors[i], ys[i] + errors[i]}, colour, false)
	}
	c.Dots(xs, ys, colour, 1.6)
}

// Area fills from a curve down to 0.
func (c *Chart) Area(xs, ys []float64, colour color.RGBA) {
	first, last := xs[0], xs[len(xs)-1]
	xs, ys = slices.Concat(xs, []float64{last, first}), slices.Concat(ys, []float64{0, 0})
	c.add(xs, ys, func(s surface) { s.FillPolygon(colour, s.ClipPolygonXY(s.points(xs, ys))) })
}

// Tag fills a rectangle, and writes in it the first of the labels that fits.
func (c *Chart) Tag(left, bottom, right, top float64, colour color.RGBA, labels ...string) {
	c.add([]float64{left, right}, []float64{bottom, top}, func(s surface) {
		box := vg.Rectangle{Min: s.at(left, bottom), Max: s.at(right, top)}
		fillBox(s.Canvas, colour, box.Min.X, box.Min.Y, box.Size().X, box.Size().Y)
		style := textStyle(smallSize, text.XCenter, text.YCenter)
		style.Color = InkOn(colour)
		for _, label := range labels {
			label = shorten(style, label, 2*Width)
			if style.Width(label)+1 <= box.Size().X && smallSize <= box.Size().Y {
				s.FillText(style, box.Min.Add(box.Max).Scale(0.5), label)
				return
			}
		}
	})
}

// Label writes a text centred on a point.
func (c *Chart) Label(x, y float64, label string) {
	c.add([]float64{x}, []float64{y}, func(s surface) {
		style := textStyle(labelSize, text.XCenter, text.YCenter)
		s.FillText(style, s.at(x, y), shorten(style, label, s.Size().X/2))
	})
}

// Picture fills a rectangle with an image. A small one is enlarged, since viewers would blur its pixels.
func (c *Chart) Picture(left, bottom, right, top float64, picture *image.RGBA) {
	const sharp = 1200 // pixels a side
	size := picture.Bounds().Size()
	large := image.NewRGBA(image.Rect(0, 0, size.X*max(sharp/size.X, 1), size.Y*max(sharp/size.Y, 1)))
	xdraw.NearestNeighbor.Scale(large, large.Bounds(), picture, picture.Bounds(), xdraw.Src, nil)
	c.add([]float64{left, right}, []float64{bottom, top}, func(s surface) {
		s.DrawImage(vg.Rectangle{Min: s.at(left, bottom), Max: s.at(right, top)}, large)
	})
}

// Panel returns the chart at a size, which includes its title and axes.
func (c *Chart) Panel(width, height vg.Length) Panel {
	return Panel{width, height, func(canvas draw.Canvas) {
		canvas = drawHead(canvas, c.Title, c.Subtitle)
		p := plot.New()
		p.BackgroundColor = nil
		c.X.apply(&p.X, canvas.Size().X-c.Y.nameWidth(), true)
		c.Y.apply(&p.Y, canvas.Size().Y, false)
		if c.Aspect > 0 {
			// Take the room that the proportions leave over from the right or the foot.
			inner := p.DataCanvas(canvas).Size()
			ratio := vg.Length(c.Aspect * (p.X.Max - p.X.Min) / (p.Y.Max - p.Y.Min))
			canvas = draw.Crop(canvas, 0, min(inner.Y*ratio-inner.X, 0), max(inner.Y-inner.X/ratio, 0), 0)
		}
		p.Add(marks(c.marks))
		p.Draw(canvas)
	}}
}

// marks is a chart's content as a plot.Plotter.
type marks []func(surface)

func (m marks) Plot(canvas draw.Canvas, p *plot.Plot) {
	s := surface{Canvas: canvas}
	s.x, s.y = p.Transforms(&canvas)
	for _, mark := range m {
		mark(s)
	}
}
