package network

import (
	"fmt"
	"math"
	"time"
)

// A calendarUnit is a way to slice dates. Its spans are numbered through all of time.
type calendarUnit struct {
	number func(time.Time) int64
	start  func(number int64) time.Time
	name   func(start time.Time) string // sorts as time does
}

const secondsInDay = 24 * 60 * 60

// evenUnit is a unit of so many seconds, one of which starts that long after 1970 does.
func evenUnit(seconds, offset int64, name func(time.Time) string) *calendarUnit {
	return &calendarUnit{
		number: func(t time.Time) int64 { return int64(math.Floor(float64(t.Unix()-offset) / float64(seconds))) },
		start:  func(number int64) time.Time { return time.Unix(number*seconds+offset, 0).UTC() },
		name:   name,
	}
}

func monthsUnit(months int64, layout string) *calendarUnit {
	return &calendarUnit{
		number: func(t time.Time) int64 { return (12*int64(t.Year()) + int64(t.Month()) - 1) / months },
		start: func(number int64) time.Time {
			return time.Date(0, time.January+time.Month(number*months), 1, 0, 0, 0, 0, time.UTC)
		},
		name: formatted(layout),
	}
}

func formatted(layout string) func(time.Time) string {
	return func(t time.Time) string { return t.Format(layout) }
}

func isoWeek(t time.Time) string {
	year, week := t.ISOWeek()
	return fmt.Sprintf("%04d-W%02d", year, week)
}

var calendarUnits = map[string]*calendarUnit{
	"hour":  evenUnit(60*60, 0, formatted("2006-01-02T15:04")),
	"day":   evenUnit(secondsInDay, 0, formatted(time.DateOnly)),
	"week":  evenUnit(7*secondsInDay, 4*secondsInDay, isoWeek), // 5 January 1970 was a Monday
	"month": monthsUnit(1, "2006-01"),
	"year":  monthsUnit(12, "2006"),
}

// calendarLabel words the start of a slice as people would, given those of the first and the last.
// A log that counts seconds from its own start has no dates, so its days are counted.
func calendarLabel(how string, start, first, last time.Time, counted bool) string {
	days := calendarUnits["day"]
	day := 1 + days.number(start) - days.number(first)
	switch {
	case how == "hour" && days.number(first) == days.number(last):
		return start.Format("15:04")
	case how == "hour" && counted:
		return fmt.Sprintf("day %d %s", day, start.Format("15:04"))
	case how == "hour" && first.Year() == last.Year():
		return start.Format("2 Jan 15:04")
	case how == "hour":
		return start.Format("2 Jan 2006 15:04")
	case how == "day" && counted:
		return fmt.Sprint("day ", day)
	case how == "week" && counted:
		return fmt.Sprint("week ", 1+(day-1)/7)
	}
	return calendarUnits[how].name(start)
}
