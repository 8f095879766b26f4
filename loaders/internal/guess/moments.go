package guess

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"piham/internal/base/natural"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/text"
)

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
	if allOf(cells, isClock) {
		return clockMoments(cells), nil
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
	for rank, i := range natural.Order(periodKeys(cells)) {
		m.Values[i] = float64(rank)
	}
	if allOf(cells, func(cell string) bool { return monthOf(cell) > 0 }) {
		for i, cell := range cells {
			m.Values[i] = float64(monthOf(cell))
		}
	}
	return m, nil
}

// clockMoments reads times of day as those of one day.
func clockMoments(cells []string) (m Moments) {
	for _, cell := range cells {
		clock, _ := text.TimeOfDay(cell)
		m.Values, m.Dates = append(m.Values, clock.Seconds()), append(m.Dates, time.Unix(0, 0).UTC().Add(clock))
	}
	return m
}

func numberMoments(name string, numbers []float64) Moments {
	m := Moments{Values: numbers, Dates: make([]time.Time, len(numbers))}
	unit, known := unitOf(numbers)
	switch {
	case known:
	case areSerialDates(name, numbers), areRecentSerials(numbers) && !secondsNames[text.Key(name)]:
		unit.date = text.SerialDate
	default:
		unit, m.Plain = unixSeconds, true
	}
	m.Written = !m.Plain && unit.low != years.low
	for i, number := range numbers {
		m.Dates[i] = unit.date(number)
		if unit.digits != "" { // their digits are no even scale
			m.Values[i] = float64(m.Dates[i].Unix())
		}
	}
	return m
}

var (
	yearInPeriod = regexp.MustCompile(`(?:19|20)\d\d`)
	seasonOrder  = strings.NewReplacer("winter", "1", "spring", "2", "summer", "3", "fall", "4", "autumn", "4")
)

// periodKeys writes periods such as "Q3 2019" or "Fall 2020" so that they sort as time does.
func periodKeys(cells []string) []string {
	keys := make([]string, len(cells))
	for i, cell := range cells {
		keys[i] = yearInPeriod.FindString(cell) + " " + seasonOrder.Replace(strings.ToLower(cell))
	}
	return keys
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
