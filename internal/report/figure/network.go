package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// A Network is nodes and ties, in any unit of length. Both are drawn in their
// order, and every node over the ties.
type Network struct {
	Nodes []Node
	Ties  []Tie
	// Badges mark groups of nodes. They get their places before the labels.
	Badges []Badge
	// Labels name nodes, the most wanted first. One that would cover another is left out.
	Labels []Label
}

// A Node is a pie, or a square of stripes.
type Node struct {
	X, Y, Radius float64
	Square       bool
	Slices       []Slice // their shares sum to 1
}

// A Slice is one part of a node.
type Slice struct {
	Share  float64
	Colour color.RGBA
}

// A Tie joins two nodes, given by their indices. It is drawn in a tint of its colour.
type Tie struct {
	From, To int
	Colour   color.RGBA
}

// A Badge is a short text on a patch of colour, beside a disc that holds a group of nodes.
type Badge struct {
	X, Y, Radius float64
	Text         string
	Colour       color.RGBA
}

// A Label is a text beside a node.
type Label struct {
	Node int
	Text string
}

// A projection takes a network's lengths to the page.
type projection struct {
	origin vg.Point // where (0, 0) falls
	scale  vg.Length
}

func (p projection) at(x, y float64) vg.Point {
	return p.origin.Add(vg.Point{X: vg.Length(x), Y: vg.Length(y)}.Scale(p.scale))
}

func (p projection) place(node Node) (centre vg.Point, radius vg.Length) {
	return p.at(node.X, node.Y), p.scale * vg.Length(node.Radius)
}

// Panel returns the network centred on that width. It is as large as fits the
// width and the height, unless a unit would then be longer than longestUnit.
func (n *Network) Panel(width, height, longestUnit Length) Panel {
	const border = 10 // for the outermost labels
	left, bottom, right, top := math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)
	for _, node := range n.Nodes {
		left, right = min(left, node.X-node.Radius), max(right, node.X+node.Radius)
		bottom, top = min(bottom, node.Y-node.Radius), max(top, node.Y+node.Radius)
	}
	scale := min((width-2*border)/vg.Length(right-left), (height-2*border)/vg.Length(top-bottom), longestUnit)
	middle := vg.Point{X: vg.Length(left+right) / 2, Y: vg.Length(bottom+top) / 2}

	return Panel{width, scale*vg.Length(top-bottom) + 2*border, func(c draw.Canvas) {
		view := projection{origin: c.Center().Sub(middle.Scale(scale)), scale: scale}
		n.drawTies(c, view)
		for _, node := range n.Nodes {
			node.draw(c, view)
		}
		n.drawWords(c, view)
	}}
}

// drawTies draws the ties thinner and paler the more of the page they would
// cover. They are opaque, since some journals refuse transparency.
func (n *Network) drawTies(c draw.Canvas, view projection) {
	ends := func(tie Tie) (from, to vg.Point) {
		from, _ = view.place(n.Nodes[tie.From])
		to, _ = view.place(n.Nodes[tie.To])
		return from, to
	}
	length := 0.0
	for _, tie := range n.Ties {
		from, to := ends(tie)
		length += math.Hypot(float64(to.X-from.X), float64(to.Y-from.Y))
	}
	crowding := length / float64(c.Size().X*c.Size().Y) // the share that lines one point wide would cover
	c.SetLineWidth(vg.Length(min(max(0.2/math.Sqrt(crowding), 0.1), 0.6)))
	c.SetLineDash(nil, 0)
	paleness := min(0.4+0.2*math.Sqrt(crowding), 0.78)

	// Ties of one colour share a path, which keeps files small.
	for rest := n.Ties; len(rest) > 0; {
		const mostInPath = 20 // longer paths are slow to fill with pixels
		colour := rest[0].Colour
		var path vg.Path
		for len(rest) > 0 && rest[0].Colour == colour && len(path) < 2*mostInPath {
			from, to := ends(rest[0])
			path.Move(from)
			path.Line(to)
			rest = rest[1:]
		}
		c.SetColor(Mix(colour, White, paleness))
		c.Stroke(path)
	}
}

// draw paints the slices from the last to the first, each from the start of the pie, which leaves no seams.
func (node Node) draw(c draw.Canvas, view projection) {
	centre, radius := view.place(node)
	fill := func(colour color.RGBA, radius vg.Length, share float64) {
		if !node.Square {
			fillWedge(c, colour, centre, radius, share)
			return
		}
		half := radius * math.SqrtPi / 2 // gives the disc's area
		fillBox(c, colour, centre.X-half, centre.Y-half, 2*half*vg.Length(share), 2*half)
	}
	if radius > 1.5 { // a rim parts it from its neighbours
		fill(White, radius+0.4, 1)
	}
	share := 1.0
	for _, slice := range slices.Backward(node.Slices) {
		fill(slice.Colour, radius, share)
		share -= slice.Share
	}
}
