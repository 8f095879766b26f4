package rdata

import (
	"math"
	"strconv"
	"strings"
	"time"

	"piham/loaders/internal/diag"
)

// Cells returns a function that writes an element as a table would hold it: a
// factor as its level, a date as ISO 8601 has it, an element of a list as
// "a; b", and NA as "".
func (v *Value) Cells() func(i int) string {
	switch {
	case v.Kind() == String:
		return v.stringAt
	case v.Kind() == List:
		return func(i int) string { return v.Item(i).Joined() }
	case v.Is("factor"):
		levels := v.Attribute("levels")
		return func(i int) string { return levels.stringAt(v.Index(i) - 1) }
	case v.Is("integer64"):
		return v.integer64At
	}
	write := v.numberWriter()
	return func(i int) string {
		if number := v.Number(i); !math.IsNaN(number) {
			return write(number)
		}
		return ""
	}
}

// Joined writes a short vector as one cell. It returns "" for anything else.
func (v *Value) Joined() string {
	const mostItems, mostBytes = 200, 4 << 10
	if !v.IsAtomic() || v.Len() > mostItems {
		return ""
	}
	cell := v.Cells()
	if v.Len() == 1 {
		return cell(0)
	}
	items, size := make([]string, v.Len()), 0
	for i := range items {
		items[i] = cell(i)
		if size += len(items[i]); size > mostBytes {
			return ""
		}
	}
	return strings.Join(items, "; ")
}

// integer64At reads the package bit64's integers, which it keeps in the bits of a double.
func (v *Value) integer64At(i int) string {
	n := int64(math.Float64bits(v.Number(i)))
	if n == math.MinInt64 {
		return ""
	}
	return strconv.FormatInt(n, 10)
}

func (v *Value) numberWriter() func(float64) string {
	const day = 24 * 60 * 60
	switch {
	case v.Kind() == Logical:
		return func(truth float64) string { return strings.ToUpper(strconv.FormatBool(truth != 0)) }
	case v.Is("Date"):
		return func(days float64) string { return time.Unix(int64(days*day), 0).UTC().Format(time.DateOnly) }
	case v.Is("POSIXct"):
		zone, err := time.LoadLocation(v.Attribute("tzone").stringAt(0))
		if err != nil {
			zone = time.UTC
		}
		return func(seconds float64) string { return time.Unix(int64(seconds), 0).In(zone).Format(time.DateTime) }
	}
	return diag.Exact
}
