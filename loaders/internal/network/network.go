package network

import (
	"cmp"
	"context"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/names"
	"piham/model"
)

// A Network gathers the nodes, layers, attributes and features of all the files.
type Network struct {
	Nodes  Nodes
	Layers Layers

	given      guess.Given
	dateOrder  string
	missing    codes
	notes      *diag.Notes
	attributes attributes
	features   *Features
	clock      clock
	modes      modeClaims
	scope      string // the column within whose groups the ties number their nodes, if any
}

// New returns an empty network. The order settles dates such as 01/02/2024.
func New(given guess.Given, dateOrder string, notes *diag.Notes) *Network {
	n := &Network{given: given, dateOrder: dateOrder, missing: parseCodes(given.Missing), notes: notes}
	n.Layers = Layers{
		notes: notes, unweighted: given.Weight == diag.None, byName: map[string]*Layer{}, ownedBy: map[string]string{},
	}
	n.attributes.byName, n.clock.spellNumber = map[string]*rawAttribute{}, map[spell]int32{}
	return n
}

// HasAttributes reports whether any file has described its nodes so far.
func (n *Network) HasAttributes() bool { return len(n.attributes.all) > 0 }

// CloseTies settles the layers and the modes, once all the ties have been added.
func (n *Network) CloseTies() error {
	n.Layers.joinSpellings()
	n.Layers.nameOffered()
	n.Layers.settleValues(n.missing)
	n.doubtCodes()
	if err := n.clock.slice(&n.Layers, n.given.Slices, n.dateOrder); err != nil {
		return err
	}
	return n.settleModes()
}

// A Result is a network whose nodes are in their final order.
type Result struct {
	IDs        []string
	Modes      *model.Modes
	Layers     []*Layer
	Attributes []*guess.Attribute
	Features   *Features // nil without a file of them
}

// Finish sorts the nodes by mode and id, and reads the attributes' cells.
func (n *Network) Finish(ctx context.Context) (*Result, error) {
	if err := n.attributes.checkSize(n.Nodes.Len()); err != nil {
		return nil, err
	}
	if mixed := n.Nodes.ids.Mixed(); mixed > 0 {
		n.notes.Add("Written with accents encoded in two ways, and read as one node each: %s.", phrase.Count(mixed, "id"))
	}
	if !n.Nodes.lookalikesNoted {
		names.NoteLookalikes(n.notes, "nodes", &n.Nodes.ids.Set)
	}
	result := &Result{Layers: n.Layers.All, Features: n.features}
	var index []int32
	result.IDs, result.Modes, index = n.Nodes.sorted()
	var layerNames names.Set
	for _, layer := range n.Layers.All {
		layer.renumber(index, index)
		layerNames.Add(layer.Name)
	}
	names.NoteLookalikes(n.notes, "layers", &layerNames)
	if n.features != nil {
		n.features.renumber(index)
	}
	for _, raw := range n.attributes.all {
		raw.blank(n.missing.of(raw.name))
		attribute, err := raw.interpret(result.IDs, index, n.dateOrder)
		if err := cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		result.Attributes = append(result.Attributes, attribute)
	}
	return result, n.reportMissing()
}
