package formats

import (
	"cmp"
	"regexp"
	"strings"

	"piham/loaders/internal/text"
)

// A Spell is a time during which an edge exists. An empty end is open.
type Spell struct {
	Start, End string
	Before     bool   // it stops just before End
	Weight     string // in this spell alone; empty for the edge's own
}

var gexfInterval = regexp.MustCompile(`[\[(]([^,\[\]()]*),([^,\[\]()]*)([\])])`)

// spellsOf returns the times that an element's own attributes give, in any of GEXF's ways.
func spellsOf(e *element) (spells []Spell) {
	start, end := cmp.Or(e.get("start"), e.get("startopen")), cmp.Or(e.get("end"), e.get("endopen"))
	if start != "" || end != "" {
		spells = append(spells, Spell{Start: bounded(start), End: bounded(end), Before: e.get("endopen") != ""})
	}
	isSeparator := func(r rune) bool { return strings.ContainsRune("<>[],", r) }
	for _, stamp := range strings.FieldsFunc(e.get("timestamp")+","+e.get("timestamps"), isSeparator) {
		if stamp = text.Trim(stamp); stamp != "" {
			spells = append(spells, Spell{Start: stamp, End: stamp})
		}
	}
	for _, match := range gexfInterval.FindAllStringSubmatch(e.get("intervals"), -1) {
		spells = append(spells, Spell{Start: bounded(match[1]), End: bounded(match[2]), Before: match[3] == ")"})
	}
	return spells
}

// bounded returns a time, or "" for the infinity that Gephi writes at an open end.
func bounded(time string) string {
	time = text.Trim(time)
	if word := strings.ToLower(strings.TrimLeft(time, "+-")); word == "infinity" || word == "inf" {
		return ""
	}
	return time
}

// takeSpells returns the times of an edge that has closed: those of its weights, or of its spells, or its own.
func (g *gexf) takeSpells(edge *element) []Spell {
	spells := g.weights
	if spells == nil {
		spells = g.spells
	}
	if spells == nil {
		spells = spellsOf(edge)
	}
	g.weights, g.spells = nil, nil
	return spells
}

// noteValue keeps the times of an edge's weight, and notes that any other value changes.
func (g *gexf) noteValue(value, owner *element, title string) {
	for _, spell := range spellsOf(value) {
		if owner.is("edge") && strings.EqualFold(title, "weight") {
			spell.Weight = value.get("value")
			g.weights = append(g.weights, spell)
		} else {
			g.changing = true
		}
	}
}
