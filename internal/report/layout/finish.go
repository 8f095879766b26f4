package layout

import (
	"math"

	"gonum.org/v1/gonum/spatial/r2"
)

// rimAround returns that many places on ellipses around the others, the innermost filled first.
func rimAround(places []r2.Vec, count int) []r2.Vec {
	const spacing = 2
	half := r2.Vec{X: 1, Y: 1}
	for _, place := range places {
		half = r2.Vec{X: max(half.X, math.Abs(place.X)), Y: max(half.Y, math.Abs(place.Y))}
	}
	growth := 1.0 // that makes the ellipse hold the places in the corners too
	for _, place := range places {
		growth = max(growth, math.Hypot(place.X/half.X, place.Y/half.Y))
	}
	half = r2.Scale(growth, half)

	rim := make([]r2.Vec, 0, count)
	for len(rim) < count {
		half = r2.Add(half, r2.Vec{X: spacing, Y: spacing})
		room := int(2 * math.Pi * min(half.X, half.Y) / spacing)
		// A ring that is not full is an arc at the foot, which leaves the picture its size.
		ring := min(room, count-len(rim))
		for i := range ring {
			sin, cos := math.Sincos(2 * math.Pi * (float64(i) - float64(ring-1)/2) / float64(room))
			rim = append(rim, r2.Vec{X: half.X * sin, Y: -half.Y * cos})
		}
	}
	return rim
}

// distinctPositions rounds the places to hundredths, so that they are written
// exactly in few digits, and moves a node aside if its spot is taken.
func distinctPositions(places []r2.Vec) *Positions {
	const perUnit = 100
	type spot struct{ x, y int32 }
	taken := make(map[spot]bool, len(places))
	p := &Positions{X: make([]float64, len(places)), Y: make([]float64, len(places))}
	for node, place := range places {
		at := spot{int32(math.Round(place.X * perUnit)), int32(math.Round(place.Y * perUnit))}
		for taken[at] {
			at.x++
		}
		taken[at] = true
		p.X[node], p.Y[node] = float64(at.x)/perUnit, float64(at.y)/perUnit
	}
	return p
}
