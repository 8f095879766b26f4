package network

import (
	"cmp"
	"maps"
	"slices"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/limit"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
	"piham/loaders/internal/ties"
	"piham/model"
)

// CheckSlices refuses what is no way to slice time.
func CheckSlices(how string) error {
	spans, _ := text.WholeNumber(how)
	if how == "" || how == guess.Each || calendarUnits[how] != nil || spans >= 1 && spans <= limit.Layers {
		return nil
	}
	return diag.Errorf("unknown %s %s; give a number of equal spans from 1 to %s, "+
		"or hour, day, week, month, year or each", diag.Slices, diag.Quote(how), phrase.Thousands(limit.Layers))
}

// A clock numbers the different times of the ties, as they are written. A tie's
// moment is the number of its time, from 1, or minus the number of its spell.
type clock struct {
	name   string // of their column
	times  names.Set
	places []diag.Place // where each first stands

	spells      []spell
	spellNumber map[spell]int32
}

// A spell lasts from one moment to another; 0 leaves that end open.
type spell struct {
	start, end int32
	before     bool // it stops just before its end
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

// during returns the moment of a tie that lasts.
func (c *clock) during(written formats.Spell, at diag.Place) (moment int32, err error) {
	s := spell{before: written.Before}
	if written.Start != "" {
		s.start, err = c.moment(written.Start, at)
	}
	if written.End != "" && err == nil {
		s.end, err = c.moment(written.End, at)
	}
	if s.start == s.end && s.start != 0 || err != nil {
		return s.start, err
	}
	if c.spellNumber[s] == 0 {
		c.spells = append(c.spells, s)
		c.spellNumber[s] = int32(len(c.spells))
	}
	return -c.spellNumber[s], nil
}

// reach returns, for the times at which spells start, those at which they end. The order runs from the earliest.
func (c *clock) reach(order []int32) map[int32][]int32 {
	ends := map[int32][]int32{}
	for _, s := range c.spells {
		if s != (spell{}) {
			start := cmp.Or(s.start, order[0]+1) - 1
			ends[start] = append(ends[start], cmp.Or(s.end, order[len(order)-1]+1)-1)
		}
	}
	return ends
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
	how = cmp.Or(how, guess.Each)
	if how != guess.Each && moments.Dates == nil {
		return c.places[0].Errorf("%s is neither a date nor a number; %s makes a layer of each different time",
			diag.Quote(c.times.Names[0]), diag.Slices.Is(guess.Each))
	}
	s := newSlicer(c, moments, how)
	cut := &cutter{slicer: s, line: s.timeline()}
	if left := s.spans - len(cut.line.slices); left > 0 {
		layers.notes.Add("Left out, for having no ties: %s of the %d spans of time.", phrase.Thousands(left), s.spans)
	}
	if moments.Plain && s.unit != nil {
		layers.notes.Add("The times were read as seconds since 1970, in UTC.")
	}
	var sliced []*Layer
	for _, layer := range layers.All {
		parts, err := cut.layer(layer)
		if err != nil {
			return err
		}
		if sliced = append(sliced, parts...); len(sliced) > limit.Layers {
			return diag.Errorf("the slices make more than %s, which is the limit; choose longer ones with %s",
				phrase.Count(limit.Layers, "layer"), diag.Slices)
		}
	}
	layers.All = sliced
	return nil
}

// A cutter deals the rows of layers to the slices.
type cutter struct {
	*slicer
	line   timeline
	copies int // of rows that last through several slices
}

// untimed stands in place of a slice for the ties without a time, which come from other files.
const untimed = -1

// slicesOf returns the first and the last slice of a tie.
func (c *cutter) slicesOf(tie ties.Tie) (first, last int32, err error) {
	switch {
	case tie.Moment == 0:
		return untimed, untimed, nil
	case tie.Moment > 0:
		return c.line.sliceOf[tie.Moment-1], c.line.sliceOf[tie.Moment-1], nil
	}
	s := c.spells[-tie.Moment-1]
	earliest, latest := c.ends()
	start, end := cmp.Or(s.start, earliest+1)-1, cmp.Or(s.end, latest+1)-1
	if c.Values[end] < c.Values[start] {
		return 0, 0, tie.At.Errorf("the tie ends at %s, before it starts at %s; correct it",
			diag.Quote(c.times.Names[end]), diag.Quote(c.times.Names[start]))
	}
	first, last = c.line.sliceOf[start], c.line.sliceOf[end]
	opens := c.how == guess.Each || c.unit != nil && c.Dates[end].Equal(c.unit.start(c.line.slices[last].number))
	if s.before && opens && last > first {
		last--
	}
	if c.copies += int(last - first); c.copies > limit.Lasting {
		return 0, 0, diag.Errorf("the ties last through so many slices that they make more than %s, which is the limit; "+
			"choose longer ones with %s", phrase.Count(limit.Lasting, "row"), diag.Slices)
	}
	return first, last, nil
}

// timed reports whether any of the layer's rows has a start or an end.
func (c *cutter) timed(l *Layer) bool {
	always := -c.spellNumber[spell{}]
	dated := func(moment int32) bool { return moment != 0 && moment != always }
	return slices.ContainsFunc(l.Arcs.Moments, dated) || slices.ContainsFunc(l.Edges.Moments, dated)
}

// layer returns a layer for each slice in which this one has rows. Ties without a time stay in the layer itself.
func (c *cutter) layer(l *Layer) (cut []*Layer, err error) {
	if !c.timed(l) {
		return []*Layer{l}, nil
	}
	parts := map[int32]*Layer{}
	for direction, list := range []*ties.List{formats.Directed: &l.Arcs, formats.Undirected: &l.Edges} {
		for i := range list.Len() {
			tie := list.At(i)
			first, last, err := c.slicesOf(tie)
			if err != nil {
				return nil, err
			}
			tie.Moment = 0
			for index := first; index <= last; index++ {
				if parts[index] == nil {
					parts[index] = l.withRows(ties.List{}, ties.List{})
				}
				parts[index].list(formats.Direction(direction)).Add(tie)
			}
		}
	}
	for _, index := range slices.Sorted(maps.Keys(parts)) {
		part := parts[index]
		if index != untimed {
			slice := c.line.slices[index]
			part.Name = l.Name + "@" + slice.name
			part.Slice = &model.Slice{Of: l.Name, Label: slice.label, Index: int(index), Gap: slice.gap}
		}
		cut = append(cut, part)
	}
	return cut, nil
}
