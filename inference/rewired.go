package inference

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"piham/inference/internal/rewire"
	"piham/internal/base/parallel"
	"piham/internal/base/phrase"
	"piham/model"
)

// A Rewiring sets what a [Search] finds in the ties alone beside what it finds in random copies of them.
type Rewiring struct {
	// Observed is the K found, with the most evidence that the search reached; that is 0 for a single community.
	Observed CurvePoint
	Copies   []CurvePoint
}

const (
	// rewiredCopies is the fewest that can give a p-value of 0.05.
	rewiredCopies = 19
	// mostRewiredTies keeps the searches within about a minute of one processor.
	mostRewiredTies = 20_000
)

// CanRewire returns why [Rewire] would refuse the data, or nil.
func CanRewire(data *model.Dataset) error {
	_, layers := tiesAlone(data)
	ties := 0
	for _, layer := range layers {
		ties += layer.Ties()
	}
	switch {
	case ties < 2:
		return errors.New("there are no ties to rewire; that takes a layer whose unlisted pairs are untied")
	case ties > mostRewiredTies:
		return fmt.Errorf("%s are too many to search again and again; rewiring takes up to %s",
			phrase.Count(ties, "tie"), phrase.Thousands(mostRewiredTies))
	}
	return nil
}

// tiesAlone returns the data's controls, followed by the layers that can be rewired, and those layers.
func tiesAlone(data *model.Dataset) (*model.Dataset, []model.Layer) {
	alone := &model.Dataset{Nodes: data.Nodes, Modes: data.Modes}
	alone.Attributes = controlAttributes(data)
	alone.Layers = slices.DeleteFunc(slices.Clone(data.Layers), func(l model.Layer) bool { return !l.Control })
	controls := len(alone.Layers)
	for _, index := range data.TieLayers() {
		if layer := data.Layers[index]; !layer.UnlistedMissing && !layer.Derived && !data.TiesOf(index).Measure {
			alone.Layers = append(alone.Layers, layer)
		}
	}
	return alone, alone.Layers[controls:]
}

// controlAttributes returns those that explain ties, and so stay when the ties are taken alone.
func controlAttributes(data *model.Dataset) []model.Attribute {
	return slices.DeleteFunc(slices.Clone(data.Attributes), func(a model.Attribute) bool { return !a.Control })
}

// Rewire searches the ties without the attributes, and then 19 copies in which every node keeps its
// number of partners, and every tied pair its layers and directions. It is for small networks.
func Rewire(ctx context.Context, data *model.Dataset, settings Settings, threads int) (*Rewiring, error) {
	if err := CanRewire(data); err != nil {
		return nil, err
	}
	alone, _ := tiesAlone(data)
	found := make([]CurvePoint, 1+rewiredCopies)
	err := parallel.Pool(ctx, max(threads, 1), len(found), func(ctx context.Context, i int) error {
		searched := alone
		if i > 0 {
			searched = rewire.Copy(alone, alone.TieLayers(), rand.New(rand.NewPCG(settings.Seed, uint64(i))))
		}
		hierarchy, err := Search(ctx, searched, settings, Control{})
		if err != nil {
			return err
		}
		found[i].K = hierarchy.K
		for _, point := range hierarchy.Curve {
			found[i].Evidence = max(found[i].Evidence, point.Evidence)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return &Rewiring{Observed: found[0], Copies: found[1:]}, nil
}
