package publish

import (
	"math"

	"piham/inference"
	"piham/model"
)

// A controlSummary is the factor by which one level of a control multiplies a layer's rate of ties.
type controlSummary struct {
	Layer   string   `json:"layer"`
	Control string   `json:"control"`
	Level   string   `json:"level"`
	Factor  *float64 `json:"factor"`
	Low     *float64 `json:"low"`
	High    *float64 `json:"high"`
}

func summariseControls(data *model.Dataset, factors []inference.Factor) (all []controlSummary) {
	for _, f := range factors {
		all = append(all, controlSummary{
			data.Layers[f.Layer].Name, f.Control, f.Level, orNull(f.Value), orNull(f.Low), orNull(f.High),
		})
	}
	return all
}

// orNull is nil for what JSON cannot hold.
func orNull(x float64) *float64 {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return nil
	}
	return &x
}
