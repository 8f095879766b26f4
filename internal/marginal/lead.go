package marginal

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mathext"
)

// DirichletLead returns, nearly, the probability that the share with the largest
// mean is the largest in a draw from the Dirichlet with these means and this concentration.
//
// Against one rival the odds follow from a Beta. Against all, Luce's rule adds
// those odds up. That is exact for two shares, for equal means, and as the
// concentration nears 0. Small rivals' odds are nearly linear in their means, so
// one Beta serves for them all.
func DirichletLead(means []float64, concentration float64) float64 {
	const small = 0.03
	leader := floats.MaxIdx(means)
	oddsAgainst := func(rival float64) float64 {
		const least, most = 1e-9, 1e9 // within which the Beta is accurate
		scale := min(max(concentration, least), most)
		loses := mathext.RegIncBeta(scale*means[leader], scale*max(rival, least), 0.5)
		return loses / (1 - loses)
	}
	var odds, smallSum, smallCount float64
	for c, mean := range means {
		switch {
		case c == leader:
		case mean < small:
			smallSum += mean
			smallCount++
		default:
			odds += oddsAgainst(mean)
		}
	}
	if smallCount > 0 {
		odds += smallCount * oddsAgainst(smallSum/smallCount)
	}
	return 1 / (1 + odds)
}
