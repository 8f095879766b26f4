package guess

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"piham/loaders/internal/formats"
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

var numberInName = regexp.MustCompile(`\d+`)

// marksOf returns what numbers a column within its family: the numbers in its name, and a
// letter that stands alone. Digits that run together, as in friend21, may be split.
func marksOf(name string, split bool) []string {
	marks := numberInName.FindAllString(name, -1)
	if split && len(marks) == 1 && len(marks[0]) > 1 {
		return []string{marks[0][:1], marks[0][1:]}
	}
	if words := wordsOf(name); len(words) > 1 && len(words[len(words)-1]) == 1 {
		marks = append(marks, words[len(words)-1])
	}
	return marks
}

// byWaves returns the family's waves if its columns are numbered both by wave and by place.
// The waves are the groups within which no row names anybody twice.
func (f family) byWaves(t *text.Table) []family {
	const mostMarks = 3
	numbers := make([]string, len(f.columns))
	for i, column := range f.columns {
		numbers[i] = strings.TrimLeft(numberInName.FindString(t.Header[column]), "0")
	}
	split := numbers[0] != "" && !formats.CountsUp(numbers)
	var best []family
	for position := range mostMarks {
		var marks names.Set
		var waves []family
		for _, column := range f.columns {
			mark := text.CellAt(marksOf(t.Header[column], split), position)
			if int(marks.Add(mark)) == len(waves) {
				waves = append(waves, family{stem: f.stem, wave: cmp.Or(mark, "0")})
			}
			wave := &waves[marks.Add(mark)]
			wave.columns = append(wave.columns, column)
		}
		sound := allOf(waves, func(wave family) bool { return len(wave.columns) > 1 && picksPeople(t, wave) })
		if len(waves) > 1 && sound && (best == nil || waves[0].columns[1] < best[0].columns[1]) {
			best = waves
		}
	}
	return best
}

// nominatingFamilies returns the families, or their waves, whose cells name people.
func nominatingFamilies(t *text.Table, columns []int) (found []family) {
	for _, f := range familiesOf(t, columns) {
		waves := f.byWaves(t)
		switch {
		case waves != nil:
			found = append(found, waves...)
		case picksPeople(t, f):
			found = append(found, f)
		case !f.namesNominees() || 2*spread(t, f.columns...) < len(t.Sample) || spread(t, f.columns...) <= 10 ||
			slices.ContainsFunc(filledCells(t, f.columns[0]), isFractional):
		case hasWord(t.Header[f.columns[0]], waveMarks) || hasWord(t.Header[f.columns[0]], waveWords):
			for _, column := range f.columns { // one person in each wave
				wave := strings.Join(numberInName.FindAllString(t.Header[column], -1), "_")
				found = append(found, family{f.stem, wave, []int{column}})
			}
		default: // some are named again, in waves that the names do not show
			found = append(found, f)
		}
	}
	return found
}
