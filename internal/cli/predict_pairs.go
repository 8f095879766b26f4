package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"golang.org/x/text/unicode/norm"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/loaders"
	"piham/model"
)

func layerNamed(data *model.Dataset, name string) (int, error) {
	if name == "" {
		return describe.AllLayers, nil
	}
	var names []string
	for i := range data.Layers {
		if data.Layers[i].Name == name {
			return i, nil
		}
		names = append(names, data.Layers[i].Name)
	}
	if names == nil {
		return 0, fmt.Errorf("unknown layer %q; the run has no layers", name)
	}
	return 0, fmt.Errorf("unknown layer %q; the run has %s", name, strings.Join(names, ", "))
}

// readPairs looks a file's pairs up in the data. A row that names no layer
// stands for the given one, or for each in turn.
func readPairs(ctx context.Context, data *model.Dataset, path string, given int) ([]inference.Tie, error) {
	pairs, err := loaders.ReadPairs(ctx, path)
	if err != nil {
		return nil, withDataFlags(err)
	}
	if len(data.Layers) == 0 {
		return nil, errors.New("the run has no layers, so it predicts no ties; try --attributes")
	}
	index := newNodeIndex(data)
	ties := make([]inference.Tie, 0, len(pairs))
	for _, pair := range pairs {
		from, to, err := index.pair(pair.Source, pair.Target)
		only := given
		if err == nil && pair.Layer != "" {
			only, err = layerNamed(data, pair.Layer)
		}
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, pair.Line, err)
		}
		for layer := range data.Layers {
			if only == describe.AllLayers || layer == only {
				ties = append(ties, inference.Tie{Layer: layer, From: from, To: to})
			}
		}
	}
	return ties, nil
}

// A nodeIndex finds nodes by id, in whichever Unicode form: those that can be a
// source, and those that can be a target. With one mode they are the same.
type nodeIndex struct{ sources, targets map[string]int }

func newNodeIndex(data *model.Dataset) nodeIndex {
	byMode := [2]map[string]int{make(map[string]int, len(data.Nodes)), {}}
	for node, id := range data.Nodes {
		byMode[data.Modes.Of(node)][norm.NFC.String(id)] = node
	}
	if data.Modes == nil {
		return nodeIndex{byMode[0], byMode[0]}
	}
	return nodeIndex{byMode[0], byMode[1]}
}

// pair returns the nodes of two ids, in the order given.
func (n nodeIndex) pair(source, target string) (from, to int, err error) {
	source, target = norm.NFC.String(source), norm.NFC.String(target)
	for _, ends := range [][2]map[string]int{{n.sources, n.targets}, {n.targets, n.sources}} {
		from, knownSource := ends[0][source]
		to, knownTarget := ends[1][target]
		if knownSource && knownTarget {
			return from, to, nil
		}
	}
	for _, id := range []string{source, target} {
		_, isSource := n.sources[id]
		_, isTarget := n.targets[id]
		if !isSource && !isTarget {
			return 0, 0, fmt.Errorf("unknown node %q; only nodes that were in the fit can be predicted", id)
		}
	}
	return 0, 0, fmt.Errorf("%q and %q are of the same mode, so they can have no tie; pair one of each mode", source, target)
}
