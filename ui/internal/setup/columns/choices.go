package columns

import (
	"slices"

	"piham/loaders"
	"piham/model"
)

// Each function here returns the choices after one change. It may alter the maps that it is given.

func withUse(choices loaders.Choices, r row, use model.Distribution) loaders.Choices {
	chosen := choices.Layers
	if r.layer == nil {
		chosen = choices.Attributes
	}
	chosen[r.Name] = use
	switch {
	case use == asLabel:
		chosen[r.Name] = loaders.Ignore
		choices.Label = r.Name
	case use == loaders.Ignore && r.attribute != nil && r.attribute.Label:
		choices.Label = loaders.NoLabel
	case use == r.Guess:
		delete(chosen, r.Name)
	}
	if use != asLabel && choices.Label == r.Name {
		choices.Label = ""
	}
	return choices
}

func withDirectionTurned(choices loaders.Choices, r row) loaders.Choices {
	choices.Directions[r.Name] = direction(!r.layer.Directed)
	return choices
}

func withUnlistedTurned(choices loaders.Choices, r row) loaders.Choices {
	choices.Absent[r.Name] = loaders.AbsentZero
	if r.layer.Absent == loaders.AbsentZero {
		choices.Absent[r.Name] = loaders.AbsentMissing
	}
	return choices
}

// withAllTurned makes every layer undirected, or if they are, lets each have its own direction again.
func withAllTurned(choices loaders.Choices, layers []loaders.LayerReport) loaders.Choices {
	choices.Undirected = slices.ContainsFunc(layers, func(l loaders.LayerReport) bool { return l.Directed })
	clear(choices.Directions)
	return choices
}

// withoutLayers drops the choices that name layers, which other columns need not have.
func withoutLayers(choices loaders.Choices) loaders.Choices {
	choices.Layers, choices.Directions, choices.Absent = nil, nil, nil
	return choices
}

func withoutAttributes(choices loaders.Choices) loaders.Choices {
	choices.Attributes, choices.Label, choices.Proximity = nil, "", nil
	return choices
}

func direction(directed bool) loaders.Direction {
	if directed {
		return loaders.Directed
	}
	return loaders.Undirected
}
