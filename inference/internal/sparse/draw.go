package sparse

import (
	"slices"

	"piham/model"
)

// A Draw is a chain's state at one time, as far as it predicts anything. It is safe for concurrent reading.
type Draw struct {
	*Model
	Parameters
	rows      []row // as other nodes see them
	activity  []float32
	exposures []layerExposure
	reported  []int // by the data's layer: the model's whose W is reported
}

// Draw returns a copy of the chain's state.
func (c *Chain) Draw() *Draw {
	d := &Draw{
		Model: c.Model, Parameters: c.copied(), rows: slices.Clone(c.rows),
		activity: slices.Clone(c.activity), exposures: slices.Clone(c.exposures),
	}
	for node, anchor := range c.anchor {
		for slot := c.firstSlots[node]; anchor != nowhere && slot < c.firstSlots[node+1]; slot++ {
			d.rows[slot] = pure(anchor)
		}
	}
	for index, l := range c.layers {
		if !l.ranks {
			d.reported = append(d.reported, index)
		}
	}
	return d
}

// in returns a node's row and activity in a view.
func (d *Draw) in(view int, node int32) (r *row, activity float64) {
	v, slot := &d.views[view], d.firstSlots[node]
	if v.position > 0 {
		slot = d.slotAt(node, v.position)
	}
	if v.group < 0 {
		return &d.rows[slot], 1
	}
	return &d.rows[slot], float64(d.activity[int(node)*d.groups+v.group])
}

// mean returns that of a pair in one of the model's layers, on the scale of its W.
func (d *Draw) mean(index int, from, to int32) float64 {
	l := &d.layers[index]
	source, a := d.in(l.views[model.Out], from)
	target, b := d.in(l.views[model.In], to)
	mean := a * b * between(source, d.Layers[index].W, d.k, target)
	if l.exposure.Controls != nil {
		mean *= d.exposures[index].ofPatterns[l.exposure.Pattern(from, to)]
	}
	return mean
}

// Tie returns what the draw predicts for a pair in one of the data's layers. With two modes, the pair is one
// node of each, in either order. In a slice of time, it takes both nodes to be present.
func (d *Draw) Tie(layer, from, to int) model.Forecast {
	if d.data.Modes.Of(from) == 1 {
		from, to = to, from
	}
	index := d.reported[layer]
	l := &d.layers[index]
	return l.column.Forecast(d.mean(index, int32(from), int32(to))+l.offsetOf(int32(from), int32(to)), d.Layers[index].Scale)
}

// mix averages values by community over a node's slots.
func (d *Draw) mix(node int, values []float64, stride int) (mean float64) {
	rows := d.rows[d.firstSlots[node]:d.firstSlots[node+1]]
	for slot := range rows {
		mean += rows[slot].mix(values, stride)
	}
	return mean / float64(len(rows))
}

// Attribute returns what the draw predicts for a node's attribute, unless that is categorical.
func (d *Draw) Attribute(attribute, node int) model.Forecast {
	p := &d.Attributes[attribute]
	return d.attributes[attribute].column.Forecast(d.mix(node, p.H, 1), p.Scale)
}

// Categories writes the probability of each category of a node's attribute.
func (d *Draw) Categories(dst []float64, attribute, node int) {
	width := len(d.attributes[attribute].frequencies)
	for category := range width {
		dst[category] = d.mix(node, d.Attributes[attribute].H[category:], width)
	}
}

// Membership returns a node's K weights on one side, or in its first slice of time.
func (d *Draw) Membership(side model.Side, node int) []float64 {
	r, weights := &d.rows[d.firstSlots[node]], make([]float64, d.k)
	if d.sided {
		r = &d.rows[d.slotAt(int32(node), int(side))]
	}
	for x, community := range r.communities[:r.size] {
		weights[community] = float64(r.weights[x])
	}
	return weights
}
