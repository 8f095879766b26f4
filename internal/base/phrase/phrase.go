package phrase

import (
	"strings"

	"github.com/dustin/go-humanize"
)

// Thousands writes 1234567 as "1,234,567".
func Thousands(n int) string { return humanize.Comma(int64(n)) }

// Count writes a count of a regular noun: "1 node", "1,200 nodes", "2 communities".
func Count(n int, noun string) string {
	plural := noun + "s"
	if stem, ok := strings.CutSuffix(noun, "y"); ok && strings.TrimRight(stem, "aeiou") == stem {
		plural = stem + "ies"
	}
	return CountAs(n, noun, plural)
}

// CountAs writes a count with the words that agree with it: "1 node is", "2 nodes are".
func CountAs(n int, one, many string) string { return Thousands(n) + " " + Agree(n, one, many) }

// Agree picks the words that go with a count, such as "is" or "are".
func Agree(n int, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}

// List joins items as "a, b and c".
func List(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}

// Some lists that many items, and counts the rest unless it is only one: "a, b and 3 more".
func Some(items []string, most int) string {
	if len(items) > most+1 {
		items = append(items[:most:most], Thousands(len(items)-most)+" more")
	}
	return List(items)
}
