package names

import (
	"slices"

	"golang.org/x/text/unicode/norm"
)

// IDs is a Set in which ids that differ only in how their accents are encoded
// are one: é as one character, or as e and a combining accent. Its zero value is empty.
type IDs struct {
	Set

	decomposed map[string]int32 // the ids that are not in composed form, under that form
	mixed      map[int32]bool   // the ids that were added in more than one form
}

// Find returns the id's number, if it has one.
func (s *IDs) Find(id string) (int32, bool) {
	number, found := s.Set.Find(id)
	if found {
		return number, true
	}
	return s.findOtherForm(id, norm.NFC.String(id))
}

func (s *IDs) findOtherForm(id, composed string) (int32, bool) {
	if number, found := s.decomposed[composed]; found || composed == id {
		return number, found
	}
	return s.Set.Find(composed)
}

// Has reports whether the id is known in any form.
func (s *IDs) Has(id string) bool {
	_, found := s.Find(id)
	return found
}

// Add returns the id's number.
func (s *IDs) Add(id string) int32 {
	if number, found := s.Set.Find(id); found {
		return number
	}
	if s.decomposed == nil {
		s.decomposed, s.mixed = map[string]int32{}, map[int32]bool{}
	}
	composed := norm.NFC.String(id)
	if number, found := s.findOtherForm(id, composed); found {
		s.mixed[number] = true
		return number
	}
	number := s.Set.Add(id)
	if composed != id {
		s.decomposed[composed] = number
	}
	return number
}

// Spellings returns the ids as they were typed. One that was typed in several
// forms takes the composed form, whichever came first.
func (s *IDs) Spellings() []string {
	if len(s.mixed) == 0 {
		return s.Names
	}
	ids := slices.Clone(s.Names)
	for number := range s.mixed {
		ids[number] = norm.NFC.String(ids[number])
	}
	return ids
}

// Mixed counts the ids that were typed in several forms.
func (s *IDs) Mixed() int { return len(s.mixed) }
