package html

import (
	"html/template"
	"math"
	"strconv"

	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
)

// wordings are the functions that the template calls.
var wordings = template.FuncMap{"name": name, "text": text, "count": phrase.Thousands, "percent": describe.Percent}

// name makes a user's name for something fit on a line.
func name(s string) string { return clip(s, 100) }

// text does the same for a sentence that may hold such names.
func text(s string) string { return clip(s, 1000) }

// clip bounds a text, and removes the marks that would reorder the text around it.
func clip(s string, most int) string {
	runes := []rune(safetext.Terminal(s))
	if len(runes) > most {
		return string(runes[:most-1]) + "…"
	}
	return string(runes)
}

// digitsFor returns a function that writes numbers up to a limit, in two or three digits; "" for NaN.
func digitsFor(limit float64) func(float64) string {
	decimals := 2
	switch {
	case limit >= 100:
		decimals = 0
	case limit >= 10:
		decimals = 1
	case limit > 0 && limit < 0.1:
		decimals = 1 - int(math.Floor(math.Log10(limit)))
	}
	return func(value float64) string {
		switch {
		case math.IsNaN(value):
			return ""
		case decimals > 6 || limit >= 1e9:
			return strconv.FormatFloat(value, 'g', 3, 64)
		case math.Abs(value) < 0.5*math.Pow10(-decimals):
			value = 0 // not -0
		}
		return strconv.FormatFloat(value, 'f', decimals, 64)
	}
}

// first returns at most that many items.
func first[T any](items []T, most int) []T { return items[:min(len(items), most)] }
