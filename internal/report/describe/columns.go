package describe

import (
	"fmt"
	"slices"

	"piham/inference"
	"piham/internal/base/phrase"
)

// idleFinding names the columns that add nothing; "" if all add something. A column
// that sets one small community apart has few bits for all nodes, but is not among those.
func idleFinding(s *Summary) string {
	const idleBits, mostNames = 0.02, 4
	if len(s.Columns) < 2 {
		return ""
	}
	telling := make([]bool, len(s.Columns))
	for _, profile := range s.Communities {
		for _, trait := range profile.Traits {
			telling[len(s.Layers)+trait.Attribute] = true
		}
		if len(profile.Features) > 0 {
			telling[len(telling)-1] = true
		}
	}
	var idle []string
	for at, column := range s.Columns {
		if column.Weight > 0 && column.Bits < idleBits && !telling[at] && alarm(column, s.Columns) == "" {
			idle = append(idle, column.Column)
		}
	}
	if idle == nil {
		return ""
	}
	return "Next to nothing about the communities is told by " + phrase.Some(idle, mostNames) + "."
}

// alarm says that a column drowns the others, or that the features were left out; otherwise it is "".
func alarm(column inference.Influence, all []inference.Influence) string {
	const drowning = 0.8
	otherHasSay := func(other inference.Influence) bool { return other.Weight > 0 && other != column }
	title := fmt.Sprintf("the %s %s", column.Kind, column.Column)
	if column.Kind == inference.FeaturesColumn {
		title = "the features"
	}
	switch {
	case column.Kind == inference.FeaturesColumn && column.Weight == 0:
		return "The features had no say in the communities: their weight is 0, " +
			"as it is by default where they do not follow the ties."
	case column.Share >= drowning && slices.ContainsFunc(all, otherHasSay):
		return fmt.Sprintf("The communities rest mostly on %s, with %s of the evidence.", title, Percent(column.Share))
	}
	return ""
}
