package text

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"piham/loaders/internal/diag"
)

// Digits is the argument of OnlyOf for a whole number without a sign.
const Digits = "0123456789"

// Trim removes the padding around a cell, invisible characters included.
func Trim(cell string) string {
	if n := len(cell); n == 0 || cell[0]-'!' <= '~'-'!' && cell[n-1]-'!' <= '~'-'!' {
		return cell
	}
	return strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' })
}

// Words returns the set of the words in a text.
func Words(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

var (
	blankWords = Words(`na n/a n.a. <na> nan -nan nat null (null) <null> \n . ? - -- --- – —`)
	// errorValues are what a spreadsheet shows where a formula fails.
	errorValues = Words(`#n/a #na #null! #div/0! #value! #ref! #num! #name? #spill! #calc!`)
	// vagueWords may be real categories, so they are blank only among numbers.
	vagueWords = Words(`none unknown missing nil nd n.d. undefined`)
	truthWords = map[string]float64{"true": 1, "t": 1, "yes": 1, "y": 1, "false": 0, "f": 0, "no": 0, "n": 0}
)

// IsBlank reports whether a cell is a spelling of a missing value.
func IsBlank(cell string) bool {
	return cell == "" || len(cell) <= 8 && blankWords[strings.ToLower(cell)] || IsErrorValue(cell)
}

// IsErrorValue reports whether a cell is what a spreadsheet shows where a formula fails, such as #DIV/0!.
func IsErrorValue(cell string) bool {
	return strings.HasPrefix(cell, "#") && len(cell) <= 8 && errorValues[strings.ToLower(cell)]
}

// IsNoNumber reports whether a cell, among numbers, is a missing one.
func IsNoNumber(cell string) bool {
	return IsBlank(cell) || len(cell) <= 9 && vagueWords[strings.ToLower(cell)]
}

// IsZero reports whether a cell is 0, however many decimals it has.
func IsZero(cell string) bool { return strings.Contains(cell, "0") && OnlyOf(cell, "0.,eE+") }

// Number reads a cell as a number under either decimal mark.
func Number(cell string) (float64, bool) { return new(Numbers).Parse(cell, diag.Place{}) }

// IsNumber reports whether a cell can be a number under either decimal mark.
func IsNumber(cell string) bool {
	_, ok := Number(cell)
	return ok
}

// Truth reads yes and no, true and false, or 1 and 0.
func Truth(cell string) (float64, bool) {
	if cell == "0" || cell == "1" {
		return float64(cell[0] - '0'), true
	}
	value, ok := truthWords[strings.ToLower(cell)]
	return value, ok
}

// IsValue reports whether a cell can be a tie's value.
func IsValue(cell string) bool {
	_, truth := Truth(cell)
	return truth || IsNumber(cell)
}

// WholeNumber reads an index or a size.
func WholeNumber(cell string) (int, bool) {
	n, err := strconv.Atoi(cell)
	return n, err == nil && n >= 0
}

// OnlyOf reports whether a cell has none but the allowed characters.
func OnlyOf(cell, allowed string) bool { return strings.Trim(cell, allowed) == "" }

// CellAt returns a row's cell, or "" if the row has no such column.
func CellAt(cells []string, column int) string {
	if column < 0 || column >= len(cells) {
		return ""
	}
	return cells[column]
}

// Filled returns the cells that are not empty.
func Filled(cells []string) []string {
	return slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == "" })
}

// Items splits a cell that holds a list, such as "a; b" or Python's "['a', 'b']".
func Items(cell, separator string) []string {
	inner, bracketed := strings.CutPrefix(cell, "[")
	bracketed = bracketed && strings.HasSuffix(inner, "]")
	if bracketed {
		cell = strings.TrimSuffix(inner, "]")
	}
	var items []string
	for item := range strings.SplitSeq(cell, separator) {
		item = Trim(item)
		if bracketed {
			item = strings.Trim(item, `'"`)
		}
		if item != "" {
			items = append(items, item)
		}
	}
	return items
}

// Key reduces a column's name to its letters and digits, in lower case.
func Key(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, diag.Shorten(name, 100))
}

var idWords = Words(`id node nodes nodeid name vertex vertexid actor actorid index key pid uid user userid
	person label nodelabel`)

// NamesID reports whether a column's name is one that people give to ids.
func NamesID(name string) bool { return idWords[Key(name)] }
