package guess

import (
	"math"
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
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
	return len(cells) >= many && spread(t, column) > 1 && areRecentSerials(numbersOf(cells))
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

// MostWaves is how many different times may be the waves of a study.
const MostWaves = 50

// Each is the way to slice that makes a layer of every different time.
const Each = "each"

// CountsSteps reports whether a column's name reads well before its numbers, as in "wave 2".
func CountsSteps(name string) bool {
	word := strings.ToLower(name)
	return waveWords[word] || stepWords[word]
}

// fewSteps returns how many different times a column has if they are a few whole numbers, and otherwise 0.
func fewSteps(t *text.Table, column int) int {
	numbers := numbersOf(filledCells(t, column))
	if len(numbers) == 0 || !allOf(numbers, func(n float64) bool { return n == math.Trunc(n) && math.Abs(n) < 1e4 }) {
		return 0
	}
	if _, different := countValues(t, column, MostWaves); different > 1 && different <= MostWaves {
		return different
	}
	return 0
}

// isWave reports whether a column numbers or names the few waves of a study.
func isWave(t *text.Table, column int) bool {
	return waveWords[coreOf(t, column)] && t.Distinct(column).Len() <= MostWaves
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
		_, waves := countValues(t, wave, MostWaves)
		r.Time, r.Panel = wave, waves <= MostWaves && f.given.Slices == ""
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
	if !slices.IsSorted(numbers) || len(slices.Compact(numbers)) < manyTimes {
		return false
	}
	layered := f.firstFree(f.couldNameLayers) != formats.NoColumn || columnNamed(t.Header, "layer") >= 0
	return !layered && f.repeatsWhileRising(column)
}

// repeatsWhileRising looks past the sample, since the pairs of a large log take long to come again.
func (f *finder) repeatsWhileRising(column int) bool {
	const several = 3
	var pairs names.Set
	rows, last := 0, math.Inf(-1)
	for _, cells := range f.table.Ahead {
		number, _ := text.Number(text.CellAt(cells, column))
		if number < last {
			return false
		}
		pairs.Add(text.CellAt(cells, f.roles.Source) + "\n" + text.CellAt(cells, f.roles.Target))
		if rows, last = rows+1, number; rows == rowsAhead {
			break
		}
	}
	return rows-pairs.Len() >= max(several, rows/200)
}

// settleTime says what became of the time. Rows with a time are events, unless it is a wave.
func (f *finder) settleTime() {
	t, r := f.table, f.roles
	if r.Time == formats.NoColumn {
		return
	}
	r.Events = r.Events || !isWave(t, r.Time)
	name := t.ColumnName(r.Time)
	offer := diag.Say("%s with %s makes a layer of each slice of time", diag.Time.Is(name), diag.Slices)
	if steps := fewSteps(t, r.Time); steps > 0 {
		offer = diag.Say("%s with %s makes a layer of each of its %d values", diag.Time.Is(name),
			diag.Slices.Is(Each), steps)
	}
	switch {
	case f.given.Slices != "":
	case r.Panel:
		f.notes.Add("%s: took %s as the waves of a study, and made a layer of each; %s adds them up.",
			t.Name, diag.Quote(name), diag.Slices.Is("1"))
	case r.Weight == formats.NoColumn && isNumeric(t, r.Time) && !holdsTimes(t, r.Time) && f.given.Time == "":
		f.notes.Add("%s: set aside column %s as a time, so each row counts 1; %s, and %s reads it as a weight.",
			t.Name, diag.Quote(name), offer, diag.Weight.Is(name))
	default:
		f.notes.Add("%s: set aside column %s as a time, so the rows of a pair add up; %s.",
			t.Name, diag.Quote(name), offer)
	}
}
