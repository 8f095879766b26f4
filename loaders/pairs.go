package loaders

import (
	"cmp"
	"context"

	"piham/loaders/internal/guess"
	"piham/loaders/internal/text"
)

// A Pair is one row of a file of pairs to predict.
type Pair struct {
	Source, Target string
	Layer          string // empty if the file has no such column
	Line           int
}

// ReadPairs reads a table of source, target and, if it has one, layer, in the
// file's order. The path "-" is standard input.
func ReadPairs(ctx context.Context, path string) ([]Pair, error) {
	t, err := newFileSet(ctx, Input{}).openTable(path, TiesFile)
	if err == nil && t.Width < 2 {
		err = t.Start().Errorf("there is only one column; write source,target,layer")
	}
	if err != nil {
		return nil, publish(err, Input{})
	}
	roles := guess.PairRoles(t)
	var pairs []Pair
	err = t.Each(func(cells []string, line int) (bool, error) {
		source, target := text.CellAt(cells, roles.Source), text.CellAt(cells, roles.Target)
		pairs = append(pairs, Pair{source, target, text.CellAt(cells, roles.Layer), line})
		return true, cmp.Or(t.CheckID(source, "source", line), t.CheckID(target, "target", line))
	})
	if err != nil {
		return nil, publish(err, Input{})
	}
	return pairs, nil
}
