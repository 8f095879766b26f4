package guess

import (
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/text"
)

// findEnds places the source and the target, or the nominations, where the user has not.
func (f *finder) findEnds() error {
	t, r := f.table, f.roles
	unsaid := r.Source == formats.NoColumn && r.Target == formats.NoColumn && r.Nominations == nil
	if unsaid {
		f.idless = idlessColumns(t)
	}
	byName := namedEnds(t.Header, func(column int) bool { return f.cannotBeEnd(t, column) })
	if byName.continued {
		byName = ends{}
	}
	firstOfSeveral := byName.found && strings.ContainsAny(t.Header[byName.target], text.Digits) // ego, alter1
	if unsaid && (!byName.found || byName.numbered || firstOfSeveral) {
		if found, err := f.findNominations(); found || err != nil {
			return err
		}
	}
	if unsaid && byName.found {
		byName = f.finerEnds(byName)
	}
	if byName.found {
		f.offer(&r.Source, byName.source)
		if r.Nominations == nil {
			f.offer(&r.Target, byName.target)
		}
	}
	if unsaid && !byName.found {
		if err := f.refuseProperties(); err != nil {
			return err
		}
		f.findEndsByValue()
		f.findMemberLists()
	}
	f.offer(&r.Source, f.nextEnd())
	if r.Nominations == nil {
		f.offer(&r.Target, f.nextEnd())
	}
	if r.Source == formats.NoColumn || r.Target == formats.NoColumn && r.Nominations == nil {
		return t.At(0).Errorf("no columns are left for the source and the target among %s; give %s and %s",
			diag.Some(t.ColumnNames(), 12), diag.Source, diag.Target)
	}
	if f.findListOfTargets() || !unsaid || byName.found || t.Header == nil {
		return nil
	}
	return f.confirmEnds()
}

// offer gives a role to a column, unless either is taken.
func (f *finder) offer(role *int, column int) {
	if *role == formats.NoColumn && column != formats.NoColumn && !f.roles.Uses(column) {
		*role = column
	}
}

func (f *finder) cannotBeEnd(t *text.Table, column int) bool {
	return column < len(f.idless) && f.idless[column] || f.holdsOtherThings(t, column)
}

func (f *finder) mayHoldIDs(t *text.Table, column int) bool {
	return column < idColumns && !f.cannotBeEnd(t, column)
}

// holdsOtherThings reports whether a column is known to hold something else than ids.
// Ids may look like times too, so a number is a time here only if its name agrees.
func (f *finder) holdsOtherThings(t *text.Table, column int) bool {
	name := text.CellAt(t.Header, column)
	if named("layer", "layerid", "weight")(t, column) {
		return true
	}
	if t.Width < 3 || t.Header == nil || f.given.Time == diag.None {
		return false
	}
	// From and to may be the ends of a tie or of a spell. Only dates, or two other ends, tell which.
	spell := hasWord(name, eventWords) && t.Width > 3 && holdsTimes(t, column) &&
		(!named("from", "to")(t, column) || hasOtherEnds(t))
	measured := t.Width > 3 && (holdsDates(t, column) || allOf(filledCells(t, column), isFractional))
	return IsTimeName(name) || isWave(t, column) || spell || measured
}

// hasOtherEnds reports whether two columns beside "from" and "to" hold ids, and do not just describe those.
func hasOtherEnds(t *text.Table) bool {
	from, to := columnNamed(t.Header, "from"), columnNamed(t.Header, "to")
	_, found := pairOfIDs(t, func(source, target int) bool {
		ids := !isNumeric(t, source) || NamesEnds(t.Header[source], t.Header[target])
		return source != from && ids && !determines(t, from, source) && !determines(t, to, target)
	})
	return found
}

// nextEnd returns the first free column that could hold ids, looking first to the right of the source.
func (f *finder) nextEnd() int {
	t := f.table
	for step := range t.Width {
		column := (f.roles.Source + 1 + step) % t.Width
		if !f.roles.Uses(column) && !f.cannotBeEnd(t, column) && (t.Width < 3 || !IsIndexColumn(t, column)) {
			return column
		}
	}
	return formats.NoColumn
}

// findEndsByValue looks past first columns that have nothing in common, such as
// an id and a time, for two columns that hold the same ids.
func (f *finder) findEndsByValue() {
	t, candidates := f.table, f.free(f.mayHoldIDs)
	if len(candidates) < 3 {
		return
	}
	if namesLayers(keyOf(t, candidates[1])) && holdSameIDs(t, candidates[0], candidates[2]) {
		f.roles.Source, f.roles.Target = candidates[0], candidates[2]
		return
	}
	if sharedIDs(t, candidates[0], candidates[1]) > 0 && !holdsTimes(t, candidates[0]) {
		return
	}
	for i, source := range candidates {
		for _, target := range candidates[i+1:] {
			// Numbers may agree by chance, as two columns of counts do.
			afterTimes := allOf(candidates[:i], func(column int) bool { return holdsTimes(t, column) })
			if holdSameIDs(t, source, target) && !holdsTimes(t, source) && (afterTimes || !isNumeric(t, source)) {
				f.roles.Source, f.roles.Target = source, target
				return
			}
		}
	}
}

// confirmEnds accepts two columns as the ends by their place or their values alone, or else asks.
func (f *finder) confirmEnds() error {
	t, r := f.table, f.roles
	between := tiesBetween(t, r.Source, r.Target)
	asTies := offerFormat(between, formats.Edges)

	labelsRows := isUnique(t, r.Source)
	targets := t.Distinct(r.Target).Len()
	shared := sharedIDs(t, r.Source, r.Target)
	// The first rows of a sorted table have few sources, which are targets only further down.
	if shared == 0 && !isNumeric(t, r.Source) && 10*spread(t, r.Source) <= len(t.Sample) &&
		shareAmong(t, r.Source, r.Target) > 0.5 {
		shared = 1
	}
	// Numbers may agree by chance, and more so if one column has only a few small ones.
	byChance := isNumeric(t, r.Source) && 10*shared < min(t.Distinct(r.Source).Len(), targets)
	cellsOfMatrix := len(t.Sample) > 4 && holdsBits(t, r.Source)
	alike := shared > 0 && !byChance && !cellsOfMatrix &&
		(!labelsRows || targets > len(t.Sample)/2)
	hasValues := columnNamed(t.Header, "layer") >= 0 || columnNamed(t.Header, "weight") >= 0
	cornered := t.Header[0] == "" && t.Width > 2 &&
		(!IsIndexColumn(t, 0) || t.Width > 3 && t.Distinct(r.Source).Len() < 3)
	others := len(f.free(func(t *text.Table, column int) bool { return !f.isTime(t, column) && !isWave(t, column) }))
	switch {
	case f.given.Format != "" || f.given.Modes == diag.TwoModes && !labelsRows || alike && !cornered || hasValues:
	case labelsRows && text.NamesID(t.Header[r.Source]) && f.given.Nodes == "":
		answers := []diag.Answer{diag.Offer("it lists nodes and their attributes", diag.Nodes.Is(t.File.Path)), asTies}
		if t.Width > 2 && len(f.free(isNumeric)) == t.Width-2 && isNumeric(t, r.Target) {
			answers = append(answers, asMatrix)
		}
		return t.At(0).Ask(diag.Say("this looks like a table of nodes, not of ties. Which is it?"), t.Preview,
			append(answers, f.offerLaterEnds()...)...)
	case others > 1 || cornered || labelsRows && len(t.Sample) > 2 && others > 0:
		question := diag.Say("no columns are named source and target. What does the table hold? "+
			"(%s and %s name other columns.)", diag.Source, diag.Target)
		asWide := offerFormat(between+", and a column per layer", formats.Wide)
		return t.At(0).Ask(question, t.Preview, append(f.offerLaterEnds(), asWide, asTies, asMatrix)...)
	}
	f.notes.Add("%s: took %s as the source and %s as the target; %s and %s name others.",
		t.Name, t.Quoted(r.Source), t.Quoted(r.Target), diag.Source, diag.Target)
	return nil
}

func tiesBetween(t *text.Table, source, target int) string {
	return "ties from " + t.Quoted(source) + " to " + t.Quoted(target)
}

// offerEnds is the answer that two columns are the source and the target.
func offerEnds(meaning string, t *text.Table, source, target int, more ...diag.Setting) diag.Answer {
	ends := []diag.Setting{diag.Source.Is(t.ColumnName(source)), diag.Target.Is(t.ColumnName(target))}
	return diag.Offer(meaning, append(ends, more...)...)
}

// offerFormat is the answer that a table has a format.
func offerFormat(meaning string, name formats.Name) diag.Answer {
	return diag.Offer(meaning, diag.Format.Is(string(name)))
}

var (
	asMatrix     = offerFormat("a matrix: ties from each row to each column", formats.Grid)
	asNeighbours = offerFormat("a node, then its neighbours", formats.AdjacencyList)
)

// multiplexRoles gives the columns of CoMuNe's lists (layer, source, target,
// weight) and of muxViz's (source, layer, target, layer, weight). The weight may be absent.
func multiplexRoles(t *text.Table, format formats.Name) (*formats.Roles, error) {
	roles, least := formats.NewRoles(1, 2), 3
	roles.Layer = 0
	if format == formats.MuxViz {
		roles, least = formats.NewRoles(0, 2), 4
		roles.Layer, roles.TargetLayer = 1, 3
	}
	if t.Width != least && t.Width != least+1 {
		return nil, t.Start().Errorf("%s takes %d or %d columns, and there are %d; leave it out to see the choices",
			diag.Format.Is(string(format)), least, least+1, t.Width)
	}
	if t.Width > least {
		roles.Weight = least
	}
	return roles, nil
}

// PairRoles gives the columns of a table of pairs to predict. It never asks: a
// header that it takes for a pair names nodes that do not exist, which the caller reports.
func PairRoles(t *text.Table) *formats.Roles {
	top := namedEnds(t.Top(), nil)
	likely := textAboveValues(t) || top.found && len(t.Sample) > 1 && !continuesNumbering(t, top.source)
	if top.sure || columnNamed(t.Top(), "layer") >= 0 || likely && !looksLikeTie(t) {
		t.TakeHeader()
	} else {
		takeComment(t)
	}
	roles := formats.NewRoles(0, 1)
	if byName := namedEnds(t.Header, nil); byName.found {
		roles.Source, roles.Target = byName.source, byName.target
	}
	roles.Layer = columnNamed(t.Header, "layer")
	for column, name := range t.Header {
		if roles.Layer == formats.NoColumn && namesLayers(text.Key(name)) && !holdsDirections(t, column) {
			roles.Layer = column
		}
	}
	if t.Header == nil && t.Width > 2 {
		roles.Layer = 2
	}
	return roles
}
