package network

import (
	"cmp"
	"strings"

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
	highest     int             // of their ids, if they are numbers
	attributes  []*rawAttribute // of Roles.Attributes
	unused      names.Set       // the codes that stood for nobody
}

// openSheet learns the respondents, since a code such as 0 or NA stands for nobody only if none has that id.
func (r *rowReader) openSheet() (*nominationSheet, error) {
	t, s := r.table, new(nominationSheet)
	for _, column := range r.Attributes {
		attribute, err := r.network.attributes.declare(attributeName(t, column), t.File)
		if err != nil {
			return nil, err
		}
		s.attributes = append(s.attributes, attribute)
	}
	return s, t.Each(func(cells []string, line int) (bool, error) {
		id := text.CellAt(cells, r.Source)
		s.respondents.Add(id)
		number, _ := text.WholeNumber(id)
		s.highest = max(s.highest, number)
		return true, t.CheckID(id, "source", line)
	})
}

// nominee returns the id that a cell names, or "" for an unused place.
func (s *nominationSheet) nominee(cell string) string {
	if s.respondents.Has(cell) {
		return cell
	}
	// pandas writes 7.0 for 7 in a column that has blanks.
	if whole, cut := strings.CutSuffix(cell, ".0"); cut && text.OnlyOf(whole, "-"+text.Digits) && whole != "" {
		return s.nominee(whole)
	}
	if text.IsNoNumber(cell) {
		return ""
	}
	if number, _ := text.WholeNumber(cell); guess.IsUnusedPlace(cell) && (number <= 0 || number > s.highest) {
		s.unused.Add(cell)
		return ""
	}
	return cell
}

func (s *nominationSheet) note(t *text.Table) {
	if s != nil && s.unused.Len() > 0 {
		t.File.Notes.Add("%s: no respondent has the id %s, so that was read as naming nobody.",
			t.Name, diag.Some(natural.Sorted(s.unused.Names), 4))
	}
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
			id := r.sheet.nominee(cell)
			if id == "" || picked[[2]string{nomination.Layer, id}] {
				continue
			}
			picked[[2]string{nomination.Layer, id}] = true
			tie := ties.Tie{From: from, To: r.ids.Add(id), Value: 1, At: at}
			if err := cmp.Or(r.table.CheckID(id, "target", line), r.addTie(&tie, cells, min(i, len(r.layers)-1))); err != nil {
				return false, err
			}
		}
	}
	return true, nil
}
