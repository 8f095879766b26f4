package describe

import (
	"fmt"
	"strconv"
	"strings"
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

// Grouped writes a count as "12,345".
func Grouped(count int) string {
	if count < 1000 {
		return strconv.Itoa(count)
	}
	return fmt.Sprintf("%s,%03d", Grouped(count/1000), count%1000)
}

// Counted writes a count with the words that follow one, or any other number.
func Counted(count int, one, many string) string {
	if count == 1 {
		return "1 " + one
	}
	return Grouped(count) + " " + many
}

// listed joins items as "a, b and c". Beyond most of them, it counts the rest.
func listed(items []string, most int) string {
	if len(items) > most {
		items = append(items[:most:most], fmt.Sprintf("%d more", len(items)-most))
	}
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}
