package nodes

import (
	"errors"
	"strings"

	"piham/internal/base/phrase"
	"piham/internal/report/describe"
	"piham/ui/internal/advice"
	"piham/ui/internal/background"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
	"piham/ui/internal/words"
)

// neighbours lists the nodes that are tied to the card's.
type neighbours struct {
	*card
	of    int // the node that the cursor belongs to
	found background.Lazy[int, []describe.Neighbour]
	rows  widget.List
}

func (n *neighbours) update(height int) {
	if n.of != n.node {
		n.of, n.rows = n.node, widget.List{}
	}
	if network, node := n.WantNetwork(), n.node; network != nil {
		n.found.Compute(n.Work, node, func() []describe.Neighbour { return network.Neighbours(node) })
	}
	found, _ := n.found.Get()
	n.rows.Update(len(found), height)
}

func (n *neighbours) loading() bool { return n.Network.Loading() || n.found.Loading() }

func (n *neighbours) view(width int) []string {
	found, ready := n.found.Get()
	switch {
	case !ready:
		pending := advice.Pending(n.Theme, "Finding them", errors.Join(n.Network.Err(), n.found.Err()), width)
		return append([]string{n.Rule("neighbours", width)}, pending...)
	case len(found) == 0:
		remark := n.Remark("Without ties, its memberships rest on its attributes and the prior.", width)
		return append([]string{n.Rule("no neighbours", width)}, remark...)
	}
	name := min(n.Nodes.TaggedWidth(), width/2)
	rows := n.rows.View(func(row int, here bool) string {
		line := n.Cursor(here) + n.Nodes.Tagged(found[row].Node, name) + " " + linkWords(n.Scene, found[row].Links)
		return draw.Clip(line, width)
	})
	return append([]string{n.Rule(phrase.Count(len(found), "neighbour"), width)}, rows...)
}

func (n *neighbours) keys(visit func(node int)) []widget.Binding {
	found, ready := n.found.Get()
	if !ready || len(found) == 0 {
		return nil
	}
	follow := func() { visit(found[n.rows.Cursor].Node) }
	return append(n.rows.Keys(""), widget.Bind("enter", "neighbour", "go to the neighbour under the cursor", follow))
}

// arrowWords stand in for the layer's name where there is only one.
var arrowWords = map[string]string{"": "tied", "→": " sent", "←": " received", "↔": " both ways"}

// linkWords names the layers that tie two nodes, with the directions and any weights.
func linkWords(s *tabs.Scene, links []describe.Link) string {
	var parts []string
	for at := 0; at < len(links); at++ {
		link, arrow, weight := links[at], "", ""
		if link.Value != 1 {
			weight = " " + words.Datum(link.Value)
		}
		switch {
		case link.Out && link.In:
		case at+1 < len(links) && links[at+1].Layer == link.Layer: // the tie back
			at++
			arrow = "↔"
			if links[at].Value != link.Value {
				weight = " " + words.Datum(link.Value) + "/" + words.Datum(links[at].Value)
			}
		case link.Out:
			arrow = "→"
		default:
			arrow = "←"
		}
		name := s.Layers.Name(link.Layer)
		if len(s.Data.Layers) == 1 {
			name = arrowWords[arrow]
		}
		parts = append(parts, arrow+s.Muted.Paint(name)+weight)
	}
	return strings.Join(parts, " ")
}
