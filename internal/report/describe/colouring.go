package describe

import (
	"math"
	"slices"
	"strconv"

	"piham/internal/base/phrase"
	"piham/model"
)

// A Colouring sorts the nodes into the few classes of an attribute that a picture can tell apart.
type Colouring struct {
	Title string
	Names []string // by class
	Sizes []int    // by class
	Of    []int32  // by node: its class, or Unclassed
	// Ordered says that the classes are a number's quartiles, the lowest first.
	Ordered bool
	// Rest names the nodes that are Unclassed; "" if there are none.
	Rest string
}

// Unclassed is the class of a node whose value is blank, or a rare category.
const Unclassed = -1

// NewColouring keeps an attribute's commonest categories, or cuts a number into its quartiles.
func NewColouring(attribute *model.Attribute) *Colouring {
	const mostClasses = 9
	c := &Colouring{Title: attribute.Name}
	categories := attribute.Categories
	if attribute.Distribution == model.Bernoulli {
		categories = []string{"0", "1"}
	}
	if categories == nil {
		c.Names, c.Of = Quartiles(attribute.Values)
		c.Ordered = true
	} else {
		c.keepCommonest(attribute.Values, categories, mostClasses)
	}
	c.Sizes = make([]int, len(c.Names))
	for _, class := range c.Of {
		if class != Unclassed {
			c.Sizes[class]++
		}
	}
	rare := len(categories) - len(c.Names)
	switch blank := attribute.Missing() > 0; {
	case rare > 0 && blank:
		c.Rest = phrase.Thousands(rare) + " more, or blank"
	case rare > 0:
		c.Rest = phrase.Thousands(rare) + " more"
	case blank:
		c.Rest = "blank"
	}
	return c
}

// CommonestFirst orders that many categories by how many of the values they have.
func CommonestFirst(values []float64, categories int) []int {
	counts := make([]int, categories)
	for _, value := range values {
		if !math.IsNaN(value) {
			counts[int(value)]++
		}
	}
	return Descending(counts)
}

func (c *Colouring) keepCommonest(values []float64, categories []string, most int) {
	kept := CommonestFirst(values, len(categories))[:min(len(categories), most)]
	for _, category := range kept {
		c.Names = append(c.Names, categories[category])
	}
	c.Of = slices.Repeat([]int32{Unclassed}, len(values))
	for node, value := range values {
		if !math.IsNaN(value) {
			c.Of[node] = int32(slices.Index(kept, int(value)))
		}
	}
}

// Quartiles gives each node the quarter of the values in which its own lies, or
// Unclassed, and names the quarters by their ranges. Equal values can leave fewer than four.
func Quartiles(values []float64) (names []string, of []int32) {
	sorted := slices.DeleteFunc(slices.Sorted(slices.Values(values)), math.IsNaN)
	var tops []float64
	for quarter := 1; quarter <= 4 && len(sorted) > 0; quarter++ {
		tops = append(tops, sorted[(quarter*len(sorted)-1)/4])
	}
	tops = slices.Compact(tops)
	text := func(x float64) string { return strconv.FormatFloat(x, 'g', 6, 64) }
	for _, top := range tops {
		name := text(top)
		if sorted[0] < top {
			name = text(sorted[0]) + " to " + name
		}
		names, sorted = append(names, name), slices.DeleteFunc(sorted, func(x float64) bool { return x <= top })
	}
	of = slices.Repeat([]int32{Unclassed}, len(values))
	for node, value := range values {
		if quarter, _ := slices.BinarySearch(tops, value); !math.IsNaN(value) {
			of[node] = int32(quarter)
		}
	}
	return names, of
}
