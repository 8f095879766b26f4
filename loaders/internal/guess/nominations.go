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

var (
	ordinalWords = text.Words(`first second third fourth fifth sixth seventh eighth ninth tenth st nd rd th`)
	// nomineeWords name those whom a respondent picks, where partner1 and partner2 would be the two ends of a row.
	nomineeWords = text.Words(`friend friends bestfriend alter choice nom nomination nominee advisor adviser advice
		contact neighbour neighbor like dislike pick target peer freund ami amigo`)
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
	case len(first.columns) == 2 && first.wave == "" && !sure && !blanks && (isNumeric(t, respondent) || share < 0.8):
		return false, f.askNominations(respondent, first)
	}
	f.roles.Source = respondent
	f.nominate(slices.DeleteFunc(families, func(other family) bool {
		// Ratings from 1 to 5 are among numbered respondents too.
		ratings := isNumeric(t, other.columns[0]) && 2*other.spread(t) <= first.spread(t) && !other.namesNominees()
		return other.stem != first.stem && (ratings || shareAmong(t, other, respondent) < max(leastShare, share/2))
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
		own := countIf(t.Sample, func(row text.Row) bool { return text.CellAt(row.Cells, column) == row.Cells[0] })
		return len(cells) < 3 || 3*(countIf(cells, respondents.Has)-own) < len(cells)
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
	const fewRows, searched = 8, 20
	t := f.table
	if len(t.Sample) < fewRows || namedEnds(t.Header, nil).found {
		return false, nil
	}
	var picks family
	worded := false
	for _, column := range others[:min(len(others), searched)] {
		name, alone := t.Header[column], family{columns: []int{column}}
		own := countIf(t.Sample, func(row text.Row) bool {
			return text.CellAt(row.Cells, column) == text.CellAt(row.Cells, respondent)
		})
		varied := 3*alone.spread(t) >= len(filledCells(t, column))
		if varied && 20*own <= len(t.Sample) && !hasWord(name, weightWords) && shareAmong(t, alone, respondent) >= 0.8 {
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
			shareAmong(&headed, f, 0) >= leastShare
	})
}

// leastShare is the share of those named who must be respondents, unless the columns' names leave no doubt.
const leastShare = 0.3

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
	const searched = 20
	t := f.table
	respondent, share = formats.NoColumn, -1
	waves := 1
	if wave := f.firstFree(isWave); wave != formats.NoColumn {
		waves = t.Distinct(wave).Len()
	}
	others := slices.DeleteFunc(slices.Clone(open), first.has)
	for _, column := range others[:min(len(others), searched)] {
		oneRowEach := 10*waves*t.Distinct(column).Len() >= 8*len(t.Sample)
		if own := shareAmong(t, first, column); oneRowEach && own > share {
			respondent, share = column, own
		}
	}
	return respondent, share
}

// shareAmong returns the share of a family's first nominations that stand in a column of the whole table.
func shareAmong(t *text.Table, f family, column int) float64 {
	var picked, found names.Set
	for _, cell := range filledCells(t, f.columns[0]) {
		picked.Add(PlainID(cell))
	}
	_ = t.Each(func(cells []string, _ int) (bool, error) { // reading the table reports any fault
		if id := PlainID(text.CellAt(cells, column)); picked.Has(id) {
			found.Add(id)
		}
		return found.Len() < picked.Len(), nil
	})
	return float64(found.Len()) / float64(max(1, picked.Len()))
}

// askNominations is for id,user1,user2, where id may number the ties or be a third user.
func (f *finder) askNominations(respondent int, pair family) error {
	t := f.table
	if isEndStem(pair.stem) {
		return nil
	}
	id, first, second := t.ColumnName(respondent), t.ColumnName(pair.columns[0]), t.ColumnName(pair.columns[1])
	var targets []string
	for _, column := range pair.columns {
		targets = append(targets, strconv.Itoa(column+1))
	}
	answers := []diag.Answer{
		diag.Offer("a tie from "+diag.Quote(first)+" to "+diag.Quote(second),
			diag.Source.Is(first), diag.Target.Is(second)),
		diag.Offer("ties from "+diag.Quote(id)+" to each of them",
			diag.Source.Is(id), diag.Target.Is(strings.Join(targets, ","))),
	}
	if pair.stem == "" { // their names are unrelated, so the second may be an amount
		meaning := "a tie from " + diag.Quote(id) + " to " + diag.Quote(first) + ", with a weight"
		weighted := diag.Offer(meaning, diag.Source.Is(id), diag.Target.Is(first), diag.Weight.Is(second))
		answers = append(answers, weighted)
	}
	question := diag.Say("is a row one tie, or does %s name several others?", diag.Quote(id))
	return t.At(0).Ask(question, t.Preview, answers...)
}

var endStems = text.Words(`protein gene author partner player team firm company country city station word`)

func isEndStem(stem string) bool { return text.NamesID(stem) || endStems[stem] }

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
		t.Name, diag.Quote(t.ColumnName(f.roles.Source)), diag.Some(columns, 4), diag.Source, diag.Target)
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
