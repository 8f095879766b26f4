package tabs

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/model"
	"piham/ui/internal/draw"
	"piham/ui/internal/widget"
	"piham/ui/internal/words"
)

// Layers writes the layers of the data.
type Layers struct{ data *model.Dataset }

// Name returns the name of a layer, or of describe.AllLayers.
func (ls Layers) Name(layer int) string {
	switch {
	case len(ls.data.Layers) == 1:
		layer = 0
	case layer == describe.AllLayers:
		return "all layers"
	}
	return safetext.Terminal(ls.data.Layers[layer].Name)
}

// Keys steps through the layers and then all of them together.
func (ls Layers) Keys(layer *int) []widget.Binding {
	if len(ls.data.Layers) < 2 {
		return nil
	}
	step := func(by int) { *layer = widget.Cycle(*layer+1, by, len(ls.data.Layers)+1) - 1 }
	noun := "layer"
	if ls.data.Layers[0].Slice != nil {
		noun = "slice"
	}
	return []widget.Binding{widget.BindBrackets(noun, "show one "+noun+" or all", step)}
}

// Mixing says how far the ties of a layer, or of all, stay within communities.
func (ls Layers) Mixing(summary *describe.Summary, layer int) string {
	m := summary.Ties
	if layer != describe.AllLayers {
		m = summary.Layers[layer]
	}
	if m.Ties == 0 {
		return "There are no ties."
	}
	ties := phrase.Count(m.Ties, "tie")
	if layer != describe.AllLayers && ls.data.TiesOf(layer).Measure {
		ties = phrase.Count(m.Ties, "pair") + " above the mean"
	}
	return fmt.Sprintf("Of its %s, %s lie within a community; by chance %s would.",
		ties, words.Percent(m.Inside), words.Percent(m.Chance))
}

// Attributes writes the attributes of the data, and their values.
type Attributes struct {
	theme *draw.Theme
	all   []model.Attribute
	// NameWidth and CategoryWidth are the cells that the longest names need.
	NameWidth, CategoryWidth int
}

func newAttributes(t *draw.Theme, data *model.Dataset) Attributes {
	as := Attributes{theme: t, all: data.Attributes}
	as.NameWidth = draw.Widest(len(as.all), as.Name)
	for _, attribute := range as.all {
		as.CategoryWidth = max(as.CategoryWidth, draw.Longest(attribute.Categories, safetext.Terminal))
	}
	return as
}

// Name returns an attribute's name.
func (as Attributes) Name(attribute int) string { return safetext.Terminal(as.all[attribute].Name) }

// Category returns the name of one of an attribute's categories.
func (as Attributes) Category(attribute, category int) string {
	return safetext.Terminal(as.all[attribute].Categories[category])
}

// IsShare reports whether an attribute's means are shares of the nodes.
func (as Attributes) IsShare(attribute int) bool {
	d := as.all[attribute].Distribution
	return d == model.Categorical || d == model.Bernoulli
}

// Mean writes a mean of an attribute.
func (as Attributes) Mean(attribute int, mean float64) string {
	if as.IsShare(attribute) {
		return words.Percent(mean)
	}
	return words.Figure(mean)
}

// Value writes one value of an attribute: a number or a category's name.
func (as Attributes) Value(attribute int, value float64) string {
	switch {
	case math.IsNaN(value):
		return as.theme.Muted.Paint("blank")
	case as.all[attribute].Categories != nil:
		return as.Category(attribute, int(value))
	}
	return words.Datum(value)
}

// SelfEvident reports whether a value means something without its attribute's name, as "Boston" does.
func SelfEvident(value string) bool {
	_, err := strconv.ParseFloat(value, 64)
	vague := []string{"yes", "true", "false", "other", "none", "unknown", "high", "medium", "low"}
	return err != nil && draw.Width(value) > 2 && !slices.Contains(vague, strings.ToLower(value))
}
