package exposure

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"piham/model"
)

// The resolution of controls that are not categories.
const (
	// numberGroups is how many equal groups of nodes a number is cut into; a node reads a pool for each.
	numberGroups = 12
	// differenceBins is how many levels the difference between two such groups has.
	differenceBins = 6
	// valueBins is the most levels of a layer's values, and tiesPerBin the fewest ties that a factor rests on.
	valueBins, tiesPerBin = 12, 50
)

// A Control is a column that explains ties. Each pair has one of its levels; the first is the reference.
type Control struct {
	Name   string
	Levels []string

	category []int32 // of a categorical attribute, by node; -1 if blank

	group  []int32 // of a number, by node
	groups int
	level  []int // by group × groups + group

	layer  *model.Layer
	sparse bool      // level 0 is for the pairs without a value
	cuts   []float64 // where each further bin of the layer's values begins
}

// Controls returns those of a data set: the attributes, and then the layers.
func Controls(data *model.Dataset) []*Control {
	var controls []*Control
	for i := range data.Attributes {
		switch a := &data.Attributes[i]; {
		case !a.Control:
		case a.Distribution == model.Categorical || a.Distribution == model.Bernoulli:
			controls = append(controls, categoryControl(a))
		default:
			controls = append(controls, numberControl(a))
		}
	}
	for i := range data.Layers {
		if data.Layers[i].Control {
			controls = append(controls, layerControl(data, i))
		}
	}
	return controls
}

func categoryControl(a *model.Attribute) *Control {
	c := &Control{Name: a.Name, Levels: []string{"different", "same"}, category: make([]int32, len(a.Values))}
	for node, value := range a.Values {
		c.category[node] = -1
		if !math.IsNaN(value) {
			c.category[node] = int32(value)
		}
	}
	return c
}

// numberControl cuts the nodes into groups, and the differences between the groups' means into bins.
// The last group holds the blanks.
func numberControl(a *model.Attribute) *Control {
	cuts := quantileCuts(slices.DeleteFunc(slices.Clone(a.Values), math.IsNaN), numberGroups)
	blank := len(cuts) + 1
	c := &Control{Name: a.Name, group: make([]int32, len(a.Values)), groups: blank + 1}
	means, sizes := make([]float64, blank), make([]float64, blank)
	for node, value := range a.Values {
		c.group[node] = int32(blank)
		if !math.IsNaN(value) {
			group := binOf(cuts, value)
			sizes[group]++
			means[group] += (value - means[group]) / sizes[group]
			c.group[node] = int32(group)
		}
	}
	var differences []float64
	for _, x := range means {
		for _, y := range means {
			differences = append(differences, math.Abs(x-y))
		}
	}
	bins := quantileCuts(differences, differenceBins)
	c.Levels = binNames("difference", bins)
	c.level = slices.Repeat([]int{len(c.Levels)}, c.groups*c.groups)
	for g, x := range means {
		for h, y := range means {
			c.level[g*c.groups+h] = binOf(bins, math.Abs(x-y))
		}
	}
	if a.Missing() > 0 {
		c.Levels = append(c.Levels, "unknown")
	}
	return c
}

// layerControl gives each bin of a layer's values about as many ties, so that the bins are narrow where the ties are.
func layerControl(data *model.Dataset, index int) *Control {
	layer := &data.Layers[index]
	c := &Control{Name: layer.Name, layer: layer, sparse: !layer.UnlistedMissing && !data.TiesOf(index).Measure}
	var values []float64
	for _, tied := range data.TieLayers() {
		data.TiesOf(tied).Each(func(from, to int32) {
			if value, observed := layer.Value(int(from), int(to)); observed && (value != 0 || !c.sparse) {
				values = append(values, value)
			}
		})
	}
	c.cuts = quantileCuts(values, min(len(values)/tiesPerBin, valueBins))
	c.Levels = binNames("value", c.cuts)
	if c.sparse {
		if len(c.cuts) == 0 {
			c.Levels[0] = "tied"
		}
		c.Levels = slices.Insert(c.Levels, 0, "not tied")
	}
	return c
}

// quantileCuts returns where each of that many equal bins begins, but for the first and for empty ones.
// It sorts the values.
func quantileCuts(values []float64, bins int) (cuts []float64) {
	slices.Sort(values)
	for bin := 1; bin < bins && len(values) > 0; bin++ {
		if cut := values[bin*len(values)/bins]; cut > values[0] {
			cuts = append(cuts, cut)
		}
	}
	return slices.Compact(cuts)
}

func binOf(cuts []float64, value float64) int {
	return sort.Search(len(cuts), func(i int) bool { return cuts[i] > value })
}

func binNames(of string, cuts []float64) []string {
	if len(cuts) == 0 {
		return []string{"any " + of}
	}
	names := []string{fmt.Sprintf("%s below %.3g", of, cuts[0])}
	for i, cut := range cuts[1:] {
		names = append(names, fmt.Sprintf("%s %.3g to %.3g", of, cuts[i], cut))
	}
	return append(names, fmt.Sprintf("%s %.3g or more", of, cuts[len(cuts)-1]))
}

// levelOfNodes returns the level that follows from the two nodes alone: for a layer, the reference.
func (c *Control) levelOfNodes(from, to int32) int {
	switch {
	case c.group != nil:
		return c.level[int(c.group[from])*c.groups+int(c.group[to])]
	case c.category != nil && c.category[from] >= 0 && c.category[from] == c.category[to]:
		return 1
	}
	return 0
}

// levelOfPair returns a pair's level. One without direction takes the higher of its two orientations.
func (c *Control) levelOfPair(from, to int32, directed bool) int {
	if c.layer == nil {
		return c.levelOfNodes(from, to)
	}
	if !directed && c.layer.Directed {
		return max(c.levelOfPair(from, to, true), c.levelOfPair(to, from, true))
	}
	value, observed := c.layer.Value(int(from), int(to))
	switch {
	case !observed || c.sparse && value == 0:
		return 0
	case c.sparse:
		return 1 + binOf(c.cuts, value)
	}
	return binOf(c.cuts, value)
}
