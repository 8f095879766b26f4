package predict

import (
	"context"
	"math"

	"piham/inference"
	"piham/internal/base/gauge"
	"piham/model"
	"piham/ui/internal/session"
)

// A topic is one of the tab's lists.
type topic int

const (
	missingTies topic = iota
	surprisingTies
	blankCells
	givenPair
)

var titles = []string{"Missing ties", "Surprising ties", "Blank attributes", "A pair"}

// A question is all that an answer depends on.
// The fit enters by its K, so a check does not set a long search off again.
type question struct {
	k     int
	topic topic
	layer int
	pair  [2]int // the same node twice until the user has named two
}

// An answer holds ties or cells.
type answer struct {
	ties  []inference.Tie
	cells []inference.Cell
}

func (q question) listsTies() bool { return q.topic == missingTies || q.topic == surprisingTies }

func (q question) answer(ctx context.Context, data *model.Dataset, fit *session.Fit) (a answer, err error) {
	const listed, preparing = 500, 0.7 // the share of the work
	if q.topic == blankCells {
		a.cells, err = fit.Blanks(ctx)
		return a, err
	}
	predictor, err := fit.Predictor(gauge.Part(ctx, preparing))
	if err != nil {
		return a, err
	}
	ctx = gauge.Rest(ctx)
	switch q.topic {
	case missingTies:
		a.ties, err = predictor.Missing(ctx, q.layer, listed)
	case surprisingTies:
		a.ties, err = predictor.Surprising(ctx, q.layer, listed)
	case givenPair:
		a.ties = between(data, predictor, q.pair[0], q.pair[1])
	}
	return a, err
}

// between returns what was observed and is expected of two nodes, in each layer and direction.
func between(data *model.Dataset, predictor *inference.Predictor, first, second int) (ties []inference.Tie) {
	add := func(layer, from, to int) {
		tie := inference.Tie{Layer: layer, From: from, To: to, Observed: math.NaN()}
		tie.Expected = predictor.Expected(layer, from, to)
		value, observed := data.Value(layer, from, to)
		if observed {
			tie.Observed = value
		}
		ties = append(ties, tie)
	}
	for layer := range data.Layers {
		add(layer, first, second)
		if data.Layers[layer].Directed {
			add(layer, second, first)
		}
	}
	return ties
}
