package loaders

import (
	"maps"
	"slices"

	"piham/loaders/internal/diag"
	"piham/model"
)

// featuresName is the name under which Choices.Weights has the features.
const featuresName = "features"

// A weighable is a column that can take a weight, in the data set and in the report.
type weighable struct {
	weight   *model.Weight // nil if the column is not modelled
	reported **float64
	control  bool
}

// applyWeights gives the columns their weights. A name that a layer and an attribute share means the layer.
func applyWeights(b *build, weights map[string]float64) {
	if len(weights) == 0 {
		return
	}
	c, columns := weighables(b.dataset, b.report)
	for _, name := range slices.Sorted(maps.Keys(weights)) {
		value := weights[name]
		if !(value >= 0 && value <= model.MaxWeight) { // NaN fails too
			b.fail(diag.Errorf("the weight %v of %s is not a number from 0 to %s; the usual weight is 1",
				value, diag.Quote(name), diag.Exact(model.MaxWeight)))
			continue
		}
		found, err := c.find(name)
		b.fail(err)
		for _, i := range found {
			if columns[i].control && value != 0 {
				b.fail(diag.Errorf("%s is a control, which has no say in the communities and so takes no weight; "+
					"give one or the other", diag.Quote(name)))
				break
			}
			*columns[i].reported = &value
			if columns[i].weight != nil {
				*columns[i].weight = model.Weight{Given: true, Value: value}
			}
		}
	}
}

func weighables(data *model.Dataset, report *Report) (c catalog, columns []weighable) {
	c.kind = "column"
	add := func(name, alias string, weight *model.Weight, reported **float64, control bool) {
		c.names, c.aliases = append(c.names, name), append(c.aliases, alias)
		columns = append(columns, weighable{weight, reported, control})
	}
	if data.Features != nil {
		add(featuresName, "", &data.Features.Weight, &report.Features.Weight, false)
	}
	// The data set has the modelled columns of the report, in the same order.
	layers, attributes := data.Layers, data.Attributes
	for i := range report.Layers {
		r := &report.Layers[i]
		var weight *model.Weight
		if r.Modelled() {
			weight, layers = &layers[0].Weight, layers[1:]
		}
		add(r.Name, r.SliceOf, weight, &r.Weight, r.Control)
	}
	for i := range report.Attributes {
		r := &report.Attributes[i]
		var weight *model.Weight
		if r.Modelled() {
			weight, attributes = &attributes[0].Weight, attributes[1:]
		}
		add(r.Name, "", weight, &r.Weight, r.Control)
	}
	return c, columns
}
