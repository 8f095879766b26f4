package text

import (
	"regexp"
	"strconv"
	"strings"
	"time"

	"piham/loaders/internal/diag"
)

// The orders of a date such as 01/02/2024.
const (
	DayFirst   = "dmy"
	MonthFirst = "mdy"
)

var (
	numericDate = regexp.MustCompile(`^(\d{1,2})([-/.])(\d{1,2})[-/.](\d{4}|\d{2})$`)
	timeOfDay   = regexp.MustCompile(`(?i),?[T ]+(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?([AP]M)?` +
		` ?(?:Z|UTC|GMT|[-+]\d\d:?(?:\d\d)?)?$`)

	// wholeLayouts are tried on the whole cell, and the first ones are the commonest in logs.
	wholeLayouts = []string{
		time.DateOnly, time.DateTime, "2006-01-02T15:04:05", time.RFC3339,
		time.RubyDate, time.ANSIC, time.UnixDate,
	}
	dayLayouts = []string{
		"2006-1-2", "2006/1/2", "2006.1.2", "2006-01", "2 Jan 2006", "2 January 2006", "2-Jan-2006", "2-Jan-06",
		"2Jan2006", "Jan-06", "Jan 2006", "January 2006", "Jan 2, 2006", "January 2, 2006", "Jan 2 2006",
		"January 2 2006", "Mon, 2 Jan 2006", "Monday, January 2, 2006",
	}
)

// parseDate reads a date with its time of day, as the clock showed it: a time zone
// is dropped. The order settles dates such as 01/02/2024.
func parseDate(cell, order string) (time.Time, bool) {
	if len(cell) < 6 || len(cell) > 40 || !strings.ContainsAny(cell, Digits) {
		return time.Time{}, false
	}
	for _, layout := range wholeLayouts {
		if date, err := time.Parse(layout, cell); err == nil {
			_, offset := date.Zone()
			return time.Unix(date.Unix()+int64(offset), 0).UTC(), true
		}
	}
	day, clock := splitClock(cell)
	layouts := dayLayouts
	if parts := numericDate.FindStringSubmatch(day); parts != nil {
		if order == DayFirst || parts[2] == "." {
			parts[1], parts[3] = parts[3], parts[1]
		}
		day = parts[1] + "/" + parts[3] + "/" + parts[4]
		layouts = []string{"1/2/2006", "1/2/06"}
	}
	for _, layout := range layouts {
		if date, err := time.Parse(layout, day); err == nil {
			return date.Add(clock), true
		}
	}
	return time.Time{}, false
}

// IsDate reports whether a cell is a date in either order.
func IsDate(cell string) bool {
	_, ok := parseDate(cell, DayFirst)
	if !ok {
		_, ok = parseDate(cell, MonthFirst)
	}
	return ok
}

// TimeOfDay reads a cell such as 14:05 as the time since midnight.
func TimeOfDay(cell string) (time.Duration, bool) {
	day, clock := splitClock(" " + cell)
	return clock, day == ""
}

// splitClock takes the time of day off a date.
func splitClock(cell string) (day string, clock time.Duration) {
	if !strings.Contains(cell, ":") {
		return cell, 0
	}
	parts := timeOfDay.FindStringSubmatch(cell)
	if parts == nil {
		return cell, 0
	}
	hour, _ := strconv.Atoi(parts[1])
	minute, _ := strconv.Atoi(parts[2])
	second, _ := strconv.Atoi(parts[3]) // absent seconds are 0
	switch strings.ToUpper(parts[4]) {
	case "AM":
		hour %= 12
	case "PM":
		hour = hour%12 + 12
	}
	return strings.TrimSuffix(cell, parts[0]), time.Duration(3600*hour+60*minute+second) * time.Second
}

// Dates reads the different cells of a column as dates, and returns nil if one
// is neither a date nor blank. A blank gives the zero time. Unless the order is
// given or some cell settles it, it asks whether day or month comes first.
func Dates(column string, cells []string, places []diag.Place, order string) ([]time.Time, error) {
	first, second := DayFirst, MonthFirst
	if order == MonthFirst {
		first, second = second, first
	}
	dates := datesInOrder(cells, first)
	if dates == nil {
		return datesInOrder(cells, second), nil
	}
	if order != "" {
		return dates, nil
	}
	for i, other := range datesInOrder(cells, second) {
		if !other.Equal(dates[i]) {
			question := diag.Say("in the date %s of %s, does the day or the month come first?",
				diag.Quote(cells[i]), diag.Quote(column))
			return nil, places[i].Ask(question, nil,
				diag.Offer("day, month, year", diag.Dates.Is(DayFirst)),
				diag.Offer("month, day, year", diag.Dates.Is(MonthFirst)))
		}
	}
	return dates, nil
}

func datesInOrder(cells []string, order string) []time.Time {
	var dates []time.Time
	written := false // some cell is written as a date, so the others may be its serials
	for _, cell := range cells {
		date, ok := parseDate(cell, order)
		written = written || ok
		if !ok && !IsNoNumber(cell) {
			days, _ := Number(cell)
			if !IsSerialDate(days) {
				return nil
			}
			date = SerialDate(days)
		}
		dates = append(dates, date)
	}
	if !written {
		return nil
	}
	return dates
}

// Years returns a date as a year with decimals.
func Years(date time.Time) float64 {
	start := time.Date(date.Year(), 1, 1, 0, 0, 0, 0, time.UTC)
	return float64(date.Year()) + float64(date.Sub(start))/float64(start.AddDate(1, 0, 0).Sub(start))
}

// IsSerialDate reports whether a number could be a spreadsheet's date from 1913 to 2064.
func IsSerialDate(days float64) bool { return days >= 5000 && days <= 60000 }

// SerialDate reads a spreadsheet's count of days, which is what a date becomes when it loses its format.
func SerialDate(days float64) time.Time {
	const daysBefore1970, day = 25569, 24 * 60 * 60
	return time.Unix(int64((days-daysBefore1970)*day+0.5), 0).UTC()
}
