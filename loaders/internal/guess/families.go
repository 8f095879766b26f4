package guess

import (
	"slices"
	"strings"

	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

// A family is columns that differ only in a number, such as friend1, friend2 and friend3.
type family struct {
	stem    string
	wave    string // empty unless the columns are those of one wave among several
	columns []int
}

func (f family) namesNominees() bool {
	marksWave := func(word string) bool { return waveMarks[word] || waveWords[word] }
	words := slices.DeleteFunc(strings.Split(f.stem, "_"), marksWave)
	return nomineeWords[strings.Join(words, "")]
}

// layer names the family's ties.
func (f family) layer() string { return strings.TrimSuffix(f.stem+"_"+f.wave, "_") }

func (f family) has(column int) bool { return slices.Contains(f.columns, column) }

func (f family) hasBlanks(t *text.Table) bool {
	return slices.ContainsFunc(f.columns, func(column int) bool { return len(filledCells(t, column)) < len(t.Sample) })
}

// spread counts the different cells of the family's columns, in the sample.
func (f family) spread(t *text.Table) int {
	var seen names.Set
	for _, column := range f.columns {
		for _, cell := range filledCells(t, column) {
			seen.Add(cell)
		}
	}
	return seen.Len()
}

// familiesOf returns the families of two or more among some columns.
func familiesOf(t *text.Table, columns []int) []family {
	var all []family
	var stems names.Set
	for _, column := range columns {
		name := t.Header[column]
		words := slices.DeleteFunc(wordsOf(name), func(word string) bool { return ordinalWords[word] })
		numbered := strings.ContainsAny(name, text.Digits) || hasWord(name, ordinalWords)
		if last := len(words) - 1; last > 0 && len(words[last]) == 1 { // friend_a
			words, numbered = words[:last], true
		}
		// The first of a family may lack its number, as pandas' friend, friend.1 do. The first column is no member.
		if len(words) == 0 || !numbered && column == columns[0] {
			continue
		}
		stem := strings.Join(words, "_")
		index := stems.Add(stem)
		if int(index) == len(all) {
			all = append(all, family{stem: stem})
		}
		all[index].columns = append(all[index].columns, column)
	}
	return slices.DeleteFunc(all, func(f family) bool { return len(f.columns) < 2 })
}

// picksPeople tells a family of nominations from one of values: a row does not name anybody twice.
func picksPeople(t *text.Table, f family) bool {
	var people names.Set
	repeating := 0
	filler := fillerOf(t, f)
	for _, row := range t.Sample {
		var picked names.Set
		places := 0
		for _, column := range f.columns {
			cell := text.CellAt(row.Cells, column)
			if !text.IsNoNumber(cell) && !IsUnusedPlace(cell) && cell != filler {
				people.Add(cell)
				picked.Add(cell)
				places++
			}
		}
		if picked.Len() < places {
			repeating++
		}
	}
	return people.Len() >= 3 && 10*repeating <= len(t.Sample) && !slices.ContainsFunc(people.Names, isFractional)
}

// fillerOf returns the word or the high code, such as "nobody" or 88, that fills a family's
// unused places: it ends several rows twice over, and nothing else does. Otherwise it returns "".
func fillerOf(t *text.Table, f family) string {
	const lowestCode = 66
	if len(f.columns) < 2 {
		return ""
	}
	ending := f.columns[len(f.columns)-2:]
	var doubled []string
	for _, row := range t.Sample {
		cell := text.CellAt(row.Cells, ending[0])
		if cell == text.CellAt(row.Cells, ending[1]) && !text.IsNoNumber(cell) && !IsUnusedPlace(cell) {
			doubled = append(doubled, cell)
		}
	}
	if len(doubled) < 2 || names.SetOf(doubled).Len() > 1 {
		return ""
	}
	number, numeric := text.Number(doubled[0])
	if numeric && number < lowestCode {
		return ""
	}
	return doubled[0]
}
