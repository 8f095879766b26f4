package inference

import (
	"math"
	"math/rand/v2"

	"piham/inference/internal/shape"
	"piham/model"
)

// A checkedColumn gathers the draws' figures for one layer or attribute.
// Different draws may be measured and compared at the same time.
type checkedColumn struct {
	Check
	index     int // among the layers or the attributes
	data      *model.Dataset
	selfPairs bool
	partial   bool    // only some of the nodes are checked
	cells     float64 // how many values were observed

	zeros     model.Pairs // of a binary layer: the pairs that are 0, or a sample of them
	observed  []descriptor
	simulated [][]descriptor // by draw
}

// A descriptor is one figure that describes a column.
type descriptor struct {
	name  string
	value float64
}

// The descriptors' names.
const (
	degreeSpread = "degree spread"
	reciprocity  = "reciprocity"
	clustering   = "clustering"
	dispersion   = "dispersion"
	nonZero      = "share above 0"
	skewness     = "skewness"
	tailWeight   = "tail weight"
)

// How many pairs stand for a layer's zeros, and how many wedges for its clustering.
const (
	sampledZeros   = 2000
	wedgesPerDraw  = 4000
	wedgesObserved = 400000
)

var distanceNames = map[model.Metric]string{
	model.AUC: "log-loss", model.RMSE: "RMSE", model.MAE: "MAE", model.Accuracy: "1 - accuracy",
}

// checkedColumns prepares every column of data, which is whole or a part of it.
func checkedColumns(whole, data *model.Dataset, selfPairs bool, draws int, rng *rand.Rand) (all []*checkedColumn) {
	add := func(check Check, index int) *checkedColumn {
		check.Distance = distanceNames[check.Distribution.Metric()]
		check.ToData, check.ToDraw = make([]float64, draws), make([]float64, draws)
		all = append(all, &checkedColumn{
			Check: check, index: index, data: data, selfPairs: selfPairs, simulated: make([][]descriptor, draws),
		})
		return all[len(all)-1]
	}
	for i := range data.Layers {
		layer := &data.Layers[i]
		c := add(Check{Column: layer.Name, Layer: true, Distribution: layer.Distribution}, i)
		c.partial = layer.UnlistedMissing != whole.Layers[i].UnlistedMissing
		c.cells = c.observedPairs()
		if layer.Distribution.Metric() == model.AUC {
			c.sampleZeros(layer, rng)
		}
	}
	for i, attribute := range data.Attributes {
		column := add(Check{Column: attribute.Name, Distribution: attribute.Distribution}, i)
		column.cells = float64(len(data.Nodes) - attribute.Missing())
	}
	for _, c := range all {
		c.observed = c.descriptors(data, wedgesObserved, rng)
	}
	return all
}

func (c *checkedColumn) counts(from, to int32) bool { return from != to || c.selfPairs }

func (c *checkedColumn) observedPairs() float64 {
	pairs := c.data.ObservedPairs(c.index)
	for node := range c.data.Nodes {
		if _, observed := c.data.Value(c.index, node, node); observed && c.selfPairs {
			pairs++
		}
	}
	return pairs
}

// sampleZeros takes every candidate pair if there are few, and random ones otherwise.
func (c *checkedColumn) sampleZeros(layer *model.Layer, rng *rand.Rand) {
	_, sources := c.data.Ends(model.Out)
	firstTarget, nodes := c.data.Ends(model.In)
	targets := int64(nodes - firstTarget)
	candidates := int64(sources) * targets
	if layer.UnlistedMissing {
		candidates = int64(layer.Listed.Len())
	}
	few := candidates <= 3*sampledZeros
	for try := int64(0); try < min(candidates, 1000*sampledZeros) && (few || c.zeros.Len() < sampledZeros); try++ {
		pick := try
		if !few {
			pick = rng.Int64N(candidates)
		}
		from, to := int32(pick/targets), int32(firstTarget)+int32(pick%targets)
		if layer.UnlistedMissing {
			from, to = layer.Listed.From[pick], layer.Listed.To[pick]
		}
		value, observed := layer.Value(int(from), int(to))
		if observed && value == 0 && c.counts(from, to) && (layer.Directed || from <= to) {
			c.zeros.From, c.zeros.To = append(c.zeros.From, from), append(c.zeros.To, to)
		}
	}
}

// A cell is one observed value. In an attribute, from and to are both the node.
type cell struct {
	from, to int32
	value    float64
}

// key orders cells as a layer lists them.
func (x cell) key() int64 { return int64(x.from)<<32 | int64(x.to) }

// cellsOf returns the number of places in the column of data, and a function that
// reads one, unless it does not count. Zeros that a layer does not list have no
// place. A log-normal column is read as logarithms.
func (c *checkedColumn) cellsOf(data *model.Dataset) (int, func(place int) (cell, bool)) {
	scale := func(value float64) float64 {
		if c.Distribution == model.LogNormal {
			return math.Log(max(min(value, math.MaxFloat64), math.SmallestNonzeroFloat64))
		}
		return value
	}
	if !c.Layer {
		values := data.Attributes[c.index].Values
		return len(values), func(node int) (cell, bool) {
			return cell{int32(node), int32(node), scale(values[node])}, !math.IsNaN(values[node])
		}
	}
	layer := &data.Layers[c.index]
	return len(layer.Values), func(e int) (cell, bool) {
		from, to := layer.Listed.From[e], layer.Listed.To[e]
		return cell{from, to, scale(layer.Values[e])}, c.counts(from, to)
	}
}

func (c *checkedColumn) measure(r replica, rng *rand.Rand) {
	c.simulated[r.draw] = c.descriptors(r.data, wedgesPerDraw, rng)
}

// descriptors gives the shape of a column's values and, in a layer, of its ties.
func (c *checkedColumn) descriptors(data *model.Dataset, wedges int, rng *rand.Rand) (all []descriptor) {
	metric := c.Distribution.Metric()
	places, read := c.cellsOf(data)
	var values shape.Values
	if metric == model.MAE || metric == model.RMSE {
		values = shape.OfValues(places, c.cells, func(place int) (float64, bool) {
			x, ok := read(place)
			return x.value, ok
		})
	}
	if c.Layer {
		// Among real numbers, a tie is a value that stands out: a standard deviation above the mean.
		layer, threshold := &data.Layers[c.index], 0.0
		if metric == model.RMSE {
			threshold = values.Mean + math.Sqrt(values.Variance)
		}
		ties := shape.OfTies(len(data.Nodes), places, func(e int) (int32, int32, bool) {
			x, _ := read(e)
			return x.from, x.to, x.value > threshold
		}, wedges, rng)
		all = append(all, descriptor{degreeSpread, ties.DegreeSpread})
		if layer.Directed {
			all = append(all, descriptor{reciprocity, ties.Reciprocity})
		}
		if data.Modes == nil { // two modes have no triangles
			all = append(all, descriptor{clustering, ties.Clustering})
		}
	}
	switch metric {
	case model.MAE:
		all = append(all, descriptor{dispersion, values.Dispersion}, descriptor{nonZero, values.NonZero})
	case model.RMSE:
		all = append(all, descriptor{skewness, values.Skewness}, descriptor{tailWeight, values.Kurtosis})
	}
	return all
}

// compare records a replica's distances to the data and to another replica.
func (c *checkedColumn) compare(r replica, other *model.Dataset) {
	var toData, toDraw float64
	if c.Distribution.Metric() == model.AUC {
		toData, toDraw = c.logLosses(r.point, other)
	} else {
		toData, toDraw = c.difference(r.data, c.data), c.difference(r.data, other)
	}
	c.ToData[r.draw], c.ToDraw[r.draw] = finite(toData), finite(toDraw)
}

// finite stands a huge number in for one that overflowed.
func finite(x float64) float64 {
	const huge = 1e100
	if math.IsNaN(x) {
		return huge
	}
	return max(-huge, min(x, huge))
}

// difference returns the column's MAE, RMSE or share of unequal categories between two data sets.
func (c *checkedColumn) difference(a, b *model.Dataset) float64 {
	placesA, readA := c.cellsOf(a)
	placesB, readB := c.cellsOf(b)
	metric, sum := c.Distribution.Metric(), 0.0
	for i, j := 0, 0; i < placesA || j < placesB; {
		x, y := cell{from: math.MaxInt32}, cell{from: math.MaxInt32}
		var countsX, countsY bool
		if i < placesA {
			x, countsX = readA(i)
		}
		if j < placesB {
			y, countsY = readB(j)
		}
		gap := 0.0
		if x.key() <= y.key() {
			if countsX {
				gap += x.value
			}
			i++
		}
		if y.key() <= x.key() {
			if countsY {
				gap -= y.value
			}
			j++
		}
		switch {
		case metric == model.RMSE:
			sum += gap * gap
		case metric == model.MAE:
			sum += math.Abs(gap)
		case gap != 0:
			sum++
		}
	}
	mean := sum / max(c.cells, 1)
	if metric == model.RMSE {
		return math.Sqrt(mean)
	}
	return mean
}

// logLosses scores the data and another replica by a draw's probabilities. Only
// the sum over the data's zeros is estimated, and it is common to both.
func (c *checkedColumn) logLosses(point point, other *model.Dataset) (toData, toDraw float64) {
	chance := func(from, to int32) float64 {
		const least = 1e-15
		var forecast model.Forecast
		if c.Layer {
			forecast = point.Tie(c.index, int(from), int(to))
		} else {
			forecast = point.Attribute(c.index, int(from))
		}
		return max(least, min(forecast.Mean(), 1-least))
	}
	var ones, gain float64 // gain: how much better the data's ones score than the other's
	places, read := c.cellsOf(c.data)
	for place := range places {
		if x, ok := read(place); ok && x.value != 0 {
			p := chance(x.from, x.to)
			ones++
			toData -= math.Log(p)
			gain += math.Log(p / (1 - p))
		} else if ok && !c.Layer {
			toData -= math.Log1p(-chance(x.from, x.to))
		}
	}
	for e, from := range c.zeros.From {
		toData -= math.Log1p(-chance(from, c.zeros.To[e])) * (c.cells - ones) / float64(c.zeros.Len())
	}
	places, read = c.cellsOf(other)
	for place := range places {
		if x, ok := read(place); ok && x.value != 0 {
			p := chance(x.from, x.to)
			gain -= math.Log(p / (1 - p))
		}
	}
	return toData / max(c.cells, 1), max(toData+gain, 0) / max(c.cells, 1)
}
