package describe

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// A Triangle is a Dirichlet over three corners, on a grid.
type Triangle struct {
	// Corners names the communities at the left, the right and the top. Above
	// K = 3 they are the node's two strongest and -1, for all others together.
	Corners [3]int
	// Mass is each cell's probability, by row from the top and by column; NaN outside.
	Mass [][]float64
	// Level is the probability of all cells that are denser: those below 0.9
	// form the smallest region that holds 90%.
	Level [][]float64
}

// Triangle spreads the Dirichlet over a grid. It needs K of at least 3.
//
// Under a Dirichlet, the top corner's share and the way in which the other two
// split the rest are independent Betas. So a cell's mass is exactly the mass of
// its row under the first times that of its place in the row under the second.
func (p Posterior) Triangle(columns, rows int) Triangle {
	corners, left, right, top := threeCorners(p.Alpha)
	height := distuv.Beta{Alpha: top, Beta: left + right}
	across := distuv.Beta{Alpha: right, Beta: left}
	t := Triangle{Corners: corners}
	for row := range rows {
		depth := (float64(row) + 0.5) / float64(rows)
		margin := min(int(math.Round(float64(columns)/2*(1-depth))), (columns-1)/2)
		inside := columns - 2*margin
		band := massOfBin(height, rows-1-row, rows)
		mass := slices.Repeat([]float64{math.NaN()}, columns)
		for at := range inside {
			mass[margin+at] = band * massOfBin(across, at, inside)
		}
		t.Mass = append(t.Mass, mass)
	}
	t.Level = levelsOf(t.Mass)
	return t
}

// threeCorners reduces a Dirichlet to three parts. Joining parts adds their α.
func threeCorners(alpha []float64) (corners [3]int, left, right, top float64) {
	if len(alpha) == 3 {
		return [3]int{0, 1, 2}, alpha[0], alpha[1], alpha[2]
	}
	order := Descending(alpha)
	for _, other := range order[2:] {
		top += alpha[other]
	}
	return [3]int{order[0], order[1], -1}, alpha[order[0]], alpha[order[1]], top
}

// massOfBin returns the probability of one of that many equal bins from 0 to 1.
func massOfBin(beta distuv.Beta, bin, bins int) float64 {
	return max(beta.CDF(float64(bin+1)/float64(bins))-beta.CDF(float64(bin)/float64(bins)), 0)
}

// levelsOf replaces each cell's mass by that of all heavier cells.
func levelsOf(mass [][]float64) [][]float64 {
	levels := make([][]float64, len(mass))
	var cells []*float64
	for row := range mass {
		levels[row] = slices.Clone(mass[row])
		for column, m := range mass[row] {
			if !math.IsNaN(m) {
				cells = append(cells, &levels[row][column])
			}
		}
	}
	slices.SortStableFunc(cells, func(a, b *float64) int { return cmp.Compare(*b, *a) })
	heavier := 0.0
	for _, cell := range cells {
		own := *cell
		*cell = heavier
		heavier += own
	}
	return levels
}
