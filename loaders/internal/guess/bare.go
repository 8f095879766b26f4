package guess

import (
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/text"
)

// findBare reads a table without a header by convention, and asks where conventions differ.
func (f *finder) findBare() error {
	t, r := f.table, f.roles
	unsaid := f.given.Format == "" && r.Layer == formats.NoColumn && r.Weight == formats.NoColumn
	if unsaid && isRagged(t) {
		return askRagged(t)
	}
	if unsaid && t.Width == 3 && r.Target == formats.NoColumn {
		f.findEndsOfThree()
	}
	placed := r.Source != formats.NoColumn
	if err := f.findEnds(); err != nil {
		return err
	}
	f.findTime()
	if f.given.Format == formats.Wide {
		f.findValues()
		return nil
	}
	// Source, target and a time last are SNAP's and KONECT's order, with or without a weight.
	timed := r.Time != formats.NoColumn && (r.Time == t.Width-1 || f.given.Time != "") && t.Width <= 4
	timed = timed || r.Time == 2 && t.Width == 4 && holdsDates(t, 3) // a date, and its time of day
	if unsaid && !placed && !timed && (t.Width > 3 || t.Width == 3 && endsComeLast(t)) {
		return askRoles(t)
	}
	for _, column := range f.free(func(_ *text.Table, column int) bool { return column < 4 }) {
		f.placeBare(column)
	}
	f.noteBare()
	return nil
}

// findEndsOfThree recognises a time before the two ends, and a time or a kind of tie between them.
func (f *finder) findEndsOfThree() {
	t, r := f.table, f.roles
	apart := sharedIDs(t, 0, 1) == 0
	switch {
	case r.Time != formats.NoColumn || !apart:
	case f.isTime(t, 0) && (holdsDates(t, 0) || holdSameIDs(t, 1, 2) && t.Distinct(2).Len() > 5):
		r.Time, r.Source, r.Target = 0, 1, 2
	case holdsTimes(t, 1) && !holdsTimes(t, 0) && holdSameIDs(t, 0, 2):
		r.Source, r.Target = 0, 2
	case !isNumeric(t, 1) && sharedIDs(t, 0, 2) > 0 && sharedIDs(t, 1, 2) == 0 &&
		(!isNumeric(t, 2) || holdSameIDs(t, 0, 2) && t.Distinct(1).Len() < t.Distinct(2).Len()/2):
		r.Source, r.Target = 0, 2
	}
}

func (f *finder) placeBare(column int) {
	t, r := f.table, f.roles
	numeric := isNumeric(t, column)
	beforeWeight := column == 2 && r.Weight == formats.NoColumn && t.Width > 3 && !r.Uses(3) && isNumeric(t, 3)
	switch {
	case holdsDates(t, column):
	case r.Layer == formats.NoColumn && f.given.LayerColumn == "" && (!numeric || beforeWeight):
		if !isFreeText(t, column) {
			r.Layer = column
		}
	case r.Weight == formats.NoColumn && numeric:
		r.Weight = column
	}
}

func (f *finder) noteBare() {
	const shown = 6
	t, r := f.table, f.roles
	if t.Width < 3 {
		return
	}
	words := slices.Repeat([]string{"(ignored)"}, min(t.Width, shown))
	for i, column := range []int{r.Source, r.Target, r.Layer, r.Weight, r.Time} {
		if column != formats.NoColumn && column < shown {
			words[column] = []string{"source", "target", "layer", "weight", "time"}[i]
		}
	}
	f.notes.Add("%s has no header; its columns were read as %s.", t.Name, strings.Join(words, ", "))
}

// endsComeLast reports whether three columns look like a time or a layer and
// then the two ends, rather than the ends and a weight.
func endsComeLast(t *text.Table) bool {
	last := t.Distinct(2).Len()
	// The value 1 is common among weights, and not among ids.
	ones := countIf(filledCells(t, 2), func(cell string) bool { return cell == "1" })
	return last > 10 && last > t.Distinct(1).Len()/2 && ones <= len(t.Sample)/8 &&
		sharedIDs(t, 1, 2) > max(2, 4*sharedIDs(t, 0, 1))
}

// isRagged reports whether rows have many different lengths, as lists of neighbours do.
func isRagged(t *text.Table) bool {
	lengths := map[int]bool{}
	for _, row := range t.Sample {
		lengths[len(row.Cells)] = true
	}
	return len(lengths) > 2 && len(t.Sample) > 3
}

func askRagged(t *text.Table) error {
	answers := []diag.Answer{
		asNeighbours,
		offerFormat("a node, a kind of tie, then its neighbours", formats.SIF),
	}
	if sharedIDs(t, 0, 1) == 0 && sharedIDs(t, 0, 2) > 0 {
		slices.Reverse(answers)
	}
	answers = append(answers, offerFormat("a tie per row", formats.Edges))
	return t.At(0).Ask(diag.Say("the rows have different lengths and no header. What do they hold?"), t.Preview,
		answers...)
}

func askRoles(t *text.Table) error {
	ends := func(meaning string, number int, more ...diag.Setting) diag.Answer { // the source's, from 1
		return offerEnds(meaning+"; the rest is ignored", t, number-1, number, more...)
	}
	var answers []diag.Answer
	switch {
	case t.Width == 3:
		answers = append(answers, offerFormat("source, target, weight", formats.Edges),
			offerFormat("layer, source, target", formats.CoMuNe))
	case t.Width == 4 && isNumeric(t, 3):
		answers = append(answers,
			offerFormat("layer, source, target, weight", formats.CoMuNe),
			offerFormat("source, target, layer, weight", formats.Edges))
	case t.Width == 5 && isNumeric(t, 4):
		answers = append(answers, offerFormat("source, its layer, target, its layer, weight", formats.MuxViz))
	}
	if t.Width > 3 && isNumeric(t, 2) && isNumeric(t, t.Width-1) {
		answers = append(answers, offerFormat("source, target, then a column per layer", formats.Wide))
	}
	if t.Width > 3 && isNumeric(t, 2) {
		answers = append(answers, ends("source, target, weight", 1, diag.Weight.Is("3")))
	}
	rank := len(answers)
	if holdsTimes(t, 0) && sharedIDs(t, 0, 1) == 0 {
		rank = 0
	}
	answers = slices.Insert(answers, rank, ends("a time, source, target", 2))
	if rank == 0 && t.Width > 3 && isNumeric(t, 3) {
		answers = slices.Insert(answers, 1, ends("a time, source, target, weight", 2, diag.Weight.Is("4")))
	}
	if t.Width > 3 && holdsTimes(t, 0) && holdsTimes(t, 1) && !holdsTimes(t, 2) {
		answers = slices.Insert(answers, 0, ends("two times, source, target", 3))
	}
	answers = append(answers, ends("source, target", 1))
	if holdSameIDs(t, 0, t.Width-1) || isUnique(t, 0) && holdSameIDs(t, 0, 1) {
		answers = append(answers, asNeighbours)
	}
	if len(t.Sample) == t.Width || t.Width > 5 || slices.Contains(filledCells(t, 1), "0") {
		answers = append(answers, asMatrix)
	}
	return t.At(0).Ask(diag.Say("there are %d columns and no header. What do they hold?", t.Width), t.Preview,
		answers...)
}
