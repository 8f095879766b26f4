package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A lettering places words among a network's nodes, so that none covers another.
type lettering struct {
	canvas draw.Canvas
	style  text.Style
	nodes  []vg.Rectangle // the box around each
	taken  []vg.Rectangle // by words
}

// drawWords writes each of a network's badges and labels that finds room.
func (n *Network) drawWords(c draw.Canvas, view projection) {
	l := &lettering{canvas: c, style: textStyle(smallSize, text.XCenter, text.YCenter)}
	for _, node := range n.Nodes {
		centre, radius := view.place(node)
		l.nodes = append(l.nodes, centredBox(centre, vg.Point{X: 2 * radius, Y: 2 * radius}))
	}
	for _, badge := range n.Badges {
		l.write(badge.Text, view.at(badge.X, badge.Y), view.scale*vg.Length(badge.Radius), badge.Colour)
	}
	for _, label := range n.Labels {
		centre, radius := view.place(n.Nodes[label.Node])
		l.write(label.Text, centre, radius, White)
	}
}

// write puts words on a patch of colour beside a disc, if there is room.
func (l *lettering) write(words string, centre vg.Point, radius vg.Length, patch color.RGBA) {
	const longest, padding = 90, 1.2
	words = shorten(l.style, words, longest)
	size := vg.Point{X: l.style.Width(words) + 2*padding, Y: smallSize + padding}
	box, found := l.roomBeside(centre, radius+hairline, size)
	if !found {
		return
	}
	l.taken = append(l.taken, box)
	fillBox(l.canvas, patch, box.Min.X, box.Min.Y, size.X, size.Y)
	l.style.Color = InkOn(patch)
	l.canvas.FillText(l.style, box.Min.Add(size.Scale(0.5)), words)
}

// roomBeside finds a box that touches a disc, lies on the page and covers no
// other words. Of the eight sides it takes the one that hides least of the nodes.
func (l *lettering) roomBeside(centre vg.Point, radius vg.Length, size vg.Point) (best vg.Rectangle, found bool) {
	least := vg.Length(math.Inf(1))
	for _, side := range []vg.Point{
		{Y: 1}, {X: 1}, {X: -1}, {Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: -1},
	} {
		reach := radius / vg.Length(math.Hypot(float64(side.X), float64(side.Y)))
		offset := vg.Point{X: side.X * (reach + size.X/2), Y: side.Y * (reach + size.Y/2)}
		box := centredBox(centre.Add(offset), size)
		if !isFree(box, l.canvas.Rectangle, l.taken) {
			continue
		}
		hidden := vg.Length(0)
		for _, node := range l.nodes {
			hidden += sharedArea(box, node)
		}
		if hidden < least {
			best, least, found = box, hidden, true
		}
	}
	return best, found
}

func isFree(box, page vg.Rectangle, taken []vg.Rectangle) bool {
	for _, other := range taken {
		if sharedArea(box, other) > 0 {
			return false
		}
	}
	return box.Min.X >= page.Min.X && box.Max.X <= page.Max.X && box.Min.Y >= page.Min.Y && box.Max.Y <= page.Max.Y
}

func centredBox(centre, size vg.Point) vg.Rectangle {
	return vg.Rectangle{Min: centre.Sub(size.Scale(0.5)), Max: centre.Add(size.Scale(0.5))}
}

func sharedArea(a, b vg.Rectangle) vg.Length {
	width := min(a.Max.X, b.Max.X) - max(a.Min.X, b.Min.X)
	height := min(a.Max.Y, b.Max.Y) - max(a.Min.Y, b.Min.Y)
	return max(width, 0) * max(height, 0)
}
