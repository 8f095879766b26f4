package network

import (
	"cmp"
	"slices"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/text"
	"piham/loaders/internal/ties"
)

// modeClaims is what the files say about modes. Until all the ties are in, an
// id is one node, and a tie between two modes runs from the first to the second.
type modeClaims struct {
	declaredBy string // the first file whose format says that it has two modes
	undeclared bool   // some file does not say so
	names      [2]string
	sides      [2][]int32 // the nodes that a file puts in each mode, with or without ties

	// unrelatedEnds are two columns whose names suggest two kinds of node, such as person and event.
	unrelatedEnds bool
}

func (c *modeClaims) declare(file string, modeNames [2]string, first, second []int32) {
	c.declaredBy = cmp.Or(c.declaredBy, file)
	c.name(modeNames)
	c.sides[0] = append(c.sides[0], first...)
	c.sides[1] = append(c.sides[1], second...)
}

func (c *modeClaims) name(modeNames [2]string) {
	if c.names[0] == "" && modeNames[0] != modeNames[1] {
		c.names = modeNames
	}
}

// settleModes parts sources from targets if the user, a format or the ties themselves say that they are two modes.
func (n *Network) settleModes() error {
	claims := &n.modes
	if n.given.Modes == diag.OneMode {
		return nil
	}
	lists := n.Layers.lists()
	sides := sidesOf(n.Nodes.Len(), lists, claims.sides)
	sources, targets, both := sides.Count()
	oneMode := diag.Modes.Is(diag.OneMode)
	switch {
	case n.given.Modes == diag.TwoModes && (sources == 0 || targets == 0):
		return diag.Errorf("two modes are the sources and the targets of ties, and there are none; leave out %s",
			diag.Modes.Is(diag.TwoModes))
	case n.given.Modes == diag.TwoModes:
	case sources == 0 || targets == 0:
		return nil
	case claims.declaredBy != "" && claims.undeclared && both > 0:
		n.notes.Warn("%s has two modes, but other ties run within a mode, so all nodes were read as one kind; "+
			"%s keeps sources and targets apart, and a table of attributes goes with %s.",
			claims.declaredBy, diag.Modes.Is(diag.TwoModes), diag.Nodes)
		return nil
	case claims.declaredBy != "":
		n.notes.Add("%s has two kinds of node, with ties only between them; %s reads them as one kind.",
			claims.declaredBy, oneMode)
	case guess.TwoModes(sides, lists):
		n.notes.Add("No source is ever a target, so they were read as two kinds of node, with ties only between them; "+
			"%s reads them as one kind.", oneMode)
	default:
		n.doubtOneMode(sides, both)
		return nil
	}
	n.split(sides)
	return nil
}

func sidesOf(nodes int, lists []*ties.List, declared [2][]int32) guess.Sides {
	sides := make(guess.Sides, nodes)
	mark := func(nodes []int32, side uint8) {
		for _, node := range nodes {
			sides[node] |= side
		}
	}
	mark(declared[0], guess.AsSource)
	mark(declared[1], guess.AsTarget)
	for _, list := range lists {
		mark(list.From, guess.AsSource)
		mark(list.To, guess.AsTarget)
	}
	return sides
}

// doubtOneMode points out numbers that may stand for different nodes among the sources and among the targets.
func (n *Network) doubtOneMode(sides guess.Sides, both int) {
	twoModes := diag.Modes.Is(diag.TwoModes)
	sources, targets, _ := sides.Count()
	numbers := !slices.ContainsFunc(n.Nodes.ids.Names, func(id string) bool { return !text.OnlyOf(id, text.Digits) })
	switch {
	case numbers && guess.NumberedApart(sides, n.Nodes.ids.Names):
		n.notes.Warn("The %s and the %s are numbered alike, and a number was read as one node; "+
			"if they are two kinds of node, give %s.",
			phrase.Count(sources, "source"), phrase.Count(targets, "target"), twoModes)
	case n.modes.unrelatedEnds && (numbers || 20*both < min(sources, targets)):
		n.notes.Add("%s and %s were read as one kind of node; if they are two, give %s.",
			diag.Quote(n.modes.names[0]), diag.Quote(n.modes.names[1]), twoModes)
	}
}

// split gives each node its mode. An id that is on both sides becomes two nodes.
func (n *Network) split(sides guess.Sides) {
	nodes := &n.Nodes
	n.modes.name([2]string{"source", "target"})
	nodes.modeNames = n.modes.names
	nodes.modes = make([]uint8, len(sides))
	sources, targets := make([]int32, len(sides)), make([]int32, len(sides))
	untied := 0
	for node, side := range sides {
		sources[node], targets[node] = int32(node), int32(node)
		switch side {
		case 0:
			untied++
		case guess.AsTarget:
			nodes.modes[node] = 1
		case guess.AsSource | guess.AsTarget:
			targets[node] = nodes.addToMode(nodes.ids.Names[node], 1)
		}
	}
	for _, layer := range n.Layers.All {
		layer.renumber(sources, targets)
	}
	for i, node := range nodes.numbered[1] {
		nodes.numbered[1][i] = targets[node]
	}
	if untied > 0 {
		n.notes.Add("Counted with the first mode, for having no tie to tell by: %s.", phrase.Count(untied, "node"))
	}
}
