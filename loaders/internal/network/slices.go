package network

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/limit"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
	"piham/loaders/internal/ties"
	"piham/model"
)

// Each is the way to slice that makes a layer of every different time.
const Each = "each"

// calendarUnits label the slice that a date falls in. The labels sort as time does.
var calendarUnits = map[string]func(time.Time) string{
	"day":   func(date time.Time) string { return date.Format(time.DateOnly) },
	"month": func(date time.Time) string { return date.Format("2006-01") },
	"year":  func(date time.Time) string { return date.Format("2006") },
	"week": func(date time.Time) string {
		year, week := date.ISOWeek()
		return fmt.Sprintf("%04d-W%02d", year, week)
	},
}

// CheckSlices refuses what is no way to slice time.
func CheckSlices(how string) error {
	spans, _ := text.WholeNumber(how)
	if how == "" || how == Each || calendarUnits[how] != nil || spans >= 1 && spans <= limit.Layers {
		return nil
	}
	return diag.Errorf("unknown %s %s; give a number of equal spans from 1 to %s, or day, week, month, year or each",
		diag.Slices, diag.Quote(how), diag.Thousands(limit.Layers))
}

// A clock numbers the different times of the ties, as they are written.
type clock struct {
	name   string // of their column
	times  names.Set
	places []diag.Place // where each first stands
}

// moment returns the number, from 1, of a tie's time.
func (c *clock) moment(cell string, at diag.Place) (int32, error) {
	number := c.times.Add(cell)
	if int(number) < len(c.places) {
		return number + 1, nil
	}
	c.places = append(c.places, at)
	if text.IsBlank(cell) {
		return 0, at.Errorf("the time is blank, so the tie is in no slice; fill it in or remove the row")
	}
	return number + 1, nil
}

// slice replaces each layer that has times by a layer for each slice in which it has rows.
func (c *clock) slice(layers *Layers, how, dateOrder string) error {
	if c.times.Len() == 0 && how != "" {
		return diag.Errorf("no column of times was found to slice by; name it with %s", diag.Time)
	}
	if c.times.Len() == 0 || how == "1" {
		return nil
	}
	moments, err := guess.ReadMoments(c.name, c.times.Names, c.places, dateOrder)
	if err != nil {
		return err
	}
	how = cmp.Or(how, Each)
	if how != Each && moments.Dates == nil {
		return c.places[0].Errorf("%s is neither a date nor a number; %s makes a layer of each different time",
			diag.Quote(c.times.Names[0]), diag.Slices.Is(Each))
	}
	labels, sliceOf := c.cut(moments, how)
	if spans, _ := text.WholeNumber(how); spans > len(labels) {
		layers.notes.Add("Left out, for having no ties: %s of the %d spans of time.",
			diag.Thousands(spans-len(labels)), spans)
	}
	if moments.Plain && calendarUnits[how] != nil {
		layers.notes.Add("The times were read as seconds since 1970, in UTC.")
	}
	var sliced []*Layer
	for _, layer := range layers.All {
		sliced = append(sliced, layer.cut(labels, sliceOf)...)
		if len(sliced) > limit.Layers {
			return diag.Errorf("the slices make more than %s, which is the limit; choose longer ones with %s",
				diag.Count(limit.Layers, "layer"), diag.Slices)
		}
	}
	layers.All = sliced
	return nil
}

// cut returns the labels of the slices that hold a time, in order, and the slice of each time.
func (c *clock) cut(m guess.Moments, how string) (labels []string, sliceOf []int32) {
	order := make([]int32, len(m.Values))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int {
		return cmp.Or(cmp.Compare(m.Values[a], m.Values[b]), strings.Compare(c.times.Names[a], c.times.Names[b]))
	})
	first, last := m.Values[order[0]], m.Values[order[len(order)-1]]
	spans, _ := text.WholeNumber(how)

	sliceOf = make([]int32, len(order))
	var starts []int32 // the first time of each slice
	previous := ""
	for _, i := range order {
		var key string
		switch unit := calendarUnits[how]; {
		case unit != nil:
			key = unit(m.Dates[i])
		case spans > 0 && last > first: // the last span includes its end
			key = strconv.Itoa(min(spans-1, int((m.Values[i]-first)*float64(spans)/(last-first))))
		default:
			key = diag.Exact(m.Values[i])
		}
		if key != previous {
			starts, labels = append(starts, i), append(labels, key)
		}
		sliceOf[i], previous = int32(len(labels)-1), key
	}
	if calendarUnits[how] == nil {
		labels = c.labelsOf(starts, m)
	}
	return labels, sliceOf
}

// labelsOf labels slices by their first times: as dates, as briefly as tells them apart, or else as written.
func (c *clock) labelsOf(starts []int32, m guess.Moments) []string {
	labels := make([]string, len(starts))
	for _, layout := range []string{time.DateOnly, "2006-01-02T15:04", "2006-01-02T15:04:05"} {
		if !m.Written {
			break
		}
		for i, start := range starts {
			labels[i] = m.Dates[start].Format(layout)
		}
		if names.SetOf(labels).Len() == len(labels) {
			return labels
		}
	}
	for i, start := range starts {
		labels[i] = c.times.Names[start]
	}
	return labels
}

// cut returns a layer for each slice in which this one has rows. Ties without a
// time, which come from other files, stay in the layer itself.
func (l *Layer) cut(labels []string, sliceOf []int32) []*Layer {
	if l.Arcs.Moments == nil && l.Edges.Moments == nil {
		return []*Layer{l}
	}
	const untimed = -1
	parts := map[int32]*Layer{}
	for direction, list := range []*ties.List{formats.Directed: &l.Arcs, formats.Undirected: &l.Edges} {
		for i := range list.Len() {
			tie := list.At(i)
			index := int32(untimed)
			if tie.Moment != 0 {
				index = sliceOf[tie.Moment-1]
			}
			if parts[index] == nil {
				part := *l
				part.Arcs, part.Edges = ties.List{}, ties.List{}
				parts[index] = &part
			}
			tie.Moment = 0
			parts[index].list(formats.Direction(direction)).Add(tie)
		}
	}
	var cut []*Layer
	for _, index := range slices.Sorted(maps.Keys(parts)) {
		part := parts[index]
		if index != untimed {
			part.Name = l.Name + "@" + labels[index]
			part.Slice = &model.Slice{Of: l.Name, Label: labels[index], Index: int(index)}
		}
		cut = append(cut, part)
	}
	return cut
}
