package model

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// A link is the paper's g: it maps a real parameter to the range of a mean.
type link int

const (
	identityLink link = iota // any real mean; the column can be standardised
	expLink                  // a positive rate; a layer's rate takes the nodes' activity
	logisticLink             // a probability
	softmaxLink              // the probabilities of the categories, from a row of H
)

// at returns g(w). The softmax acts on whole rows, so it is not served here.
func (l link) at(w float64) float64 {
	switch l {
	case expLink:
		return math.Exp(w)
	case logisticLink:
		return 1 / (1 + math.Exp(-w))
	default:
		return w
	}
}

// slope returns the derivative of g, where g has this value.
func (l link) slope(g float64) float64 {
	switch l {
	case identityLink:
		return 1
	case expLink:
		return g
	default:
		return g * (1 - g)
	}
}

// secondOverFirst returns the second derivative of g over the first, where g has this value.
func (l link) secondOverFirst(g float64) float64 {
	switch l {
	case expLink:
		return 1
	case logisticLink:
		return 1 - 2*g
	default:
		return 0
	}
}

// inverse returns the w at which g(w) is the mean.
func (l link) inverse(mean float64) float64 {
	switch l {
	case expLink, softmaxLink:
		return math.Log(mean)
	case logisticLink:
		return math.Log(mean / (1 - mean))
	default:
		return mean
	}
}

func softmax(dst, raw []float64) {
	total := floats.LogSumExp(raw)
	for k, x := range raw {
		dst[k] = math.Exp(x - total)
	}
}
