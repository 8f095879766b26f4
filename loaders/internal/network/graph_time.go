package network

import (
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/names"
	"piham/loaders/internal/ties"
)

// spellFields are the fields that repeat the start of an edge's spell.
var spellFields = []string{"start", "timestamp"}

// findSpells reports whether the edges' own times are the ones to use. A few different ones are sliced unasked, as waves are.
func (r *graphReader) findSpells() bool {
	given, notes := r.network.given, r.network.notes
	if given.Time != "" && !names.Has(spellFields, given.Time) {
		return false
	}
	var times names.Set
	for _, e := range r.Edges {
		for _, spell := range e.Spells {
			for _, time := range []string{spell.Start, spell.End} {
				if time != "" && times.Len() <= guess.MostWaves {
					times.Add(time)
				}
			}
		}
	}
	switch {
	case times.Len() == 0:
		return false
	case given.Slices != "":
		r.lasting = given.Slices != "1"
	case times.Len() > 1 && times.Len() <= guess.MostWaves:
		r.lasting = true
		notes.Add("%s: made a layer of each of the edges' %d times; %s takes them all together.",
			r.File.Name, times.Len(), diag.Slices.Is("1"))
	default:
		notes.Add("%s: set aside the edges' times, so every edge counts; %s makes a layer of each slice of time.",
			r.File.Name, diag.Slices)
	}
	if given.Slices == "1" {
		_, _ = r.network.clock.moment(times.Names[0], r.File.At(0)) // so that there is a time to take together
	}
	r.spelled = true
	return true
}

// addSpells adds a tie once for each time that its edge exists. An edge without one always does.
func (r *graphReader) addSpells(e formats.Edge, add func(ties.Tie) error, tie ties.Tie) (err error) {
	spells, weight := e.Spells, tie.Value
	if spells == nil {
		spells = []formats.Spell{{}}
	}
	for _, spell := range spells {
		tie.Value = weight
		tie.Moment, err = r.network.clock.during(spell, tie.At)
		if err == nil && spell.Weight != "" && strings.EqualFold(r.weightField, "weight") {
			tie.Value, err = r.File.Numbers.Weight(spell.Weight, tie.At)
		}
		if err == nil {
			err = add(tie)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *graphReader) isTimeField(name string) bool {
	return name == r.timeField || r.spelled && slices.Contains(spellFields, name)
}
