package model

// A Column is the distribution of one layer or attribute, for a sampler that works
// out each value's mean itself. Means and scales are on the model's scale, which
// [Column.Standard] maps to; the priors are those of [DefaultOptions].
type Column struct{ c column }

// LayerColumn returns that of a layer. A binary layer's mean is a rate, and so is
// that of a strength layer, which here only tells ties from none.
func (d *Dataset) LayerColumn(layer int) *Column {
	c := layerColumn(d.modelled(layer), len(d.Nodes), DefaultOptions())
	if d.Layers[layer].Distribution == Strength {
		c.family = binaryRate
	}
	return &Column{c}
}

// AttributeColumn returns that of an attribute.
func (d *Dataset) AttributeColumn(attribute int) *Column {
	return &Column{attributeColumn(&d.Attributes[attribute], DefaultOptions())}
}

// Weight returns the factor on the column's log-likelihood.
func (c *Column) Weight() float64 { return c.c.weight }

// Active reports whether the mean is a rate that takes the nodes' activities.
func (c *Column) Active() bool { return c.c.active }

// Scaled reports whether the distribution has a σ or a dispersion.
func (c *Column) Scaled() bool { return c.c.scaled }

// Standard maps a value of the data to the model's scale.
func (c *Column) Standard(value float64) float64 { return c.c.standard(value) }

// Prior returns the mean and the standard deviation of a raw entry of W or H.
func (c *Column) Prior() (mean, sd float64) { return c.c.priorMean[0], c.c.priorSD }

// Link maps a raw entry of W or H to a mean.
func (c *Column) Link(raw float64) float64 { return c.c.link.at(raw) }

// Raw undoes Link.
func (c *Column) Raw(mean float64) float64 { return c.c.link.inverse(mean) }

// LogDensity returns that of a value on the model's scale.
func (c *Column) LogDensity(y, mean, scale float64) float64 {
	return c.c.logDensity(y, constant(mean), constant(scale)).Real
}

// Variance returns that of a value on the model's scale.
func (c *Column) Variance(mean, scale float64) float64 { return c.c.variance(mean, scale) }

// Value maps a mean to the data's units: for a binary layer a probability, and for a log-normal column the median.
func (c *Column) Value(mean float64) float64 { return c.c.inDataUnits(mean) }

// Forecast returns the distribution of a value with that mean and scale.
func (c *Column) Forecast(mean, scale float64) Forecast { return Forecast{&c.c, mean, scale} }

// Topics returns what the features' topic model needs: how much each entry
// counts, and each feature's pseudo-count in every community's profile.
func (f *Features) Topics(nodes int) (amounts, pseudoCounts []float64) {
	plan := newFeaturePlan(f, nodes)
	return plan.byNode.amounts, plan.pseudoCounts
}
