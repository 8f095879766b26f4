package nodes

import (
	"fmt"

	"piham/internal/report/describe"
	"piham/ui/internal/draw"
	"piham/ui/internal/words"
)

// ownAttributes lists the attributes that describe the node's mode.
func ownAttributes(c *card) (attributes []int) {
	for a := range c.Data.Attributes {
		if c.Data.Modes == nil || c.Data.Describes(a, c.Data.Modes.Of(c.node)) {
			attributes = append(attributes, a)
		}
	}
	return attributes
}

// attributeTable puts a node's attributes, from the first given, beside what its communities predict.
func attributeTable(c *card, first, width, height int) []string {
	attributes := ownAttributes(c)
	if len(attributes) == 0 {
		return nil
	}
	valueWidth := min(max(c.Attributes.CategoryWidth+1, 7), width/4)
	nameWidth := max(min(c.Attributes.NameWidth+1, width-2*valueWidth-8), len("attribute"))
	lines := []string{c.Rule(draw.Pad("attribute", nameWidth)+" "+draw.Pad("value", valueWidth)+" predicted", width)}
	for n := first; n < len(attributes) && len(lines) < height; n++ {
		left := len(attributes) - n
		if len(lines) == height-1 && left > 1 {
			return append(lines, c.Muted.Paint(fmt.Sprintf("and %d more", left)))
		}
		a := attributes[n]
		name := c.Muted.Paint(draw.Pad(c.Attributes.Name(a), nameWidth))
		value := draw.Pad(c.Attributes.Value(a, c.Data.Attributes[a].Values[c.node]), valueWidth)
		lines = append(lines, name+" "+value+" "+predicted(c, a, width-nameWidth-valueWidth-2))
	}
	return lines
}

// predicted writes the expected value, or the likeliest categories with their chances.
func predicted(c *card, attribute, width int) string {
	const negligible = 0.05
	expected := describe.Expected(c.Data, c.Fit.Result, attribute, c.node)
	if c.Data.Attributes[attribute].Categories == nil {
		return c.Attributes.Mean(attribute, expected[0])
	}
	text := ""
	for _, category := range describe.Descending(expected) {
		chance := ": " + words.Percent(expected[category])
		item := draw.Clip(c.Attributes.Category(attribute, category), width-draw.Width(chance)) + chance
		if text != "" {
			item = c.Muted.Paint(", " + item)
		}
		if draw.Width(text+item) > width || text != "" && expected[category] < negligible {
			break
		}
		text += item
	}
	return text
}
