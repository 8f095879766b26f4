package guess

import (
	"math"
	"slices"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/text"
	"piham/loaders/internal/ties"
)

// Codes returns the values of a layer that are likelier codes than amounts, such as Siena's 9 for
// missing and 10 for impossible. Either they lie far from a short scale, or they fill a node's whole row.
func Codes(list *ties.List, nodes int) (codes []float64) {
	const mostValues, lowestCode, fewestNodes = 14, 6, 8
	var values []float64 // few enough to search, which is quicker than a map
	for _, value := range list.Values {
		if value == 0 || value == 1 || math.IsNaN(value) || slices.Contains(values, value) {
			continue
		}
		if len(values) == mostValues || value != math.Trunc(value) {
			return nil
		}
		values = append(values, value)
	}
	top := 1.0 // of the scale 1, 2 and so on
	for slices.Contains(values, top+1) {
		top++
	}
	slices.Sort(values)
	apart := keep(values, func(value float64) bool { return value < 0 || value > top })
	isCode := func(value float64) bool {
		return text.OnlyOf(diag.Exact(value), "-9") && (value != 9 || top == 1) ||
			top == 1 && (value == 10 || value == 11)
	}
	scaled := slices.Contains(list.Values, 1) && list.Len() >= fewestNodes && allOf(apart, isCode)
	for _, value := range values {
		fillsRow := value >= lowestCode && value >= top && nodes >= fewestNodes && list.Len() >= nodes-1 &&
			longestRow(list, nodes, value) >= nodes-1
		if fillsRow || scaled && slices.Contains(apart, value) {
			codes = append(codes, value)
		}
	}
	return codes
}

// longestRow returns the most ties of one value that any node sends.
func longestRow(list *ties.List, nodes int, value float64) int {
	sent := make([]int, nodes)
	for i, from := range list.From {
		if list.Values[i] == value {
			sent[from]++
		}
	}
	return slices.Max(sent)
}

// SuspectCode returns a value of a numeric attribute that looks like a code for no answer, such as
// -9 among amounts that are never negative or 999 among ages; "" if there is none.
func SuspectCode(a *Attribute) string {
	if a.Kind != Numbers || len(a.Levels) < 3 {
		return ""
	}
	least, most := math.Inf(1), math.Inf(-1) // but for the two extremes
	for _, code := range a.Codes {
		if code < 0 {
			continue
		}
		if value := a.Numbers[code]; value != a.Profile.Min && value != a.Profile.Max {
			least, most = min(least, value), max(most, value)
		}
	}
	nines := func(value float64) bool { return value == 9 || value == 99 || value == 999 || value == 9999 }
	switch p := a.Profile; {
	case nines(-p.Min) && least >= 0:
		return diag.Exact(p.Min)
	case nines(p.Max) && p.Max > 9 && p.Max > 4*most:
		return diag.Exact(p.Max)
	}
	return ""
}
