package guess

import (
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/limit"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

// TieObjects picks the objects of a file that hold its ties. It takes several
// unasked only if they are of one shape and about the same nodes.
func TieObjects(f *text.File, objects []*formats.Object, given Given) ([]*formats.Object, error) {
	if given.Sheet != "" {
		return objectsNamed(f, objects, given.Sheet, holdsTies, mayHoldTies)
	}
	open := objects
	if given.NodeSheet != "" && given.Nodes == "" {
		ofNodes, err := objectsNamed(f, objects, given.NodeSheet, isTabular)
		if err != nil {
			return nil, err
		}
		open = Without(objects, ofNodes)
	}
	candidates := firstKept(open, holdsTies, isNoNodeTable, mayHoldTies)
	switch {
	case len(candidates) == 0:
		return nil, f.Errorf("it holds no network, matrix or table of ties, only %s; save one of those",
			describeAll(objects))
	case len(candidates) == 1 || areLayers(candidates):
		return candidates, nil
	}
	return nil, askObject(f, "ties", diag.Sheet, keep(open, mayHoldTies), candidates)
}

// firstKept returns the items that pass the first test that any does.
func firstKept[T any](items []T, tests ...func(T) bool) []T {
	for _, test := range tests {
		if kept := keep(items, test); len(kept) > 0 {
			return kept
		}
	}
	return nil
}

// Without returns the objects that are not among those taken.
func Without(objects, taken []*formats.Object) []*formats.Object {
	isTaken := map[*formats.Object]bool{}
	for _, o := range taken {
		isTaken[o] = true
	}
	return keep(objects, func(o *formats.Object) bool { return !isTaken[o] })
}

func isTabular(o *formats.Object) bool { return o.Table != nil }

func mayHoldTies(o *formats.Object) bool { return o.Ties != nil || o.Shape == formats.Frame }

// sheetOf returns a data frame as a sheet, for the guesses that the two share.
func sheetOf(o *formats.Object) (formats.Sheet, bool) {
	if o.Shape != formats.Frame {
		return formats.Sheet{}, false
	}
	t, err := o.Table()
	return formats.Sheet{Table: t, Title: o.Name}, err == nil // its fault is reported if it is chosen
}

// holdsTies reports whether an object can hardly be anything else.
func holdsTies(o *formats.Object) bool {
	s, ok := sheetOf(o)
	if !ok {
		return o.Shape == formats.Network || o.Shape == formats.Square && o.Rows > 2
	}
	if shape, found := matrixShape(s, Given{}); found {
		return !shape.TwoModes
	}
	return listsTies(s) || s.Width > 1 && !isUnique(s.Table, 0) && holdSameIDs(s.Table, 0, 1) && !isNumeric(s.Table, 0)
}

func isNoNodeTable(o *formats.Object) bool {
	s, ok := sheetOf(o)
	return mayHoldTies(o) && !hasWord(o.Name, nodeSheetWords) && (!ok || !listsNodes(s))
}

// areLayers reports whether objects are evidently layers of one network.
func areLayers(objects []*formats.Object) bool {
	first := objects[0]
	known := names.SetOf(first.IDs)
	return allOf(objects[1:], func(o *formats.Object) bool {
		switch {
		case o.Shape != first.Shape || o.Shape == formats.Network && o.Class != first.Class:
			return false
		case o.Shape == formats.Frame:
			a, okA := sheetOf(first)
			b, okB := sheetOf(o)
			return okA && okB && holdsTies(o) && slices.Equal(a.Top()[:min(2, a.Width)], b.Top()[:min(2, b.Width)])
		case isNumbered(o) || isNumbered(first):
			return isNumbered(o) == isNumbered(first) && o.Rows == first.Rows && o.Columns == first.Columns
		}
		return 2*countIf(o.IDs, known.Has) >= min(o.Rows, first.Rows)
	})
}

func isNumbered(o *formats.Object) bool { return len(o.IDs) == 0 || formats.CountsUp(o.IDs) }

// objectsNamed returns the objects that a setting names, with commas between them.
// The name of a list stands for those of its members that pass the first test that any does.
func objectsNamed(
	f *text.File, objects []*formats.Object, given string, tests ...func(*formats.Object) bool,
) (chosen []*formats.Object, err error) {
	paths := pathsOf(objects)
	for _, name := range listedNames(paths, given) {
		found := keep(objects, func(o *formats.Object) bool { return o.Path == name })
		if len(found) == 0 {
			found = keep(objects, func(o *formats.Object) bool {
				return strings.EqualFold(o.Path, name) || strings.HasPrefix(o.Path, name+"$") || o.Name == name
			})
		}
		usable := firstKept(found, tests...)
		switch {
		case len(found) == 0:
			return nil, f.Errorf("there is no object %s; the objects are %s", diag.Quote(name), diag.Some(paths, 12))
		case len(usable) == 0:
			return nil, f.Errorf("%s does not fit there; name another of %s", describeAll(found), diag.Some(paths, 12))
		}
		chosen = append(chosen, Without(usable, chosen)...)
	}
	return chosen, nil
}

// LayerNames names a layer after each object: by its own name, or by its path if two have the same.
func LayerNames(objects []*formats.Object) []string {
	var own names.Set
	for _, o := range objects {
		own.Add(o.Name)
	}
	if own.Len() < len(objects) {
		return pathsOf(objects)
	}
	return own.Names
}

func pathsOf(objects []*formats.Object) []string {
	paths := make([]string, len(objects))
	for i, o := range objects {
		paths[i] = o.Path
	}
	return paths
}

func describeAll(objects []*formats.Object) string {
	var described []string
	for _, o := range objects {
		described = append(described, diag.Quote(o.Path)+" ("+diag.Shorten(o.About(), 60)+")")
	}
	return phrase.Some(described, 5)
}

// askObject offers the likely objects first, and with them the lists that hold several.
func askObject(f *text.File, what string, field diag.Field, all, likely []*formats.Object) error {
	const offered = 12
	var answers []diag.Answer
	lists := map[string]int{}
	for _, o := range likely {
		if end := strings.LastIndex(o.Path, "$"); end > 0 && field == diag.Sheet {
			if lists[o.Path[:end]]++; lists[o.Path[:end]] == 2 && len(answers) < offered/2 {
				answers = append(answers,
					diag.Offer(o.Path[:end]+": a list, with a layer for each member", field.Is(o.Path[:end])))
			}
		}
	}
	for _, o := range slices.Concat(likely, Without(all, likely)) {
		if len(answers) < offered {
			answers = append(answers, diag.Offer(o.Path+": "+o.About(), field.Is(o.Path)))
		}
	}
	question := diag.Say("which of its %s holds the %s? (%s takes several, with commas between them.)",
		phrase.Count(len(all), "object"), what, field)
	return f.At(0).Ask(question, nil, answers...)
}

// NodeObjects picks the tables of nodes among the objects that hold no ties: those that the user
// names, or else the one that evidently describes the known nodes. It notes what is left.
func NodeObjects(f *text.File, objects []*formats.Object, given Given, known Known) ([]*text.Table, error) {
	var chosen []*formats.Object
	var err error
	switch {
	case given.Nodes != "":
	case given.NodeSheet != "":
		chosen, err = objectsNamed(f, objects, given.NodeSheet, isTabular)
	default:
		chosen = firstKept(keep(objects, func(o *formats.Object) bool { return describesNodes(o, known) }),
			func(o *formats.Object) bool { return hasWord(o.Name, nodeSheetWords) },
			func(o *formats.Object) bool { return o.Shape == formats.Frame },
			isTabular)
		if len(chosen) > 1 {
			chosen = nil
		}
	}
	if len(chosen) > 0 {
		f.Notes.Add("%s: the nodes' attributes come from %s.", f.Name, diag.Some(pathsOf(chosen), 6))
	}
	left := keep(Without(objects, chosen), func(o *formats.Object) bool { return o.Shape != formats.NoData })
	if len(left) > 0 {
		f.Notes.Add("%s: ignored %s: %s. %s or %s can name them.",
			f.Name, phrase.Count(len(left), "object"), diag.Some(pathsOf(left), 6), diag.Sheet, diag.NodeSheet)
	}
	if err != nil {
		return nil, err
	}
	return tablesOf(chosen)
}

// describesNodes reports whether a table has a column of the known ids, or else a row for each node.
func describesNodes(o *formats.Object, known Known) bool {
	if !isTabular(o) || o.Shape == formats.Vector || holdsTies(o) || o.Columns > limit.Attributes {
		return false
	}
	t, err := o.Table()
	if err != nil {
		return false
	}
	headed := *t
	if t.Headed {
		headed.TakeHeader()
	}
	order := known.Order(t.FrameRows)
	return OrderOfRows(&headed, known) != nil || order != nil && formats.CountsUp(order) || hasKey(&headed, known, 0.5)
}

// SoleTables picks the tables of a file that was given for its nodes, or for its features or labels.
func SoleTables(f *text.File, objects []*formats.Object, name string, ofNodes bool) ([]*text.Table, error) {
	if name != "" && ofNodes {
		chosen, err := objectsNamed(f, objects, name, isTabular)
		if err != nil {
			return nil, err
		}
		return tablesOf(chosen)
	}
	all := keep(objects, isTabular)
	likely := keep(all, func(o *formats.Object) bool { return o.Shape != formats.Vector && !holdsTies(o) })
	switch {
	case len(all) == 1:
		return tablesOf(all)
	case len(likely) == 1:
		return tablesOf(likely)
	case len(all) > 1 && ofNodes:
		return nil, askObject(f, "nodes", diag.NodeSheet, all, likely)
	}
	return nil, f.Errorf("it should hold one table, and has %s; save a data frame with saveRDS", describeAll(objects))
}

func tablesOf(objects []*formats.Object) (tables []*text.Table, err error) {
	for _, o := range objects {
		t, err := o.Table()
		if err != nil {
			return nil, err
		}
		own := *t // the guesses take its header
		own.Stem = o.Name
		tables = append(tables, &own)
	}
	return tables, nil
}
