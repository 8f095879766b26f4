package network

import (
	"math"

	"piham/internal/report/layout"
)

// A point is a Braille dot of the picture, counted from the top left. Dots are about square.
type point struct{ x, y int }

// cell returns the cell that holds the dot.
func (p point) cell() (x, y int) { return p.x >> 1, p.y >> 2 }

func (p point) distance(q point) float64 { return math.Hypot(float64(p.x-q.x), float64(p.y-q.y)) }

// A camera is the part of the layout that is in view.
type camera struct {
	x, y                  float64 // the middle
	halfWidth, halfHeight float64
}

// cameraOn returns the camera that sees a rectangle.
func cameraOn(left, bottom, right, top float64) camera {
	const least = 1 // neighbours lie about 2 apart
	return camera{
		x: (left + right) / 2, y: (bottom + top) / 2,
		halfWidth: max((right-left)/2, least), halfHeight: max((top-bottom)/2, least),
	}
}

// zoomed returns the camera that sees 1/factor as far, with (x, y) in the middle.
func (c camera) zoomed(factor, x, y float64) camera {
	return camera{x: x, y: y, halfWidth: c.halfWidth / factor, halfHeight: c.halfHeight / factor}
}

// A lens maps the layout to the dots of a picture.
type lens struct {
	camera
	width, height  int     // in dots
	scaleX, scaleY float64 // dots to a unit of the layout
}

// lens fits the camera to that many cells. A terminal is far wider than a layout,
// so the picture may be stretched across, which keeps more nodes apart.
func (c camera) lens(columns, rows int) lens {
	const mostStretch, margin = 1.7, 4
	l := lens{camera: c, width: 2 * columns, height: 4 * rows}
	l.scaleX = float64(max(l.width-margin, 1)) / (2 * c.halfWidth)
	l.scaleY = float64(max(l.height-margin, 1)) / (2 * c.halfHeight)
	l.scaleY = min(l.scaleY, l.scaleX)
	l.scaleX = min(l.scaleX, mostStretch*l.scaleY)
	return l
}

func (l lens) project(x, y float64) point {
	return point{
		x: int(math.Floor(float64(l.width)/2 + (x-l.x)*l.scaleX)),
		y: int(math.Floor(float64(l.height)/2 - (y-l.y)*l.scaleY)),
	}
}

func (l lens) place(positions *layout.Positions, node int) point {
	return l.project(positions.X[node], positions.Y[node])
}

func (l lens) sees(p point) bool { return p.x >= 0 && p.x < l.width && p.y >= 0 && p.y < l.height }

// panned returns the camera moved by a third of the picture, in a direction of the screen.
func (l lens) panned(direction point) camera {
	c := l.camera
	c.x += float64(direction.x*l.width) / 3 / l.scaleX
	c.y -= float64(direction.y*l.height) / 3 / l.scaleY
	return c
}
