package guess

import (
	"math"
	"slices"
	"strings"
	"time"

	"piham/internal/base/natural"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/text"
)

var (
	// timeNames are times on their own. In a longer name, such as travel_time or days_known, they may be amounts.
	timeNames = text.Words(`time t year yr month day week quarter hour when ts onset terminus unix
		zeit jahr temps année annee año anno ano`)
	// dateWords are times wherever they stand in a name.
	dateWords = text.Words(`date timestamp datetime unixtime epoch dob birthday birthdate born datum fecha`)
	// eventWords make a time of a word of timeNames, or of "at": start_time, year_founded, created_at.
	eventWords = text.Words(`start end begin stop finish first last from to until since created sent posted
		published founded joined hired event step point`)
)

// IsTimeName reports whether a column's name says that it holds times.
func IsTimeName(name string) bool {
	words := wordsOf(name)
	if hasWord(name, dateWords) || dateWords[text.Key(name)] || len(words) == 1 && timeNames[words[0]] {
		return true
	}
	for word := range eventWords {
		rest, ok := strings.CutPrefix(text.Key(name), word)
		if ok && (rest == "at" || rest == "on" || len(rest) > 1 && timeNames[rest]) {
			return true
		}
	}
	return hasWord(name, timeNames) && hasWord(name, eventWords)
}

// A timeUnit is a way to write a time as a number.
type timeUnit struct {
	low, high float64 // the numbers that are taken for such times
	whole     bool
	date      func(float64) time.Time
}

func unixUnit(perSecond float64) timeUnit {
	const from1990, to2040 = 6.3e8, 2.2e9
	date := func(n float64) time.Time { return time.Unix(int64(math.Floor(n/perSecond)), 0).UTC() }
	return timeUnit{low: from1990 * perSecond, high: to2040 * perSecond, date: date}
}

var (
	unixSeconds = unixUnit(1)
	years       = timeUnit{1800, 2100, true, func(n float64) time.Time {
		return time.Date(int(n), 1, 1, 0, 0, 0, 0, time.UTC)
	}}
	// compactDates are written as 20240131.
	compactDates = timeUnit{1900_01_01, 2100_12_31, true, func(n float64) time.Time {
		return time.Date(int(n)/10000, time.Month(int(n)/100%100), int(n)%100, 0, 0, 0, 0, time.UTC)
	}}
	timeUnits = []timeUnit{unixSeconds, unixUnit(1e3), unixUnit(1e6), unixUnit(1e9), years, compactDates}
)

// unitOf returns the unit in which all the numbers are plausible times, if there is one.
func unitOf(numbers []float64) (timeUnit, bool) {
	for _, unit := range timeUnits {
		fits := func(n float64) bool {
			isDay := unit.low != compactDates.low || unit.date(n).Format("20060102") == diag.Exact(n)
			return n >= unit.low && n <= unit.high && (!unit.whole || n == math.Trunc(n)) && isDay
		}
		if allOf(numbers, fits) {
			return unit, true
		}
	}
	return timeUnit{}, false
}

// areSerialDates reports whether numbers are a spreadsheet's dates. Only the column's name can tell.
func areSerialDates(name string, numbers []float64) bool {
	words := wordsOf(name)
	dated := hasWord(name, dateWords) && !slices.Contains(words, "timestamp") || text.Key(name) == "day" || text.Key(name) == "when" ||

		len(words) == 1 && eventWords[words[0]] && strings.HasSuffix(words[0], "ed")
	return dated && allOf(numbers, text.IsSerialDate)
}

// numbersOf reads cells as numbers, and returns nil if one is none.
func numbersOf(cells []string) []float64 {
	numbers := make([]float64, len(cells))
	for i, cell := range cells {
		number, ok := text.Number(cell)
		if !ok {
			return nil
		}
		numbers[i] = number
	}
	return numbers
}

func isClock(cell string) bool {
	_, ok := text.TimeOfDay(cell)
	return ok
}

// holdsDates reports whether a column is mostly dates, or times of day.
func holdsDates(t *text.Table, column int) bool {
	cells := filledCells(t, column)
	cells = cells[:min(len(cells), 20)]
	return 2*countIf(cells, func(cell string) bool { return text.IsDate(cell) || isClock(cell) }) > len(cells)
}

// holdsTimes reports whether a column's values are times, whatever its name.
func holdsTimes(t *text.Table, column int) bool {
	_, plausible := unitOf(numbersOf(filledCells(t, column)))
	return plausible || holdsDates(t, column)
}

// isTime reports whether a column holds times, by its name or by its values.
func isTime(t *text.Table, column int) bool {
	name := text.CellAt(t.Header, column)
	if hasWord(name, weightWords) || namesAnID(name) {
		return false
	}
	if !IsTimeName(name) {
		return holdsTimes(t, column)
	}
	// A layer of zeros and ones may well be called "day" or "date".
	cells := filledCells(t, column)
	return !slices.Contains(cells, "0") || !allOf(cells, isBit)
}

func isBit(cell string) bool {
	_, ok := text.Truth(cell)
	return ok
}

const mostWaves = 50

// isWave reports whether a column numbers or names the few waves of a study.
func isWave(t *text.Table, column int) bool {
	return waveWords[coreOf(t, column)] && t.Distinct(column).Len() <= mostWaves
}

// Moments are the different times of the data, put on one scale.
type Moments struct {
	Values []float64   // in the order of time; for words, their rank
	Dates  []time.Time // nil for words

	Written bool // they stand for dates, and are best shown as such
	Plain   bool // they are numbers in no known unit, and their dates count seconds from 1970
}

// ReadMoments reads the different cells of a column of times. The order settles dates such as 01/02/2024.
func ReadMoments(name string, cells []string, places []diag.Place, order string) (Moments, error) {
	if numbers := numbersOf(cells); numbers != nil {
		return numberMoments(name, numbers), nil
	}
	dates, err := text.Dates(name, cells, places, order)
	if err != nil {
		return Moments{}, err
	}
	m := Moments{Values: make([]float64, len(cells)), Dates: dates, Written: dates != nil}
	for i, date := range dates {
		m.Values[i] = float64(date.Unix())
	}
	if dates != nil {
		return m, nil
	}
	if stray := firstStray(cells); stray >= 0 {
		return m, places[stray].Errorf("%s is not a time like the others in %s; correct it",
			diag.Quote(cells[stray]), diag.Quote(name))
	}
	for rank, i := range natural.Order(cells) {
		m.Values[i] = float64(rank)
	}
	if allOf(cells, func(cell string) bool { return monthOf(cell) > 0 }) {
		for i, cell := range cells {
			m.Values[i] = float64(monthOf(cell))
		}
	}
	return m, nil
}

func numberMoments(name string, numbers []float64) Moments {
	m := Moments{Values: numbers, Dates: make([]time.Time, len(numbers))}
	unit, known := unitOf(numbers)
	switch {
	case known:
	case areSerialDates(name, numbers):
		unit.date = text.SerialDate
	default:
		unit, m.Plain = unixSeconds, true
	}
	m.Written = !m.Plain && unit.low != years.low
	for i, number := range numbers {
		m.Dates[i] = unit.date(number)
		if unit.low == compactDates.low { // their digits are no even scale
			m.Values[i] = float64(m.Dates[i].Unix())
		}
	}
	return m
}

// firstStray returns the first cell that is no time where most are times, or -1.
func firstStray(cells []string) int {
	isStray := func(cell string) bool { return !text.IsNumber(cell) && !text.IsDate(cell) }
	if 2*countIf(cells, isStray) >= len(cells) {
		return -1
	}
	return slices.IndexFunc(cells, isStray)
}

// monthOf reads "Jan" or "January", and returns 0 for anything else.
func monthOf(cell string) time.Month {
	for _, layout := range []string{"Jan", "January"} {
		if date, err := time.Parse(layout, cell); err == nil {
			return date.Month()
		}
	}
	return 0
}
