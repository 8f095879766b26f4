package export

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/internal/report/figure"
	"piham/model"
)

// nodeTable has one row per node. Scripts count on the order of its columns, so new ones go last.
func nodeTable(f *findings) *table {
	t := &table{name: "nodes", rows: len(f.Data.Nodes)}
	t.addText("node", func(node int) string { return f.Data.Nodes[node] })
	if f.Data.Labels != nil {
		t.addText("label", func(node int) string { return f.Data.Labels[node] })
	}
	t.addOrdinal("community", f.main)
	t.addText("community_name", func(node int) string { return f.Name(f.main(node)) })
	t.addText("color", func(node int) string { return figure.Hex(f.Colour(f.main(node))) })
	t.addNumber("membership", estimated, func(node int) float64 { return f.partition.Homes[node].Share })
	t.sides = func(node int) [2]inference.Row {
		return [2]inference.Row{f.Result.Row(model.Out, node), f.Result.Row(model.In, node)}
	}
	if len(f.Result.Sides) == 1 {
		addSide(t, "", f.Result, model.Out)
	} else {
		addSide(t, "out_", f.Result, model.Out)
		addSide(t, "in_", f.Result, model.In)
	}

	last := lastColumns(f)
	names := takenNames(slices.Concat(t.columns, last))
	addUsersColumns(t, f.Data, names)
	t.columns = append(t.columns, last...)
	addAttributes(t, f.Data.Ignored, names)
	return t
}

// addSide adds one side's columns. Those that were not computed are blank, so
// that a script finds the same columns after any fit.
func addSide(t *table, prefix string, result *inference.Result, side model.Side) {
	byCommunity := func(name string, values func(*inference.Row) []float64) {
		for c := range result.K {
			t.columns = append(t.columns, column{
				name:   fmt.Sprintf("%s%s_%d", prefix, name, c+1),
				number: func(r *record) float64 { return describe.Entry(values(&r.sides[side]), c) },
			})
		}
	}
	byCommunity("membership", func(r *inference.Row) []float64 { return r.Value })
	byCommunity("low", func(r *inference.Row) []float64 { return r.Low })
	byCommunity("high", func(r *inference.Row) []float64 { return r.High })
	byNode := func(name string, values []float64) {
		t.addNumber(prefix+name, estimated, func(node int) float64 { return describe.Entry(values, node) })
	}
	m := result.Side(side)
	byNode("overlap", m.Overlap)
	byNode("barycenter_variance", m.BarycenterVariance)
	byNode("agreement", m.Agreement)
}

// addUsersColumns adds the attributes and the coordinates as they were read.
func addUsersColumns(t *table, data *model.Dataset, names columnNames) {
	addAttributes(t, data.Attributes, names)
	if at := data.Coordinates; at != nil {
		t.addNumber(names.claim(at.XName), measured, func(node int) float64 { return at.X[node] })
		t.addNumber(names.claim(at.YName), measured, func(node int) float64 { return at.Y[node] })
	}
}

func addAttributes(t *table, attributes []model.Attribute, names columnNames) {
	for _, attribute := range attributes {
		name := names.claim(attribute.Name)
		if attribute.Categories == nil {
			t.addNumber(name, measured, func(node int) float64 { return attribute.Values[node] })
			continue
		}
		t.addText(name, func(node int) string {
			if value := attribute.Values[node]; !math.IsNaN(value) {
				return attribute.Categories[int(value)]
			}
			return ""
		})
	}
}

// lastColumns are those that follow the user's own.
func lastColumns(f *findings) []column {
	// listing joins one word for each community that a node belongs to.
	listing := func(word func(inference.Member) string) func(node int) string {
		return func(node int) string {
			var words []string
			for _, member := range f.cover.Of[node] {
				words = append(words, word(member))
			}
			return strings.Join(words, ";")
		}
	}
	var t table
	homes := f.partition.Homes
	t.addNumber("community_probability", estimated, func(node int) float64 { return homes[node].Probability })
	t.addNumber("node_activity", estimated, func(node int) float64 { return homes[node].Activity })
	t.addText("member_of", listing(func(m inference.Member) string { return strconv.Itoa(m.Community + 1) }))
	t.addText("member_strengths", listing(func(m inference.Member) string { return estimated.format(m.Strength) }))
	if f.Data.Features != nil {
		t.addText("community_features", func(node int) string { return f.features[f.main(node)] })
	}
	t.addNumber("layout_x", measured, func(node int) float64 { return f.positions.X[node] })
	t.addNumber("layout_y", measured, func(node int) float64 { return f.positions.Y[node] })
	if f.Data.Modes != nil {
		t.addOrdinal("mode", f.Data.Modes.Of)
	}
	t.addText("placed_by", func(node int) string { return string(homes[node].PlacedBy) })
	t.addNumber("membership_low", estimated, func(node int) float64 { return homes[node].Low })
	t.addNumber("membership_high", estimated, func(node int) float64 { return homes[node].High })
	return t.columns
}

// columnNames is the set of names in use, in lower case.
type columnNames map[string]bool

// takenNames holds the columns' names, and those to which readers of GraphML and GEXF give a meaning of their own.
func takenNames(columns []column) columnNames {
	names := columnNames{}
	for _, name := range []string{"", "id", "label", "r", "g", "b", "viz", "pid", "node_for_adding"} {
		names[name] = true
	}
	for _, c := range columns {
		names[c.name] = true
	}
	return names
}

// claim returns a name for the user's column that no other column has, in any letter case.
func (names columnNames) claim(name string) string {
	for names[strings.ToLower(name)] {
		name = "attribute_" + name
	}
	names[strings.ToLower(name)] = true
	return name
}
