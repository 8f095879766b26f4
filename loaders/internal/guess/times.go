package guess

import (
	"math"
	"slices"
	"strings"
	"time"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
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

var dayNames = text.Words(`day when created posted published founded joined hired`)

// areSerialDates reports whether numbers are a spreadsheet's dates. Only the column's name can tell.
func areSerialDates(name string, numbers []float64) bool {
	words := wordsOf(name)
	dated := hasWord(name, dateWords) && !slices.Contains(words, "timestamp") || dayNames[text.Key(name)]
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

// isTime is the guess, unless the user has said that no column holds times.
func (f *finder) isTime(t *text.Table, column int) bool {
	return f.given.Time != diag.None && isTime(t, column)
}

// findTime prefers the waves of a study, which are kept apart, to the times of events.
func (f *finder) findTime() {
	if f.given.Time != "" || f.roles.Time != formats.NoColumn {
		return
	}
	t, r := f.table, f.roles
	if wave := f.firstFree(isWave); wave != formats.NoColumn && f.given.Source == "" {
		_, waves := countValues(t, wave, mostWaves)
		r.Time, r.Panel = wave, waves <= mostWaves && f.given.Slices == ""
		return
	}
	r.Time = f.firstFree(func(t *text.Table, column int) bool {
		// Ids may look like years, but times have nothing in common with an end.
		return f.isTime(t, column) && (t.Header != nil || !holdSameIDs(t, r.Target, column))
	})
}

// settleTime says what became of the time. Rows with a time are events, unless it is a wave.
func (f *finder) settleTime() {
	t, r := f.table, f.roles
	if r.Time == formats.NoColumn {
		return
	}
	r.Events = r.Events || !isWave(t, r.Time)
	name := t.ColumnName(r.Time)
	switch {
	case f.given.Slices != "":
	case r.Panel:
		f.notes.Add("%s: took %s as the waves of a study, and made a layer of each; %s adds them up.",
			t.Name, diag.Quote(name), diag.Slices.Is("1"))
	case r.Weight == formats.NoColumn && isNumeric(t, r.Time) && !holdsTimes(t, r.Time) && f.given.Time == "":
		f.notes.Add("%s: set aside column %s as a time, so each row counts 1; %s with %s makes a layer of each "+
			"slice of time, and %s reads it as a weight.",
			t.Name, diag.Quote(name), diag.Time.Is(name), diag.Slices, diag.Weight.Is(name))
	default:
		f.notes.Add("%s: set aside column %s as a time, so the rows of a pair add up; "+
			"%s with %s makes a layer of each slice of time.",
			t.Name, diag.Quote(name), diag.Time.Is(name), diag.Slices)
	}
}
