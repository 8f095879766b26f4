package guess

import (
	"fmt"
	"slices"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

// Known gives the nodes of the ties, for a table that is to be joined to them.
type Known struct {
	IDs  []string
	Find func(id string) (node int32, found bool)
	// Expected is how many of them a table should name: all, or those of the smaller mode.
	Expected int

	// Order returns the nodes that so many rows without ids would stand for, or nil if there is no telling.
	Order func(rows int) []string
}

// Has reports whether an id is known.
func (k Known) Has(id string) bool {
	_, found := k.Find(id)
	return found
}

// FirstIDColumn returns the column that holds a node table's ids by convention
// or by the user's word, before any matching. Without one, the rows are numbered.
func FirstIDColumn(t *text.Table, given Given, tied bool) (int, error) {
	switch {
	case given.ID == diag.None:
		return formats.NoColumn, nil
	case given.ID != "":
		return t.Column(diag.ID, given.ID)
	case IsIndexColumn(t, 0) && (text.NamesID(t.Header[1]) || !tied && isUnique(t, 1)):
		return 1, nil
	}
	return 0, nil
}

// OrderOfRows returns the node of each row of a table that has no ids. R and NumPy
// keep attributes so, in the order of a matrix's rows. It returns nil for any other table.
func OrderOfRows(t *text.Table, known Known) []string {
	order := known.Order(t.FrameRows)
	if order == nil {
		return nil
	}
	share := 0.5
	if formats.CountsUp(order) { // any small number is among those
		share = 1
	}
	startsWithIDs := isUnique(t, 0) && (!isNumeric(t, 0) || text.NamesID(text.CellAt(t.Header, 0)))
	if startsWithIDs || hasKey(t, known, share) {
		return nil
	}
	return order
}

// hasKey reports whether some column tells the rows apart, and holds known ids in so large a share of them.
func hasKey(t *text.Table, known Known, share float64) bool {
	for column := range min(t.Width, countedColumns) {
		matched := countIf(t.Distinct(column).Names, known.Has)
		if isUnique(t, column) && float64(matched) >= share*float64(len(t.Sample)) {
			return true
		}
	}
	return false
}

// Matches counts the different known nodes that each column names.
type Matches struct {
	ByColumn []int
	Rows     int
}

// CountMatches passes over the whole table. It counts in the first columns, and in the chosen one.
func CountMatches(t *text.Table, chosen int, known Known) (Matches, error) {
	m := Matches{ByColumn: make([]int, t.Width)}
	named := make([]uint64, len(known.IDs)) // a bit per column
	count := func(cell string, column int) {
		bit := uint64(1) << min(column, countedColumns)
		if node, ok := known.Find(cell); ok && named[node]&bit == 0 {
			named[node] |= bit
			m.ByColumn[column]++
		}
	}
	err := t.Each(func(cells []string, _ int) (bool, error) {
		m.Rows++
		for column, cell := range cells[:min(len(cells), countedColumns)] {
			count(cell, column)
		}
		if chosen >= countedColumns {
			count(text.CellAt(cells, chosen), chosen)
		}
		return true, nil
	})
	return m, err
}

// IDColumn checks a column of ids against the ties' nodes, and returns the one to join by.
// Beside the error for ids that match too little, it returns that column if no other does better.
func IDColumn(t *text.Table, id int, given Given, known Known) (int, error) {
	m, err := CountMatches(t, id, known)
	if err != nil {
		return formats.NoColumn, err
	}
	matches := m.ByColumn
	if given.ID == "" && IsIndexColumn(t, 0) {
		id = 1
		if matches[0] > matches[1] {
			id = 0
		}
	}
	best := slices.Index(matches, slices.Max(matches))
	possible := min(m.Rows, known.Expected)
	enough := 2*matches[id] >= possible
	if given.ID != "" {
		enough = matches[id] > 0 && 10*matches[id] >= matches[best]
	} else if best != id && isOnlyKey(t, best, matches, possible) {
		t.File.Notes.Add("%s was joined by %s, the only column that holds the ties' ids; %s names another.",
			t.Name, t.Quoted(best), diag.ID)
		return best, nil
	}
	switch {
	case !enough && best == id && matches[id] > 0:
		return id, refuseJoin(t, id, best, matches, possible, known)
	case !enough:
		return formats.NoColumn, refuseJoin(t, id, best, matches, possible, known)
	case matches[best] >= possible && matches[id] < possible && given.ID == "":
		t.File.Notes.Warn("%s was joined by %s, but %s matches more of the ties' ids; if it holds the ids, give %s.",
			t.Name, t.Quoted(id), t.Quoted(best), diag.ID.Is(t.ColumnName(best)))
	}
	return id, nil
}

// isOnlyKey reports whether one column, and no other, tells the rows apart and holds most of the ids.
func isOnlyKey(t *text.Table, key int, matches []int, possible int) bool {
	for column, matched := range matches {
		rival := column != key && 2*matched >= possible && isUnique(t, column) && !IsIndexColumn(t, column)
		if rival || column == key && (4*matched < 3*possible || !isUnique(t, key)) {
			return false
		}
	}
	return true
}

func refuseJoin(t *text.Table, id, best int, matches []int, possible int, known Known) error {
	name, better := t.ColumnName(id), t.ColumnName(best)
	problem := fmt.Sprintf("the column %s holds %s of the %s in the ties",
		diag.Quote(name), phrase.Thousands(matches[id]), phrase.Count(len(known.IDs), "id"))
	var answers []diag.Answer
	if 2*matches[best] >= possible && best != id {
		holds := fmt.Sprintf("%s holds %s of them", diag.Quote(better), phrase.Thousands(matches[best]))
		answers = append(answers, diag.Offer(holds, diag.ID.Is(better)))
	}
	if matches[id] > 0 && 10*matches[id] >= matches[best] {
		answers = append(answers,
			diag.Offer("join these few, and keep the other nodes of both files", diag.ID.Is(name)))
	}
	if answers != nil {
		return t.At(0).Ask(diag.Say("%s. Which column has the ids?", problem), t.Preview, answers...)
	}
	return t.At(0).Errorf("%s: %s, or name the column with %s", problem, Mismatch(t.Distinct(id).Names, known.IDs),
		diag.ID)
}

// Mismatch shows ids from a file and from the ties, and says what to do about them.
func Mismatch(own, tied []string) string {
	if theirs, its, found := names.Lookalikes(tied, own); found {
		return fmt.Sprintf("it has %s where they have %s; ids are text, so write them the same way in both files",
			diag.Quote(its), diag.Quote(theirs))
	}
	return fmt.Sprintf("it has %s, and they have %s; use the same ids in both files",
		diag.Some(own, 3), diag.Some(tied[:min(3, len(tied))], 3))
}
