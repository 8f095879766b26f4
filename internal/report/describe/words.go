package describe

import (
	"fmt"

	"piham/internal/base/phrase"
)

// Percent writes a share as "31%", and never rounds some to none or most to all.
func Percent(share float64) string {
	switch {
	case share > 0 && share < 0.005:
		return "<1%"
	case share < 1 && share >= 0.995:
		return ">99%"
	}
	return fmt.Sprintf("%.0f%%", 100*share)
}

// Grouped is [phrase.Thousands].
func Grouped(count int) string { return phrase.Thousands(count) }

// Counted writes a count with the words that follow one, or any other number.
func Counted(count int, one, many string) string {
	return phrase.Thousands(count) + " " + phrase.Agree(count, one, many)
}
