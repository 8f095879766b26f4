package network

import (
	"cmp"

	"piham/internal/base/natural"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
	"piham/loaders/internal/ties"
)

// A nominationSheet is a table in which a row names several targets.
type nominationSheet struct {
	respondents names.IDs
	byPlainID   map[string]string // their ids, where 7.0 stands for 7
	highest     int               // of their ids, if they are numbers
	attributes  []*rawAttribute   // of Roles.Attributes
	missing     []codes           // of Roles.Nominations

	unused    names.Set // the codes that stood for nobody
	outsiders names.Set // those who were named, and have no row
}

// openSheet learns the respondents, since a code such as 0 or NA stands for nobody only if none has that id.
func (r *rowReader) openSheet() (*nominationSheet, error) {
	t, s := r.table, &nominationSheet{byPlainID: map[string]string{}}
	for _, column := range r.Attributes {
		attribute, err := r.network.attributes.declare(attributeName(t, column), t.File)
		if err != nil {
			return nil, err
		}
		s.attributes = append(s.attributes, attribute)
	}
	for _, nomination := range r.Nominations {
		s.missing = append(s.missing, r.network.missing.of(t.ColumnName(nomination.Column), nomination.Layer))
	}
	return s, t.Each(func(cells []string, line int) (bool, error) {
		id := text.CellAt(cells, r.Source)
		s.respondents.Add(id)
		s.byPlainID[guess.PlainID(id)] = id
		number, _ := text.WholeNumber(guess.PlainID(id))
		s.highest = max(s.highest, number)
		return true, t.CheckID(id, "source", line)
	})
}

// nominee returns the id that a cell names, or "" for an unused place.
func (s *nominationSheet) nominee(cell, filler string) string {
	if s.respondents.Has(cell) {
		return cell
	}
	cell = guess.PlainID(cell)
	if id, found := s.byPlainID[cell]; found {
		return id
	}
	if text.IsNoNumber(cell) {
		return ""
	}
	number, _ := text.WholeNumber(cell)
	if cell == guess.PlainID(filler) || guess.IsUnusedPlace(cell) && (number <= 0 || number > s.highest) {
		s.unused.Add(cell)
		return ""
	}
	s.outsiders.Add(cell)
	return cell
}

func (s *nominationSheet) note(t *text.Table) {
	notes := t.File.Notes
	if s.unused.Len() > 0 {
		notes.Add("%s: no respondent has the id %s, so that was read as naming nobody.",
			t.Name, diag.Some(natural.Sorted(s.unused.Names), 4))
	}
	if s.outsiders.Len() > 0 {
		notes.Add("Named in %s without a row of their own, and kept: %s.", t.Name, someNodes(s.outsiders.Names))
	}
	warnOfTotal(notes, t.Name, s.respondents.Names)
}

func (r *rowReader) addNominations(cells []string, line int) (more bool, err error) {
	if len(cells) < r.needed {
		return false, r.table.WrongWidth(cells, line)
	}
	at := r.table.At(line)
	from := r.ids.Add(cells[r.Source])
	for i, column := range r.Attributes {
		r.sheet.attributes[i].set(from, text.CellAt(cells, column), at)
	}
	picked := map[[2]string]bool{} // somebody who is named twice on a row is one tie
	for i, nomination := range r.Nominations {
		nominees := []string{text.CellAt(cells, nomination.Column)}
		if nomination.Separator != "" {
			nominees = text.Items(nominees[0], nomination.Separator)
		}
		for _, cell := range nominees {
			if !r.sheet.respondents.Has(cell) && r.sheet.missing[i].take(cell) {
				continue
			}
			id := r.sheet.nominee(cell, nomination.Filler)
			if id == "" || picked[[2]string{nomination.Layer, id}] {
				continue
			}
			picked[[2]string{nomination.Layer, id}] = true
			tie := ties.Tie{From: from, To: r.ids.Add(id), Value: 1, At: at}
			layer := min(i, len(r.layers)-1)
			if err := cmp.Or(r.table.CheckID(id, "target", line), r.addTie(&tie, cells, layer)); err != nil {
				return false, err
			}
		}
	}
	return true, nil
}
