package tables

import (
	"piham/inference"
	"piham/model"
)

// TieEffects has two rows for each effect: given the activities, and given the communities too.
func TieEffects(data *model.Dataset, effects []inference.TieEffect) Table {
	return Table{
		Name:   "effects",
		Header: []string{"layer", "term", "given", "ratio", "low", "high", "kind", "note"},
		Groups: len(effects),
		Fill: func(rows Rows, at int) {
			e := effects[at]
			row := func(given string, r inference.Ratio) {
				rows.Text(data.Layers[e.Layer].Name)
				rows.Text(e.Term)
				rows.Text(given)
				rows.Number(r.Value)
				rows.Number(r.Low)
				rows.Number(r.High)
				rows.Text(string(e.Kind))
				rows.Text(r.Reason)
				rows.End()
			}
			row("activity", e.Before)
			row("communities", e.Beyond)
		},
	}
}
