package compare

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"piham/internal/report/describe"
	"piham/model"
)

// none is the main group of a node that has no label.
const none = -1

// A Grouping says which groups each node is in. They may be communities or labels.
type Grouping struct {
	Title string    // what the groups are, such as an attribute's name
	Names []string  // by group
	Main  []int32   // by node: its one group, or none
	All   [][]int32 // by node: every group that it belongs to

	// Numbers holds the values of a numeric attribute, NaN where blank; nil for other groups.
	Numbers []float64
	strays  func(node int) bool // of a fit: the nodes whose community rests on nothing
}

// placedIn returns a node's main group, or none for a stray.
func (g *Grouping) placedIn(node int) int32 {
	if g.strays != nil && g.strays(node) {
		return none
	}
	return g.Main[node]
}

// ValueOf writes a labelled node's number, or else its main label.
func (g *Grouping) ValueOf(node int) string {
	if g.Numbers != nil {
		return strconv.FormatFloat(g.Numbers[node], 'g', 8, 64)
	}
	return g.Names[g.Main[node]]
}

// OfFit groups the nodes by a fit's communities. One without a name goes by its number.
func OfFit(title string, partition *describe.Partition, cover *describe.Cover, names []string) *Grouping {
	g := &Grouping{Title: title, Main: partition.Community, All: make([][]int32, len(cover.Of)), strays: partition.IsStray}
	for c := range partition.Sizes {
		name := strconv.Itoa(c + 1)
		if c < len(names) && names[c] != "" {
			name = names[c]
		}
		g.Names = append(g.Names, name)
	}
	for node, own := range cover.Of {
		for _, m := range own {
			g.All[node] = append(g.All[node], int32(m.Community))
		}
	}
	return g
}

// canGroup reports whether an attribute's values can serve as labels: categories, or whole numbers.
func canGroup(attribute *model.Attribute) bool {
	fractional := func(value float64) bool { return !math.IsNaN(value) && value != math.Round(value) }
	return !slices.ContainsFunc(attribute.Values, fractional)
}

// OfAttribute groups the nodes by an attribute's categories. A number is kept too, and
// groups them by its different values if those are whole, and otherwise by its quartiles.
func OfAttribute(attribute *model.Attribute) *Grouping {
	var names []string
	var labels [][]int32
	if canGroup(attribute) {
		names, labels = distinctValues(attribute)
	} else {
		names, labels = quartiles(attribute.Values)
	}
	g := ofLabels(attribute.Name, names, labels)
	if attribute.Distribution != model.Categorical && attribute.Distribution != model.Bernoulli {
		g.Numbers = attribute.Values
	}
	return g
}

func distinctValues(attribute *model.Attribute) ([]string, [][]int32) {
	values := slices.DeleteFunc(slices.Clone(attribute.Values), math.IsNaN)
	slices.Sort(values)
	values = slices.Compact(values)
	names := make([]string, len(values))
	for label, value := range values {
		names[label] = strconv.FormatFloat(value, 'f', -1, 64)
		if attribute.Distribution == model.Categorical {
			names[label] = attribute.Categories[int(value)]
		}
	}
	labels := make([][]int32, len(attribute.Values))
	for node, value := range attribute.Values {
		if label, found := slices.BinarySearch(values, value); found {
			labels[node] = []int32{int32(label)}
		}
	}
	return names, labels
}

// OfGroups groups that many nodes by labels that are given as the nodes of each.
func OfGroups(title string, names []string, members [][]int32, nodes int) *Grouping {
	labels := make([][]int32, nodes)
	for label, group := range members {
		for _, node := range group {
			labels[node] = append(labels[node], int32(label))
		}
	}
	return ofLabels(title, names, labels)
}

// ofLabels groups the nodes by their labels, which are indices into names and
// differ within a node. Of several labels, the main one is that with the fewest
// nodes, since it says most about the node.
func ofLabels(title string, names []string, labels [][]int32) *Grouping {
	sizes := make([]int, len(names))
	for _, own := range labels {
		for _, label := range own {
			sizes[label]++
		}
	}
	rarer := func(a, b int32) int { return cmp.Or(sizes[a]-sizes[b], cmp.Compare(names[a], names[b])) }
	main := slices.Repeat([]int32{none}, len(labels))
	for node, own := range labels {
		if len(own) > 0 {
			main[node] = slices.MinFunc(own, rarer)
		}
	}
	return &Grouping{Title: title, Names: names, Main: main, All: labels}
}

// has reports whether a group is one of a node's.
func (g *Grouping) has(node, group int) bool {
	return int(g.Main[node]) == group || slices.Contains(g.All[node], int32(group))
}
