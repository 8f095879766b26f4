package describe

import (
	"fmt"
	"math"
	"strconv"
)

// Share writes a share or one of its bounds as "0.31"; "" for NaN. It rounds the
// eight digits of the run's tables, so that the two never differ in the last place.
func Share(share float64) string {
	if math.IsNaN(share) || math.IsInf(share, 0) {
		return ""
	}
	return strconv.FormatFloat(asInTables(share), 'f', 2, 64)
}

// Sure writes the probability of a node's main community. No number of draws can show it to be 100%.
func Sure(probability float64) string { return Percent(min(probability, 0.999)) }

func asInTables(x float64) float64 {
	written, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', 8, 64), 64) // it reads what it writes
	return written
}

// Percent writes a share as "31%", and never rounds some to none or most to all; "" for NaN.
func Percent(share float64) string {
	switch {
	case math.IsNaN(share) || math.IsInf(share, 0):
		return ""
	case share > 0 && share < 0.005:
		return "<1%"
	case share < 1 && share >= 0.995:
		return ">99%"
	}
	return fmt.Sprintf("%.0f%%", 100*asInTables(share))
}
