package text

import (
	"math"
	"testing"
	"time"
)

func TestDates(t *testing.T) {
	const noon = 2023 + 32.5/365 // of 2 February
	for _, cell := range []string{
		"2023-02-02T12:00:00Z", "2023-02-02T12:00:00-05:00", "2023-02-02 12:00:00.250", "2023/2/2 12:00",
		"02.02.2023 12:00:00", "2/2/23 12:00 PM", "2 Feb 2023 12:00", "February 2, 2023 12:00",
		"Thu Feb 02 12:00:00 +0000 2023", "Thu, 2 Feb 2023 12:00:00 +0100",
	} {
		if got, ok := parseDate(cell, DayFirst); !ok || math.Abs(Years(got)-noon) > 1e-9 {
			t.Errorf("%q is %v, %v", cell, got, ok)
		}
	}
	if IsDate("31/02/2023") {
		t.Error("there is no 31 February")
	}
}

func TestSerialDate(t *testing.T) {
	if got := SerialDate(36526.75).Format(time.DateTime); got != "2000-01-01 18:00:00" {
		t.Errorf("got %s", got)
	}
}
