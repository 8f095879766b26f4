package advice

import (
	"errors"
	"fmt"

	"piham/inference"
	"piham/internal/base/phrase"
	"piham/internal/report/gallery"
	"piham/model"
)

// fitWayOut says how to get round a fit that is too large; "" for any other error.
func fitWayOut(err error) string {
	if e, ok := errors.AsType[*inference.AllPairsError](err); ok {
		if e.Distribution == model.Bernoulli {
			return "choose the default preset in Settings"
		}
		return fmt.Sprintf("in Columns, make %s Poisson, or its unlisted pairs missing", e.Layer)
	}
	if e, ok := errors.AsType[*model.PresetError](err); ok {
		return fmt.Sprintf("choose that preset in Settings, or change %s in Columns", e.Column)
	}
	e, ok := errors.AsType[*inference.MemoryError](err)
	if !ok {
		return ""
	}
	var changes []string
	if e.MapOnly {
		changes = append(changes, "no uncertainty")
	}
	if e.OneRestart {
		changes = append(changes, "one restart")
	}
	if e.K > 0 {
		changes = append(changes, fmt.Sprintf("K = %d", e.K))
	}
	if changes == nil {
		return "leave out layers in Columns, or use a larger machine"
	}
	return "in Settings, choose " + phrase.List(changes) + ", or use a larger machine"
}

// figureWays says how to get what a figure lacks.
var figureWays = map[gallery.Need]string{
	gallery.Attributes:         "add a table of nodes with f in Columns",
	gallery.Places:             "choose two coordinates with p in Columns",
	gallery.ChoiceOfK:          "score some values in the Choose K tab",
	gallery.Checks:             "run the check in the Checks tab",
	gallery.Uncertainty:        "fit with intervals; see Uncertainty in Settings",
	gallery.Terms:              "open the data again with a table of nodes",
	gallery.SeveralCommunities: "press + to fit two communities",
	gallery.Slices:             "choose a column of times in Columns",
	gallery.Moves:              "fit with the default preset",
}

func figureWayOut(err error) string {
	e, ok := errors.AsType[*gallery.UnavailableError](err)
	if ok {
		return figureWays[e.Lacks]
	}
	return ""
}
