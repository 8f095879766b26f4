package text

import (
	"math"
	"strconv"
	"testing"

	"pgregory.net/rapid"
)

func TestNumbersAsWritten(t *testing.T) {
	for text, want := range map[string]float64{
		"12": 12, "+3": 3, "-0": 0, ".5": 0.5, "1E3": 1000, "1,5": 1.5, "0,125": 0.125, "−2": -2, "１２": 12,
		"(1.25)":  -1.25,
		"1,234.5": 1234.5, "1.234,5": 1234.5, "1,234,567": 1234567,
		"1 234,5": 1234.5, "1'234": 1234, "$5": 5, "5 €": 5, "25%": 0.25,
	} {
		if got, ok := Number(text); !ok || math.Float64bits(got) != math.Float64bits(want) {
			t.Errorf("%q is %v, %v; want %v", text, got, ok, want)
		}
	}
	for _, text := range []string{
		"", "-", ".", "Inf", "NaN", "0x10", "1_000", "1e400", "1e101", "1.2.3", "1,2,3", "12 34", "2024-01-02", "e5",
	} {
		if got, ok := Number(text); ok {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}

func TestPlainNumbersAreCorrectlyRounded(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`-?[0-9]{1,9}(\.[0-9]{1,12})?`).Draw(t, "text")
		want, _ := strconv.ParseFloat(text, 64)
		if got, ok := Number(text); !ok || got != want {
			t.Fatalf("%q is %v, %v", text, got, ok)
		}
	})
}
