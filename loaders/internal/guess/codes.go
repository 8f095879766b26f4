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
	var counts [mostValues]int
	for _, value := range list.Values {
		if value == 0 || value == 1 || math.IsNaN(value) {
			continue
		}
		i := slices.Index(values, value)
		if i < 0 {
			if len(values) == mostValues || value != math.Trunc(value) {
				return nil
			}
			i, values = len(values), append(values, value)
		}
		counts[i]++
	}
	uses := map[float64]int{}
	for i, value := range values {
		uses[value] = counts[i]
	}
	top := 1.0 // of the scale 1, 2 and so on
	for uses[top+1] > 0 {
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
		fillsRow := value >= lowestCode && value >= top && nodes >= fewestNodes && uses[value] >= nodes-1 &&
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
