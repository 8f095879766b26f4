package figure

import (
	"math"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// drawWords writes a network's badges, and then each label that finds room.
func (n *Network) drawWords(c draw.Canvas, view projection) {
	const longestLabel, padding = 90, 1
	style := textStyle(smallSize, text.XCenter, text.YCenter)
	sizeOf := func(words string) vg.Point {
		return vg.Point{X: style.Width(words) + 2*padding, Y: smallSize + padding}
	}
	var taken []vg.Rectangle
	write := func(words string, box vg.Rectangle) {
		c.FillText(style, box.Min.Add(box.Max).Scale(0.5), words)
		taken = append(taken, box)
	}

	for _, badge := range n.Badges {
		box := centredBox(view.at(badge.X, badge.Y), sizeOf(badge.Text).Add(vg.Point{X: 2, Y: 1}))
		fillBox(c, badge.Colour, box.Min.X-hairline, box.Min.Y-hairline, box.Size().X+2*hairline, box.Size().Y+2*hairline)
		fillBox(c, White, box.Min.X, box.Min.Y, box.Size().X, box.Size().Y)
		write(badge.Text, box)
	}
	for _, label := range n.Labels {
		words := shorten(style, label.Text, longestLabel)
		box, found := n.roomBeside(label.Node, sizeOf(words), view, c.Rectangle, taken)
		if found {
			fillBox(c, White, box.Min.X, box.Min.Y, box.Size().X, box.Size().Y)
			write(words, box)
		}
	}
}

// roomBeside finds a box that touches a node, lies on the page and covers no
// other words. Of the eight sides it takes the one that hides least of the other nodes.
func (n *Network) roomBeside(
	node int, size vg.Point, view projection, page vg.Rectangle, taken []vg.Rectangle,
) (best vg.Rectangle, found bool) {
	const diagonal = math.Sqrt2 / 2
	centre, radius := view.place(n.Nodes[node])
	least := vg.Length(math.Inf(1))
	for _, side := range []vg.Point{
		{X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: -1},
	} {
		reach := radius + hairline
		if side.X != 0 && side.Y != 0 {
			reach *= diagonal
		}
		offset := vg.Point{X: side.X * (reach + size.X/2), Y: side.Y * (reach + size.Y/2)}
		box := centredBox(centre.Add(offset), size)
		if !isFree(box, page, taken) {
			continue
		}
		hidden := vg.Length(0)
		for i, other := range n.Nodes {
			if i != node {
				at, r := view.place(other)
				hidden += sharedArea(box, centredBox(at, vg.Point{X: 2 * r, Y: 2 * r}))
			}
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
