package network

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/limit"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

// A timeline is the slices that have ties, in order.
type timeline struct {
	slices  []timeSlice
	sliceOf []int32 // by time
}

type timeSlice struct {
	number      int64 // among all spans, with ties or without
	first, last int32 // its earliest and latest time; -1 if ties only last through it
	name        string
	label       string
	gap         int
}

// A slicer cuts the different times of a clock in one way.
type slicer struct {
	*clock
	guess.Moments
	how   string
	unit  *calendarUnit // nil unless the calendar is followed
	spans int           // 0 unless they are equal
	order []int32       // the times, from the earliest
}

func newSlicer(c *clock, m guess.Moments, how string) *slicer {
	s := &slicer{clock: c, Moments: m, how: how, unit: calendarUnits[how], order: make([]int32, len(m.Values))}
	s.spans, _ = text.WholeNumber(how)
	for i := range s.order {
		s.order[i] = int32(i)
	}
	slices.SortFunc(s.order, func(a, b int32) int {
		return cmp.Or(cmp.Compare(m.Values[a], m.Values[b]), strings.Compare(c.times.Names[a], c.times.Names[b]))
	})
	return s
}

func (s *slicer) ends() (first, last int32) { return s.order[0], s.order[len(s.order)-1] }

// numbers returns the span of each time.
func (s *slicer) numbers() []int64 {
	numbers := make([]int64, len(s.order))
	first, last := s.ends()
	length, rank := s.Values[last]-s.Values[first], int64(0)
	for at, i := range s.order {
		switch {
		case s.unit != nil:
			numbers[i] = s.unit.number(s.Dates[i])
		case s.spans > 0 && length > 0: // the last span includes its end
			numbers[i] = int64(min(s.spans-1, int((s.Values[i]-s.Values[first])*float64(s.spans)/length)))
		case at > 0 && s.Values[i] != s.Values[s.order[at-1]]:
			rank++
			fallthrough
		default:
			numbers[i] = rank
		}
	}
	return numbers
}

// timeline returns the spans that hold a time, or that some tie lasts through. It stops just past the limit.
func (s *slicer) timeline() timeline {
	numbers, reach := s.numbers(), s.reach(s.order)
	t := timeline{sliceOf: make([]int32, len(numbers))}
	lasting := int64(math.MinInt64) // the last span that the spells so far reach
	for _, i := range s.order {
		for n := len(t.slices); n > 0 && n <= limit.Layers; n++ {
			next := t.slices[n-1].number + 1
			if next >= numbers[i] || next > lasting {
				break
			}
			t.slices = append(t.slices, timeSlice{number: next, first: -1, last: -1})
		}
		if n := len(t.slices); n == 0 || t.slices[n-1].number != numbers[i] {
			t.slices = append(t.slices, timeSlice{number: numbers[i], first: i})
		}
		t.slices[len(t.slices)-1].last, t.sliceOf[i] = i, int32(len(t.slices)-1)
		for _, end := range reach[i] {
			lasting = max(lasting, numbers[end])
		}
	}
	s.name(t.slices)
	s.findGaps(t.slices)
	return t
}

// findGaps counts the spans that were left out. Where each time is a slice, those are
// the steps of the usual length that would fit in: waves 1, 2 and 4 lack one.
func (s *slicer) findGaps(all []timeSlice) {
	steps := make([]float64, len(all)-1)
	for i := range steps {
		steps[i] = float64(all[i+1].number - all[i].number)
		if s.how == guess.Each && len(s.spells) == 0 {
			steps[i] = s.Values[all[i+1].first] - s.Values[all[i].first]
		}
	}
	usual := 1.0
	if s.how == guess.Each && len(steps) > 0 {
		usual = slices.Sorted(slices.Values(steps))[(len(steps)-1)/2]
	}
	for i, step := range steps {
		all[i+1].gap = int(max(0, min(math.Floor(step/usual+0.25), math.MaxInt32)-1))
	}
}

// name gives each slice the name that its layers carry, and its label for people.
func (s *slicer) name(all []timeSlice) {
	if s.unit != nil {
		first, last := s.unit.start(all[0].number), s.unit.start(all[len(all)-1].number)
		for i := range all {
			start := s.unit.start(all[i].number)
			all[i].name, all[i].label = s.unit.name(start), calendarLabel(s.how, start, first, last, s.counted())
			if s.how == "hour" && s.counted() {
				all[i].name = all[i].label
			}
		}
		return
	}
	for i, name := range s.startNames(all) {
		slice := &all[i]
		slice.name, slice.label = name, name
		switch {
		case s.Written:
			slice.label = strings.Replace(name, "T", " ", 1)
		case slice.first >= 0 && s.Values[slice.first] != s.Values[slice.last]:
			slice.label += "–" + s.times.Names[slice.last]
		case s.Plain && s.how == guess.Each && guess.CountsSteps(s.clock.name):
			slice.label = strings.ToLower(s.clock.name) + " " + name
		}
	}
}

// counted reports whether the times count from the start of a log, and are no dates.
func (s *slicer) counted() bool {
	first, _ := s.ends()
	return !s.Written && s.Dates[first].Year() == 1970
}

// startNames names slices by their first times: as dates, as briefly as tells them apart, or else as written.
func (s *slicer) startNames(all []timeSlice) []string {
	first, last := s.ends()
	between := func(from, to float64, span timeSlice) float64 {
		return from + (to-from)*float64(span.number)/float64(s.spans)
	}
	starts := make([]string, len(all))
	for _, layout := range []string{time.DateOnly, "2006-01-02T15:04", "2006-01-02T15:04:05"} {
		if !s.Written {
			break
		}
		for i, slice := range all {
			if slice.first >= 0 {
				starts[i] = s.Dates[slice.first].Format(layout)
				continue
			}
			seconds := between(float64(s.Dates[first].Unix()), float64(s.Dates[last].Unix()), slice)
			starts[i] = time.Unix(int64(seconds), 0).UTC().Format(layout)
		}
		if names.SetOf(starts).Len() == len(starts) {
			return starts
		}
	}
	for i, slice := range all {
		if slice.first >= 0 {
			starts[i] = s.times.Names[slice.first]
		} else {
			starts[i] = diag.Exact(between(s.Values[first], s.Values[last], slice))
		}
	}
	return starts
}
