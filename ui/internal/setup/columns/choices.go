package columns

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"piham/loaders"
	"piham/model"
	"piham/ui/internal/setup"
	"piham/ui/internal/words"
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
	if use == loaders.Ignore || use == loaders.AsFeatures || use == asLabel {
		delete(choices.Weights, r.Name)
		choices.Controls = withoutControl(choices.Controls, r)
	}
	if use != asLabel && choices.Label == r.Name {
		choices.Label = ""
	}
	return choices
}

// withControlTurned makes a row a control, or no longer one. The slices of a layer turn together.
func withControlTurned(choices loaders.Choices, r row) loaders.Choices {
	if r.Control {
		choices.Controls = withoutControl(choices.Controls, r)
		return choices
	}
	choices.Controls = append(choices.Controls, r.kind())
	delete(choices.Weights, r.Name)
	delete(choices.Weights, r.kind())
	return choices
}

func withoutControl(controls []string, r row) []string {
	return slices.DeleteFunc(controls, func(name string) bool {
		return strings.EqualFold(name, r.Name) || strings.EqualFold(name, r.kind())
	})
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

// withWeight gives a row the weight that was typed; with no text, its default again.
func withWeight(choices loaders.Choices, r row, text string) (loaders.Choices, error) {
	text = strings.TrimSpace(text)
	if text == "" {
		delete(choices.Weights, r.Name)
		return choices, nil
	}
	weight, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	if err != nil || !(weight >= 0 && weight <= model.MaxWeight) {
		return choices, fmt.Errorf("type a number from 0 to %s, or nothing for the default",
			words.Datum(model.MaxWeight))
	}
	choices.Weights[r.Name] = weight
	return choices, nil
}

// changedFrom drops those of a source's choices that name columns which, read another way than before, it may lack.
func changedFrom(before loaders.Input, source setup.Source) setup.Source {
	in, choices := source.Options.Input, source.Options.Clone()
	layout := func(in loaders.Input) [8]string {
		return [...]string{
			in.Source, in.Target, in.LayerColumn, in.Weight, in.Time, in.Slices, string(in.Format), string(in.Modes),
		}
	}
	if layout(in) != layout(before) {
		choices.Layers, choices.Directions, choices.Absent, choices.Weights = nil, nil, nil, nil
		choices.Controls = nil
	}
	if in.Nodes != before.Nodes || in.ID != before.ID {
		choices.Attributes, choices.Label, choices.Proximity, choices.Weights = nil, "", nil, nil
		choices.Controls, choices.Respondents, choices.Keep = nil, "", nil
	}
	if in.Features != before.Features {
		delete(choices.Weights, "features")
	}
	source.Options.Choices = choices
	return source
}

func direction(directed bool) loaders.Direction {
	if directed {
		return loaders.Directed
	}
	return loaders.Undirected
}
