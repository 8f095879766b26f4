package advice

import (
	"piham/inference"
	"piham/internal/base/safetext"
)

// Remedy says how to carry out, in the app, what a check's verdict proposes; "" if it proposes nothing.
func Remedy(check *inference.Check) string {
	column := safetext.Terminal(check.Column)
	switch check.Remedy.Kind {
	case inference.ChangeDistribution:
		return "On the Columns screen, set " + column + " to " + check.Remedy.Distribution.Title() + ", and fit again."
	case inference.LowerWeight:
		return "On the Columns screen, press w on " + column + " to lower its weight, and fit again."
	case inference.DropDirection:
		return "On the Columns screen, make " + column + " undirected, and fit again."
	case inference.AddActivity:
		return "On the Settings screen, choose the default preset, and fit again."
	case inference.RaiseK:
		return "Press + for one more community, and check that fit."
	}
	return ""
}
