package loaders

import (
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/network"
	"piham/model"
)

// A population is the nodes that a data set is built on, with all that is known of them.
type population struct {
	network   *network.Result
	features  *model.Features // of the file of features alone
	proximity *proximity      // the last that was asked for
	kept      []bool          // which of the nodes that were read it has; nil for all
}

// populationOf returns the nodes that the choices keep; all of them if that fails.
func (d *Data) populationOf(b *build, choices Choices) *population {
	if len(choices.Keep) == 0 {
		return d.whole
	}
	net := d.whole.network
	kept, err := keptNodes(net, choices)
	if err != nil {
		b.fail(err)
		return d.whole
	}
	if d.part == nil || !slices.Equal(d.part.kept, kept) {
		part, index := net.Among(kept)
		d.part = &population{network: part, features: featuresAmong(d.whole.features, index), kept: kept}
	}
	b.notes.Add("Kept %s of the %s, by %s.", phrase.Thousands(len(d.part.network.IDs)),
		phrase.Count(len(net.IDs), "node"), diag.Together(diag.Keep, choices.Keep))
	return d.part
}

// keptNodes applies the rules on columns first, and those on ties to the nodes that remain.
func keptNodes(net *network.Result, choices Choices) ([]bool, error) {
	kept, err := keptByColumns(net, choices.Keep)
	if err != nil {
		return nil, err
	}
	layers := tieLayers(net.Layers, choices)
	component, sizes := components(layers, kept)
	largest := slices.Index(sizes, slices.Max(sizes))
	if sizes[largest] == 0 || sizes[largest] == 1 && len(layers) > 0 {
		return nil, diag.Errorf("%s leaves no ties between two different nodes; keep more of them",
			diag.Together(diag.Keep, choices.Keep))
	}
	for _, rule := range choices.Keep {
		if rule != keepTied && rule != keepLargest {
			continue
		}
		if len(layers) == 0 {
			return nil, diag.Errorf("%s needs a layer of ties, and none is modelled", diag.Keep.Is(rule))
		}
		for node, own := range component {
			kept[node] = kept[node] && sizes[own] > 1 && (rule == keepTied || int(own) == largest)
		}
	}
	return kept, nil
}

// keptByColumns keeps the nodes that have one of the given values in each of the given columns.
// With two modes, a column says nothing of a mode for which it is blank.
func keptByColumns(net *network.Result, rules []string) ([]bool, error) {
	matches := map[*guess.Attribute][]bool{}
	for _, rule := range rules {
		if rule == keepTied || rule == keepLargest {
			continue
		}
		a, value, err := parseKeep(net.Attributes, rule)
		if err != nil {
			return nil, err
		}
		if matches[a] == nil {
			matches[a] = undescribed(a, net.Modes)
		}
		having := a.Having(value)
		if having == nil {
			return nil, diag.Errorf("no node has %s as its %s, which holds %s",
				diag.Quote(value), diag.Quote(a.Name), valuesOf(a))
		}
		for _, node := range having {
			matches[a][node] = true
		}
	}
	kept := slices.Repeat([]bool{true}, len(net.IDs))
	for _, match := range matches {
		for node := range kept {
			kept[node] = kept[node] && match[node]
		}
	}
	return kept, nil
}

// parseKeep cuts COLUMN=VALUE at the first equals sign that follows a column's name, since either may hold one.
func parseKeep(attributes []*guess.Attribute, rule string) (*guess.Attribute, string, error) {
	err := diag.Errorf("%s is not understood; give COLUMN=VALUE, %s or %s", diag.Keep.Is(rule), keepTied, keepLargest)
	for cut := 1; cut < len(rule); cut++ {
		if rule[cut] != '=' {
			continue
		}
		var found []int
		found, err = attributeCatalog(attributes).find(strings.TrimSpace(rule[:cut]))
		if err == nil {
			return attributes[found[0]], strings.TrimSpace(rule[cut+1:]), nil
		}
	}
	return nil, "", err
}

// undescribed marks the nodes of a mode in which nobody has a value.
func undescribed(a *guess.Attribute, modes *model.Modes) []bool {
	var described [2]bool
	for node, code := range a.Codes {
		described[modes.Of(node)] = described[modes.Of(node)] || code >= 0
	}
	marks := make([]bool, len(a.Codes))
	for node := range marks {
		marks[node] = !described[modes.Of(node)]
	}
	return marks
}

// tieLayers returns the layers whose ties form the communities: those that are neither ignored nor controls.
func tieLayers(layers []*network.Layer, choices Choices) (modelled []*network.Layer) {
	c, discarded := layerCatalog(layers), new(build) // building the layers reports any fault in the choices
	chosen := resolve(discarded, c, diag.Layers, choices.Layers, append(model.Distributions(), Ignore)...)
	controls := c.marks(choices.Controls)
	for i, layer := range layers {
		if chosen[i] != Ignore && (chosen[i] != "" || !layer.Optional) && !controls[i] {
			modelled = append(modelled, layer)
		}
	}
	return modelled
}

// components names the connected component of each kept node by its first node,
// and counts the members of each, by union-find.
func components(layers []*network.Layer, kept []bool) (component []int32, sizes []int) {
	component, sizes = make([]int32, len(kept)), make([]int, len(kept))
	for node := range component {
		component[node] = int32(node)
	}
	root := func(node int32) int32 {
		for component[node] != node {
			component[node] = component[component[node]]
			node = component[node]
		}
		return node
	}
	for _, layer := range layers {
		layer.EachTie(func(from, to int32) {
			if kept[from] && kept[to] {
				a, b := root(from), root(to)
				component[max(a, b)] = min(a, b)
			}
		})
	}
	for node := range component {
		component[node] = root(int32(node))
		if kept[node] {
			sizes[component[node]]++
		}
	}
	return component, sizes
}

// featuresAmong returns the features of the nodes that have an index of 0 or more; nil if they have none.
func featuresAmong(features *model.Features, index []int32) *model.Features {
	if features == nil {
		return nil
	}
	var part network.Features
	nodes := 0
	for e, node := range features.Entries.From {
		if index[node] >= 0 {
			_ = part.Add(index[node], features.Names[features.Entries.To[e]], features.Counts[e], diag.Place{}) // above 0
			nodes = int(index[node]) + 1
		}
	}
	return part.Sparse(nodes)
}
