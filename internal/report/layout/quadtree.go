package layout

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"

	"piham/internal/base/parallel"
)

// A quadtree sums the repulsion between all bodies in n log n time, by taking
// each distant cell as one body at its centre of mass (Barnes and Hut, 1986).
// The bodies of a leaf share one walk of the tree (Barnes, 1990).
type quadtree struct {
	points []point // ordered so that each cell's are together
	cells  []cell  // each before the cells inside it
	leaves []int   // indices into cells
}

// A point is a body, or a cell that stands for its bodies.
type point struct {
	r2.Vec
	mass float64
	body int32
}

type cell struct {
	centre     point
	box        r2.Box
	first, end int // its points
	after      int // the next cell that is not inside it
	isLeaf     bool
}

const (
	leafSize = 16
	// A cell is distant if its longer side is less than this share of its distance.
	openingAngle = 0.9
	// softening is added to squared distances, so that bodies on one spot feel no infinite force.
	softening = 0.01
)

// build makes the tree anew. It keeps the last order of the points, which is nearly right.
func (t *quadtree) build(places []r2.Vec, mass []float64) {
	for body := len(t.points); body < len(places); body++ {
		t.points = append(t.points, point{mass: mass[body], body: int32(body)})
	}
	for i := range t.points {
		t.points[i].Vec = places[t.points[i].body]
	}
	t.cells, t.leaves = t.cells[:0], t.leaves[:0]
	t.addCell(0, len(t.points))
}

// addCell adds the cell of a run of points, and the cells inside it.
func (t *quadtree) addCell(first, end int) {
	if first == end {
		return
	}
	c := cell{first: first, end: end}
	c.centre, c.box = summarise(t.points[first:end])
	size := c.box.Size()
	c.isLeaf = end-first <= leafSize || !(size.X+size.Y > 1e-9)
	at := len(t.cells)
	t.cells = append(t.cells, c)

	if c.isLeaf {
		t.leaves = append(t.leaves, at)
	} else {
		middle := c.box.Center()
		isLeft := func(p *point) bool { return p.X < middle.X }
		isLow := func(p *point) bool { return p.Y < middle.Y }
		right := first + partition(t.points[first:end], isLeft)
		upperLeft := first + partition(t.points[first:right], isLow)
		upperRight := right + partition(t.points[right:end], isLow)
		t.addCell(first, upperLeft)
		t.addCell(upperLeft, right)
		t.addCell(right, upperRight)
		t.addCell(upperRight, end)
	}
	t.cells[at].after = len(t.cells)
}

// summarise returns the points' centre of mass and the box around them.
func summarise(points []point) (centre point, box r2.Box) {
	box = r2.Box{Min: points[0].Vec, Max: points[0].Vec}
	for _, p := range points {
		centre.Vec = r2.Add(centre.Vec, r2.Scale(p.mass, p.Vec))
		centre.mass += p.mass
		box.Min = r2.Vec{X: min(box.Min.X, p.X), Y: min(box.Min.Y, p.Y)}
		box.Max = r2.Vec{X: max(box.Max.X, p.X), Y: max(box.Max.Y, p.Y)}
	}
	centre.Vec = r2.Scale(1/centre.mass, centre.Vec)
	return centre, box
}

// partition moves the points that pass a test to the front, and counts them.
func partition(points []point, passes func(*point) bool) int {
	count := 0
	for i := range points {
		if passes(&points[i]) {
			points[count], points[i] = points[i], points[count]
			count++
		}
	}
	return count
}

// eachField calls visit once for each body, from any of the team's threads,
// with the repulsion that a unit of mass feels there.
func (t *quadtree) eachField(team *parallel.Team, visit func(body int32, field r2.Vec)) {
	const batch = 64 // leaves
	team.Run((len(t.leaves)+batch-1)/batch, func(job, _ int) {
		var sources []point
		for _, at := range t.leaves[job*batch : min((job+1)*batch, len(t.leaves))] {
			leaf := &t.cells[at]
			sources = t.appendSources(sources[:0], leaf.box)
			for _, p := range t.points[leaf.first:leaf.end] {
				visit(p.body, fieldAt(p.Vec, sources))
			}
		}
	})
}

// appendSources adds what repels the bodies in a box: distant cells whole, and near bodies one by one.
func (t *quadtree) appendSources(sources []point, box r2.Box) []point {
	middle, half := box.Center(), r2.Scale(0.5, box.Size())
	for at := 0; at < len(t.cells); {
		c := &t.cells[at]
		gap := r2.Vec{
			X: max(math.Abs(c.centre.X-middle.X)-half.X, 0),
			Y: max(math.Abs(c.centre.Y-middle.Y)-half.Y, 0),
		}
		side := max(c.box.Max.X-c.box.Min.X, c.box.Max.Y-c.box.Min.Y)
		switch {
		case side*side < openingAngle*openingAngle*r2.Norm2(gap):
			sources = append(sources, c.centre)
			at = c.after
		case c.isLeaf:
			sources = append(sources, t.points[c.first:c.end]...)
			at = c.after
		default:
			at++
		}
	}
	return sources
}

// fieldAt sums mass / distance, pointing away from each source. A source at the place itself adds nothing.
func fieldAt(place r2.Vec, sources []point) (field r2.Vec) {
	for i := range sources {
		source := &sources[i]
		dx, dy := place.X-source.X, place.Y-source.Y
		strength := source.mass / (dx*dx + dy*dy + softening)
		field.X += strength * dx
		field.Y += strength * dy
	}
	return field
}
