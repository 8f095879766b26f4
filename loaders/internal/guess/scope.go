package guess

import (
	"math"
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

// findScope looks for a column within whose groups the nodes are numbered, and makes it a part of their ids.
// In studies of personal networks, and in those of several classes or villages, the
// ids start again in each group. The same number is then another person in the next.
func (f *finder) findScope() {
	t, r := f.table, f.roles
	if t.Header == nil || r.Target == formats.NoColumn ||
		f.given.LayerColumn != "" && f.given.LayerColumn != diag.None {
		return
	}
	ends := []int{r.Source, r.Target}
	scope := f.firstFree(func(t *text.Table, column int) bool {
		ofEgos := hasWord(t.Header[column], egoWords)
		return (ofEgos || hasWord(t.Header[column], groupWords)) && restartsWithin(t, column, ends, !ofEgos)
	})
	wayOut := diag.Say("%s reads them as the same nodes", diag.LayerColumn.Is(diag.None))
	switch {
	case f.given.LayerColumn == diag.None:
		r.Scope = scope // it is no weight either
		return
	case scope != formats.NoColumn:
		wayOut = diag.Say("%s, and %s does so with a layer for each", wayOut, diag.LayerColumn.Is(t.ColumnName(scope)))
	case hasWord(t.Header[r.Source], egoWords) && strings.Contains(keyOf(t, r.Target), "alter") && countsAlters(t, r):
		scope, ends = r.Source, ends[1:]
	default:
		return
	}
	r.Scope = scope
	t.Qualify(scope, ends...)
	f.notes.Warn("%s numbers its nodes anew for each %s, so they were kept apart, with ids such as %s; %s.",
		t.Name, t.Quoted(scope), diag.Quote(text.CellAt(t.Sample[0].Cells, r.Target)), wayOut)
}

// placeOf returns the place that an id such as 3, alter3 or C gives a node in its group, or -1.
func placeOf(id string) int {
	if letter := strings.ToLower(id); len(letter) == 1 && letter >= "a" && letter <= "z" {
		return int(letter[0]-'a') + 1
	}
	if place, ok := text.WholeNumber(id[len(strings.TrimRight(id, text.Digits)):]); ok {
		return place
	}
	return -1
}

// A group is the ids that go with one value of a column.
type group struct {
	ids             map[string]bool
	lowest, highest int // of their places
}

// groupsOf gathers the ids in some columns by the value of another. It returns nil if many ids have no place.
// Runs counts the stretches of rows that share that value.
func groupsOf(t *text.Table, key int, columns []int) (groups []*group, all *names.Set, runs int) {
	var keys names.Set
	all = new(names.Set)
	previous, placeless := int32(-1), 0
	for row, cells := range t.Ahead {
		if row == rowsAhead {
			break
		}
		index := keys.Add(text.CellAt(cells, key))
		if int(index) == len(groups) {
			groups = append(groups, &group{ids: map[string]bool{}, lowest: math.MaxInt})
		}
		if index != previous {
			runs, previous = runs+1, index
		}
		for _, column := range columns {
			g, id := groups[index], text.CellAt(cells, column)
			place := placeOf(id)
			if place < 0 {
				placeless++
				continue
			}
			g.ids[id], g.lowest, g.highest = true, min(g.lowest, place), max(g.highest, place)
			all.Add(id)
		}
		if placeless > 2+(row+1)/20 {
			return nil, all, 0
		}
	}
	return groups, all, runs
}

// restartsWithin reports whether the groups use the same ids, and most count up from the start with few gaps.
func restartsWithin(t *text.Table, key int, ends []int, inBlocks bool) bool {
	groups, all, runs := groupsOf(t, key, ends)
	total := 0
	for _, g := range groups {
		total += len(g.ids)
	}
	counted := countIf(groups, func(g *group) bool { return g.lowest <= 2 && g.highest <= 2*len(g.ids)+1 })
	describesEnd := determines(t, ends[0], key) && t.Distinct(key).Len() > 1
	return len(groups) > 1 && 2*counted > len(groups) && 2*total >= 3*all.Len() && !describesEnd &&
		(!inBlocks || runs == len(groups))
}

// countsAlters reports whether each of several egos has the alters 1, 2 and so on, and those are not just all the egos.
func countsAlters(t *text.Table, r *formats.Roles) bool {
	groups, all, _ := groupsOf(t, r.Source, []int{r.Target})
	return len(groups) > 2 && all.Len() > 1 &&
		allOf(groups, func(g *group) bool { return g.lowest == 1 && g.highest == len(g.ids) }) &&
		slices.ContainsFunc(groups, func(g *group) bool { return len(g.ids) < len(groups)-1 || len(g.ids) > len(groups) })
}

// QualifyIDs makes the ids of a table of nodes like those of ties that were numbered within the column so named.
func QualifyIDs(t *text.Table, scopeName string, known Known) {
	scope, found := names.Index(t.Header, scopeName)
	if !found || scopeName == "" {
		return
	}
	best, most := formats.NoColumn, len(t.Sample)/2
	for column := range t.Width {
		matches := countIf(t.Sample, func(row text.Row) bool {
			return known.Has(text.Qualified(text.CellAt(row.Cells, scope), text.CellAt(row.Cells, column)))
		})
		if column != scope && matches > most && distinctPairs(t, scope, column) == len(t.Sample) {
			best, most = column, matches
		}
	}
	if best != formats.NoColumn {
		t.Qualify(scope, best)
	}
}
