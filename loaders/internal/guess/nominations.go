package guess

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

// Surveys miss some of those who are named, so only a share of them are respondents.
const (
	leastShare = 0.3 // for numbered columns, unless their names leave no doubt
	sureShare  = 0.8 // where nothing else speaks for nominations
)

// findNominations recognises a sheet with a row per respondent and a column per person named.
func (f *finder) findNominations() (bool, error) {
	t := f.table
	if f.given.Format != "" || t.Header == nil {
		return false, nil
	}
	// The last places may be blank for everyone.
	open := f.free(func(t *text.Table, column int) bool { return !f.holdsOtherThings(t, column) })
	families := nominatingFamilies(t, open)
	if len(families) == 0 {
		return f.findUnnumberedNominations(open)
	}
	first := families[max(0, slices.IndexFunc(families, family.namesNominees))]
	respondent, share := f.findRespondent(slices.DeleteFunc(slices.Clone(open), func(column int) bool {
		return slices.ContainsFunc(families,
			func(other family) bool { return other.stem == first.stem && other.has(column) })
	}), first)
	blanks := first.hasBlanks(t)
	ragged := blanks && len(first.columns) > 2 && !isNumeric(t, first.columns[0])
	sure := ragged || first.namesNominees()
	// A column after user1 and user2 is more likely about their tie than a respondent.
	if !sure && respondent > first.columns[0] && (len(first.columns) == 2 || !text.NamesID(t.Header[respondent])) {
		return false, nil
	}
	switch {
	case respondent == formats.NoColumn || share < leastShare && !sure:
		return false, nil
	case len(first.columns) == 2 && first.wave == "" && !sure && !blanks && (isNumeric(t, respondent) || share < sureShare):
		return false, f.askNominations(respondent, first)
	}
	f.roles.Source = respondent
	f.nominate(slices.DeleteFunc(families, func(other family) bool {
		// Ratings from 1 to 5 are among numbered respondents too.
		ratings := isNumeric(t, other.columns[0]) && 2*spread(t, other.columns...) <= spread(t, first.columns...) && !other.namesNominees()
		return other.stem != first.stem && (ratings || shareAmong(t, other.columns[0], respondent) < max(leastShare, share/2))
	}))
	return true, nil
}

// findUnnumberedNominations recognises a row per respondent, and several columns of any names that hold their ids.
func (f *finder) findUnnumberedNominations(open []int) (bool, error) {
	t := f.table
	if len(open) < 3 || !isUnique(t, open[0]) {
		return false, nil
	}
	if isNumeric(t, open[0]) {
		return f.findNumericNominations(open[0], open[1:])
	}
	respondents := t.Distinct(open[0])
	columns := slices.DeleteFunc(slices.Clone(open[1:]), func(column int) bool {
		cells := filledCells(t, column)
		return len(cells) < 3 || 3*(countIf(cells, respondents.Has)-agreeing(t, open[0], column)) < len(cells)
	})
	if len(columns) < 2 {
		return false, nil
	}
	f.roles.Source = open[0]
	f.nominate([]family{{columns: columns}})
	return true, nil
}

// findNumericNominations is the same for ids that are numbers. Any small number is somebody's
// id, so the columns must name many different respondents, and no row its own or one twice.
func (f *finder) findNumericNominations(respondent int, others []int) (bool, error) {
	const fewRows = 8
	t := f.table
	if len(t.Sample) < fewRows || namedEnds(t.Header, nil).found {
		return false, nil
	}
	var picks family
	worded := false
	for _, column := range others[:min(len(others), surveyColumns)] {
		name, own := t.Header[column], agreeing(t, respondent, column)
		varied := 3*spread(t, column) >= len(filledCells(t, column))
		if varied && 20*own <= len(t.Sample) && !hasWord(name, weightWords) && shareAmong(t, column, respondent) >= sureShare {
			picks.columns = append(picks.columns, column)
			worded = worded || hasWord(name, nomineeWords) || hasWord(name, ordinalWords)
		}
	}
	if len(picks.columns) < 2 || !picksPeople(t, picks) {
		return false, nil
	}
	if !worded && !picks.hasBlanks(t) {
		return false, f.askNominations(respondent, picks)
	}
	f.roles.Source = respondent
	f.nominate([]family{picks})
	return true, nil
}

// hasNominations reports whether the first row heads a family of columns that name many different people.
func hasNominations(t *text.Table) bool {
	headed := *t
	headed.TakeHeader()
	columns := make([]int, t.Width)
	for column := range columns {
		columns[column] = column
	}
	return slices.ContainsFunc(nominatingFamilies(&headed, columns), func(f family) bool {
		return 4*headed.Distinct(f.columns[0]).Len() >= len(headed.Sample) &&
			shareAmong(&headed, f.columns[0], 0) >= leastShare
	})
}

// PlainID writes 7.0 as 7, since pandas and spreadsheets add decimals in a column of ids that has blanks.
func PlainID(cell string) string {
	if strings.ContainsAny(cell, ".+") {
		if number, ok := text.Number(cell); ok && number == math.Trunc(number) {
			return diag.Exact(number)
		}
	}
	return cell
}

// IsUnusedPlace recognises the codes that surveys put where nobody was named: 0, -9, 99, 999.
func IsUnusedPlace(cell string) bool {
	cell = PlainID(cell)
	return cell == "0" || strings.HasPrefix(cell, "-") && text.IsNumber(cell) || len(cell) > 1 && text.OnlyOf(cell, "9")
}

// findRespondent returns the column that holds most of those named, and its share of them.
func (f *finder) findRespondent(open []int, first family) (respondent int, share float64) {
	t := f.table
	respondent, share = formats.NoColumn, -1
	waves := 1
	if wave := f.firstFree(isWave); wave != formats.NoColumn {
		waves = t.Distinct(wave).Len()
	}
	others := slices.DeleteFunc(slices.Clone(open), first.has)
	for _, column := range others[:min(len(others), surveyColumns)] {
		oneRowEach := 10*waves*t.Distinct(column).Len() >= 8*len(t.Sample)
		if own := shareAmong(t, first.columns[0], column); oneRowEach && own > share {
			respondent, share = column, own
		}
	}
	return respondent, share
}

// shareAmong returns the share of one column's different ids, in the sample, that stand in another of the whole table.
func shareAmong(t *text.Table, nominees, column int) float64 {
	var picked, found names.Set
	for _, cell := range filledCells(t, nominees) {
		picked.Add(PlainID(cell))
	}
	for _, cells := range t.Ahead {
		if id := PlainID(text.CellAt(cells, column)); picked.Has(id) {
			found.Add(id)
		}
		if found.Len() == picked.Len() {
			break
		}
	}
	return float64(found.Len()) / float64(max(1, picked.Len()))
}

// askNominations is for id,user1,user2, where id may number the ties or be a third user.
func (f *finder) askNominations(respondent int, pair family) error {
	t := f.table
	if text.NamesID(pair.stem) || endStems[pair.stem] {
		return nil
	}
	first, second := pair.columns[0], pair.columns[1]
	var targets []string
	for _, column := range pair.columns {
		targets = append(targets, strconv.Itoa(column+1))
	}
	answers := []diag.Answer{
		offerEnds("a tie from "+t.Quoted(first)+" to "+t.Quoted(second), t, first, second),
		diag.Offer("ties from "+t.Quoted(respondent)+" to each of them",
			diag.Source.Is(t.ColumnName(respondent)), diag.Target.Is(strings.Join(targets, ","))),
	}
	if pair.stem == "" { // their names are unrelated, so the second may be an amount
		meaning := "a tie from " + t.Quoted(respondent) + " to " + t.Quoted(first) + ", with a weight"
		answers = append(answers, offerEnds(meaning, t, respondent, first, diag.Weight.Is(t.ColumnName(second))))
	}
	question := diag.Say("is a row one tie, or does %s name several others?", t.Quoted(respondent))
	return t.At(0).Ask(question, t.Preview, answers...)
}

// nominate makes a layer of each family, or of the only one the file's own.
func (f *finder) nominate(families []family) {
	t := f.table
	var columns []string
	for _, family := range families {
		for _, column := range family.columns {
			next := formats.Nomination{Column: column, Filler: fillerOf(t, family)}
			if len(families) > 1 {
				next.Layer = family.layer()
			}
			f.roles.Nominations = append(f.roles.Nominations, next)
			columns = append(columns, t.ColumnName(column))
		}
	}
	f.notes.Add("%s is a sheet of nominations: ties run from %s to each of %s; %s and %s name other columns.",
		t.Name, t.Quoted(f.roles.Source), diag.Some(columns, 4), diag.Source, diag.Target)
}

// findAttributes takes what else a sheet of nominations says of each respondent.
func (f *finder) findAttributes() {
	t := f.table
	if !isUnique(t, f.roles.Source) {
		return
	}
	others := f.free(func(t *text.Table, column int) bool { return !f.isTime(t, column) })
	for _, family := range familiesOf(t, others) { // these describe the nominations, as closeness1 does
		others = slices.DeleteFunc(others, family.has)
	}
	f.roles.Attributes = others
}
