package guess

import (
	"regexp"
	"slices"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/text"
)

// These tests ask whether columns can be the ends by their values, whatever their names and places say.

// pairOfIDs returns the first two neighbouring columns that hold the same ids and pass the test.
func pairOfIDs(t *text.Table, test func(source, target int) bool) (source int, found bool) {
	for source := range min(t.Width-1, idColumns) {
		if holdSameIDs(t, source, source+1) && !holdsTimes(t, source) && test(source, source+1) {
			return source, true
		}
	}
	return 0, false
}

// idlessColumns marks the columns that are blank, and, where two others hold the same ids, those that are
// constant or flags. The whole table decides, since the first rows of a sorted one may have a single source.
func idlessColumns(t *text.Table) []bool {
	idless := make([]bool, min(t.Width, idColumns))
	if t.Header == nil || t.Width < 3 || len(t.Sample) == 0 {
		return idless
	}
	byName := namedEnds(t.Header, nil)
	_, rivalled := pairOfIDs(t, func(int, int) bool { return true })
	for column := range idless {
		cells := filledCells(t, column)
		named := byName.sure && (column == byName.source || column == byName.target)
		if named || len(cells) > 0 && (!rivalled || t.Distinct(column).Len() > 1 && !allOf(cells, isBit)) {
			continue
		}
		_, different := countValues(t, column, 2)
		idless[column] = different == 0 || rivalled && (different == 1 || different == 2 && allOf(cells, isBit))
	}
	return idless
}

var uuid = regexp.MustCompile(`^(?i:[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})$`)

// finerEnds returns the ends as they are named, unless two other columns tell the nodes apart
// better: beside from_group and to_group the people, or beside one interview's numbers their UUIDs.
func (f *finder) finerEnds(named ends) ends {
	t := f.table
	holdsUUIDs := func(column int) bool { return allOf(filledCells(t, column), uuid.MatchString) }
	standsFor := func(source, target int) bool {
		return determines(t, source, named.source) && determines(t, target, named.target)
	}
	finer := endsInLongerNames(t.Header, func(a, b int) bool { return holdsUUIDs(a) && holdsUUIDs(b) })
	if finer.found && isNumeric(t, named.source) && standsFor(finer.source, finer.target) {
		f.notes.Add("%s: took %s and %s as the ends, since the numbers in %s may start again in each interview.",
			t.Name, t.Quoted(finer.source), t.Quoted(finer.target), t.Quoted(named.source))
		return finer
	}
	source, found := pairOfIDs(t, func(source, target int) bool {
		repeats := 3*t.Distinct(source).Len() <= 2*len(t.Sample) && 3*t.Distinct(target).Len() <= 2*len(t.Sample)
		return repeats && t.Distinct(source).Len() >= 2*t.Distinct(named.source).Len() &&
			t.Distinct(target).Len() >= 2*t.Distinct(named.target).Len() && t.Distinct(named.source).Len() > 1 &&
			!f.cannotBeEnd(t, source) && standsFor(source, target)
	})
	if !found || named.sure || named.numbered {
		return named
	}
	f.notes.Add("%s: took %s as the source and %s as the target, since %s only groups them.", t.Name,
		t.Quoted(source), t.Quoted(source+1), t.Quoted(named.source))
	return ends{source: source, target: source + 1, found: true}
}

// refuseProperties recognises a table in which a tie has a row for its source, one for its target, and so on.
func (f *finder) refuseProperties() error {
	const mostProperties = 30
	t := f.table
	for column := 1; column < min(t.Width-1, firstColumns); column++ {
		properties := t.Distinct(column).Names
		if len(properties) > mostProperties || 2*t.Distinct(column-1).Len() > len(t.Sample)+1 ||
			distinctPairs(t, column-1, column) < len(t.Sample) {
			continue
		}
		named := namedEnds(properties, nil)
		if named.found && !named.continued && !slices.Contains(t.Distinct(column-1).Names, properties[named.source]) &&
			(!named.numbered || len(properties) > 2 && !isNumeric(t, column+1)) && len(properties[named.source]) > 1 {
			return t.At(0).Errorf("each tie is spread over several rows, for %s, %s and so on; "+
				"reshape the table to a row per %s and a column per %s, "+
				"as pivot does in pandas and pivot_wider in R, or give %s and %s",
				diag.Quote(properties[named.source]), diag.Quote(properties[named.target]),
				t.Quoted(column-1), t.Quoted(column), diag.Source, diag.Target)
		}
	}
	return nil
}

// offerLaterEnds is the answer, if there is one, that the first columns only number the ties or their groups.
func (f *finder) offerLaterEnds() []diag.Answer {
	t := f.table
	source, found := pairOfIDs(t, func(source, target int) bool {
		sources, targets := t.Distinct(source).Len(), t.Distinct(target).Len()
		return source > f.roles.Source && 2*min(sources, targets) >= max(sources, targets) && !f.cannotBeEnd(t, source)
	})
	if !found {
		return nil
	}
	return []diag.Answer{offerEnds(tiesBetween(t, source, source+1), t, source, source+1)}
}
