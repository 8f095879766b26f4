package guess

import (
	"math"
	"strconv"
	"time"
)

// A timeUnit is a way to write a time as a number.
type timeUnit struct {
	low, high float64 // the numbers that are taken for such times
	whole     bool
	digits    string // the layout, if the number is a date's digits run together
	date      func(float64) time.Time
}

func unixUnit(perSecond float64) timeUnit {
	const from1990, to2040 = 6.3e8, 2.2e9
	date := func(n float64) time.Time { return time.Unix(int64(math.Floor(n/perSecond)), 0).UTC() }
	return timeUnit{low: from1990 * perSecond, high: to2040 * perSecond, date: date}
}

// digitsUnit is for numbers such as 20240131, from the year 1900 to 2100.
func digitsUnit(layout string) timeUnit {
	year := math.Pow10(len(layout) - len("2006"))
	date := func(n float64) time.Time {
		date, _ := time.Parse(layout, strconv.FormatFloat(n, 'f', 0, 64)) // the zero time, if it is no date
		return date
	}
	return timeUnit{low: 1900 * year, high: 2101 * year, whole: true, digits: layout, date: date}
}

var (
	unixSeconds = unixUnit(1)
	years       = timeUnit{low: 1800, high: 2100, whole: true, date: func(n float64) time.Time {
		return time.Date(int(n), 1, 1, 0, 0, 0, 0, time.UTC)
	}}
	timeUnits = []timeUnit{
		unixSeconds, unixUnit(1e3), unixUnit(1e6), unixUnit(1e9), years,
		digitsUnit("200601"), digitsUnit("20060102"), digitsUnit("200601021504"), digitsUnit("20060102150405"),
	}
)

func (u timeUnit) admits(n float64) bool {
	return n >= u.low && n <= u.high && (!u.whole || n == math.Trunc(n)) && (u.digits == "" || !u.date(n).IsZero())
}

// unitOf returns the unit in which all the numbers are plausible times, if there is one.
func unitOf(numbers []float64) (timeUnit, bool) {
	for _, unit := range timeUnits {
		if allOf(numbers, unit.admits) {
			return unit, true
		}
	}
	return timeUnit{}, false
}
