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

var (
	numberInName = regexp.MustCompile(`\d+`)
	waveMarks    = text.Words(`w t time year y`)
)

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
		case !f.namesNominees() || 2*f.spread(t) < len(t.Sample) || f.spread(t) <= 10 ||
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
