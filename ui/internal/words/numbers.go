package words

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"piham/internal/report/describe"
)

// Absent stands for a figure that was not computed or has no meaning.
const Absent = "–"

// Known reports whether a figure is finite.
func Known(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// Decimal writes a number between 0 and 1 as "0.31".
func Decimal(x float64) string { return cmp.Or(describe.Share(x), Absent) }

// Fraction writes a number from 0 to 1 in three cells: ".31", or "1.0".
func Fraction(x float64) string {
	text := Decimal(x)
	if text == "1.00" {
		return "1.0"
	}
	return strings.TrimPrefix(text, "0")
}

// Percent writes a share as "31%", and never rounds some to none or most to all.
func Percent(x float64) string { return cmp.Or(describe.Percent(x), Absent) }

// Figure writes a number of any size to two or three digits, in at most six
// cells beside its sign.
func Figure(x float64) string {
	size, decimals := math.Abs(x), 0
	switch {
	case !Known(x):
		return Absent
	case x == 0:
		return "0"
	case size >= 999999.5 || size < 0.00095:
		digits := 1
		if size < 1e-9 || size > 1e10 {
			digits = 0
		}
		shortExponent := strings.NewReplacer("e-0", "e-", "e+0", "e", "e+", "e")
		return shortExponent.Replace(strconv.FormatFloat(x, 'e', digits, 64))
	case size < 0.00995:
		decimals = 4
	case size < 0.0995:
		decimals = 3
	case size < 9.995:
		decimals = 2
	case size < 99.95:
		decimals = 1
	}
	return strconv.FormatFloat(x, 'f', decimals, 64)
}

// Brief is Figure with one decimal at most, for positive numbers in a crowded line.
func Brief(x float64) string {
	switch {
	case x < 0.05:
		return "<.1"
	case x < 9.95:
		return strconv.FormatFloat(x, 'f', 1, 64)
	case x < 100:
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return Figure(x)
}

// Alike writes a number with the decimals that suit the largest of its table, so that the eye can compare them.
func Alike(x, largest float64) string {
	decimals := 2 - math.Floor(math.Log10(largest))
	if !Known(x) || !(decimals <= 6 && decimals > -3) {
		return Figure(x)
	}
	if x < 0 {
		decimals = min(decimals, 4)
	}
	return strconv.FormatFloat(x, 'f', min(max(int(decimals), 0), 5), 64)
}

// Datum writes an observed value: a whole number in full.
func Datum(x float64) string {
	if x == math.Trunc(x) && math.Abs(x) < 1e9 {
		return strconv.Itoa(int(x))
	}
	return Figure(x)
}

// Precise is Figure with a third decimal, by which scores near 1 differ.
func Precise(x float64) string {
	if x >= 0.001 && x < 10 {
		return strconv.FormatFloat(x, 'f', 3, 64)
	}
	return Figure(x)
}

// Tick writes a value with the digits that tell it from one a unit away.
func Tick(x, unit float64) string {
	decimals := -math.Floor(math.Log10(unit) + 1e-9)
	if x == 0 || !(decimals <= 5) || math.Abs(x) >= 1e6 {
		return Figure(x)
	}
	return strconv.FormatFloat(x, 'f', max(int(decimals), 0), 64)
}
