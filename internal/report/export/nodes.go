package export

import (
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"piham/inference"
	"piham/internal/report/describe"
)

// nodeTable has one row per node: its id, its main community, each side's
// memberships with their uncertainty, and its own attributes.
func nodeTable(fit *Fit, partition *describe.Partition) *table {
	data, result := fit.Data, fit.Result
	main := func(node int) int { return int(partition.Community[node]) }
	t := &table{name: "nodes", rows: len(data.Nodes)}
	t.addText("node", func(node int) string { return data.Nodes[node] })
	if data.Labels != nil {
		t.addText("label", func(node int) string { return data.Labels[node] })
	}
	t.addOrdinal("community", main)
	t.addText("community_name", func(node int) string { return fit.name(main(node)) })
	t.addText("color", func(node int) string { return hex(fit.colour(main(node))) })
	t.addNumber("membership", estimated, func(node int) float64 {
		at := node*result.K + main(node)
		return (result.Sides[0].Value[at] + result.Sides[len(result.Sides)-1].Value[at]) / 2
	})
	for side := range result.Sides {
		prefix := []string{"out_", "in_"}[side]
		if len(result.Sides) == 1 {
			prefix = ""
		}
		t.addSide(prefix, &result.Sides[side], result.K)
	}

	for _, attribute := range data.Attributes {
		name := t.freeName(attribute.Name)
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
	if at := data.Coordinates; at != nil {
		t.addNumber(t.freeName(at.XName), measured, func(node int) float64 { return at.X[node] })
		t.addNumber(t.freeName(at.YName), measured, func(node int) float64 { return at.Y[node] })
	}
	return t
}

// addSide adds one side's columns. Those that were not computed are blank, so
// that a script finds the same columns after any fit.
func (t *table) addSide(prefix string, m *inference.Memberships, k int) {
	add := func(name string, values []float64, stride, offset int) {
		t.addNumber(prefix+name, estimated, func(node int) float64 {
			if values == nil {
				return math.NaN()
			}
			return values[node*stride+offset]
		})
	}
	for _, group := range []struct {
		name   string
		values []float64
	}{{"membership", m.Value}, {"low", m.Low}, {"high", m.High}} {
		for c := range k {
			add(fmt.Sprintf("%s_%d", group.name, c+1), group.values, k, c)
		}
	}
	add("overlap", m.Overlap, 1, 0)
	add("barycenter_variance", m.BarycenterVariance, 1, 0)
	add("agreement", m.Agreement, 1, 0)
}

// reserved are the names to which readers of GraphML and GEXF give a meaning of their own.
var reserved = []string{"", "id", "label", "r", "g", "b", "viz", "pid", "node_for_adding"}

// freeName returns a name for the user's column that no other column has, in any letter case.
func (t *table) freeName(name string) string {
	same := func(other string) bool { return strings.EqualFold(other, name) }
	for slices.ContainsFunc(reserved, same) || slices.ContainsFunc(t.columns, func(c column) bool { return same(c.name) }) {
		name = "attribute_" + name
	}
	return name
}

func hex(c color.RGBA) string { return fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) }
