package formats

import (
	"slices"
	"strings"

	"piham/internal/base/natural"
	"piham/loaders/internal/text"
)

// CountsUp reports whether names count up from 0 or 1, as V1, V2 or X1, X2 do.
func CountsUp(labels []string) bool {
	stem := strings.TrimRight(labels[0], text.Digits)
	first, ok := text.WholeNumber(labels[0][len(stem):])
	return ok && first <= 1 && slices.Contains([]string{"", "V", "X"}, stem) &&
		slices.Equal(labels, Numbered(stem, first, len(labels)))
}

// StandsFor reports whether the columns' labels are R's or pandas' stand-ins
// for the rows': mere numbering, or the same names made into identifiers.
func StandsFor(columns, rows []string) bool {
	same := true
	for i, label := range columns {
		same = same && (text.Key(label) == text.Key(rows[i]) || text.Key(label) == "x"+text.Key(rows[i]))
	}
	return same && !slices.Equal(natural.Sorted(columns), natural.Sorted(rows)) ||
		CountsUp(columns) && !slices.Contains(rows, columns[0]) && !slices.Contains(rows, columns[len(columns)-1])
}
