package guess

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

var (
	// timeNames are times on their own. In a longer name, such as travel_time or days_known, they may be amounts.
	timeNames = text.Words(`time t year yr month day week quarter hour when ts onset terminus unix
		timestep timeslot tick frame stamp yearmonth yyyymm yyyymmdd
		zeit uhrzeit jahr monat temps heure année annee mois hora año mes anno mese ano jaar tijd rok год время`)
	// dateWords are times wherever they stand in a name.
	dateWords = text.Words(`date timestamp datetime unixtime epoch dob birthday birthdate born datum fecha
		zeitpunkt zeitstempel horodatage дата`)
	// eventWords make a time of a word of timeNames, or of "at": start_time, year_founded, created_at.
	eventWords = text.Words(`start end begin stop finish first last from to until since created sent posted
		published founded joined hired event step point fiscal calendar school publication pub`)
	// unitWords say how a time is counted, as in time_ms.
	unitWords = text.Words(`s sec secs seconds ms millis milliseconds us ns utc gmt local`)
)

// IsTimeName reports whether a column's name says that it holds times.
func IsTimeName(name string) bool {
	words := slices.DeleteFunc(wordsOf(name), func(word string) bool { return unitWords[word] })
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

var dayNames = text.Words(`day when created sent posted published founded joined hired data tag jour`)

// areSerialDates reports whether numbers are a spreadsheet's dates. Only the column's name can tell.
func areSerialDates(name string, numbers []float64) bool {
	words := wordsOf(name)
	dated := hasWord(name, dateWords) && !slices.Contains(words, "timestamp") || dayNames[text.Key(name)]
	return dated && allOf(numbers, text.IsSerialDate)
}

// areRecentSerials reports whether numbers all lie where a spreadsheet's dates from 2000 to 2035 do.
// Amounts rarely keep to so narrow a range.
func areRecentSerials(numbers []float64) bool {
	const from2000, to2035 = 36526, 49674
	return len(numbers) > 0 && slices.Min(numbers) >= from2000 && slices.Max(numbers) <= to2035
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

// holdsSerials reports whether a column has enough of a spreadsheet's dates to tell them by their range alone.
func holdsSerials(t *text.Table, column int) bool {
	const many = 8
	cells := filledCells(t, column)
	return len(cells) >= many && names.SetOf(cells).Len() > 1 && areRecentSerials(numbersOf(cells))
}

// isTime reports whether a column holds times, by its name or by its values.
func isTime(t *text.Table, column int) bool {
	name := text.CellAt(t.Header, column)
	if hasWord(name, weightWords) || namesAnID(name) {
		return false
	}
	if !IsTimeName(name) {
		return holdsTimes(t, column) || holdsSerials(t, column)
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
	if r.Time == formats.NoColumn && f.given.Source == "" && f.given.Format != formats.Wide {
		r.Time = f.firstFree(f.runsLikeClock)
	}
}

// runsLikeClock recognises the times of a log that counts from its own start: they
// never go back, and pairs come again. A list that is sorted by weight has each pair once.
func (f *finder) runsLikeClock(t *text.Table, column int) bool {
	const manyTimes = 10
	name := text.CellAt(t.Header, column)
	if f.roles.Target == formats.NoColumn || hasWord(name, weightWords) || namesAnID(name) ||
		t.Header == nil && t.Width > 3 {
		return false
	}
	numbers := numbersOf(filledCells(t, column))
	repeats := len(t.Sample) - distinctPairs(t, f.roles.Source, f.roles.Target)
	return 20*repeats > len(t.Sample) && slices.IsSorted(numbers) && len(slices.Compact(numbers)) >= manyTimes &&
		f.firstFree(f.couldNameLayers) == formats.NoColumn && columnNamed(t.Header, "layer") < 0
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
