package tabs

import (
	"fmt"
	"strings"

	"piham/inference"
	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/ui/internal/draw"
	"piham/ui/internal/words"
)

// Nodes writes nodes: their names, and where they belong in the fit in view.
type Nodes struct {
	scene *Scene
	// Width is the number of cells that names need, judged by up to a thousand nodes from all over the data.
	Width int
}

func newNodes(scene *Scene) Nodes {
	ns := Nodes{scene: scene}
	last := len(scene.Data.Nodes) - 1
	stride := last/1000 + 1
	ns.Width = draw.Widest(last/stride+1, func(n int) string { return ns.Name(last - n*stride) })
	return ns
}

// Name returns a node's name.
func (ns Nodes) Name(node int) string {
	return safetext.Terminal(describe.NodeName(ns.scene.Data, node))
}

// Title returns a node's name, with its id if that differs, and its mode if there are two.
func (ns Nodes) Title(node int) string {
	s := ns.scene
	title := s.Strong.Paint(ns.Name(node))
	id := s.Data.Nodes[node]
	if id != describe.NodeName(s.Data, node) {
		title += s.Muted.Paint(" #" + safetext.Terminal(id))
	}
	if s.Data.Modes != nil {
		title += s.Muted.Paint(" (" + ns.ModeName(s.Data.Modes.Of(node)) + ")")
	}
	return title
}

// ModeName says what the nodes of one of two modes are.
func (ns Nodes) ModeName(mode int) string { return safetext.Terminal(ns.scene.Data.Modes.Names[mode]) }

// Tagged returns a node's name and its main community, in that many cells.
func (ns Nodes) Tagged(node, width int) string {
	s := ns.scene
	tag := s.Muted.Paint(" (" + s.Communities.Number(s.Fit.Partition.Main(node)) + ")")
	return draw.Pad(draw.Clip(ns.Name(node), width-draw.Width(tag))+tag, width)
}

// TaggedWidth returns the cells that Tagged needs.
func (ns Nodes) TaggedWidth() int { return ns.Width + len(" ()") + ns.scene.Communities.Width(0) }

// Belonging says which is a node's main community, how sure that is, and where else it belongs.
// The community's name gives way, so that the rest fits in that width.
func (ns Nodes) Belonging(node, width int) string {
	const rest = len("mainly , 61% sure; also in 2")
	s := ns.scene
	if s.Fit.Partition.IsStray(node) {
		return s.Warning.Paint("a stray") + s.Muted.Paint(": nothing places it in a community")
	}
	home := s.Fit.Partition.Homes[node]
	text := s.Muted.Paint("mainly ") + s.Communities.Short(home.Community, max(min(width-rest, 24), 8))
	if words.Known(home.Probability) {
		text += s.Muted.Paint(", ") + Sure(s.Theme, home.Probability) + s.Muted.Paint(" sure")
	}
	if home.PlacedBy == inference.ByAttributes && len(s.Data.Layers) > 0 {
		text += s.Muted.Paint(" by its attributes")
	}
	var others []string
	for _, c := range s.Fit.Summary.Cover.AlsoIn(node, home.Community) {
		others = append(others, s.Communities.Number(c))
	}
	if others != nil {
		text += s.Muted.Paint("; also in ") + phrase.List(others)
	}
	return text
}

// Find looks a node up by its id, or failing that by its label, among those that are allowed.
func (ns Nodes) Find(name string, allowed func(node int) bool) (int, error) {
	name = strings.TrimSpace(name)
	for _, names := range [][]string{ns.scene.Data.Nodes, ns.scene.Data.Labels} {
		for node, candidate := range names {
			if candidate == name && name != "" && allowed(node) {
				return node, nil
			}
		}
	}
	return 0, fmt.Errorf("no node is called %q; find its name in the Nodes tab", safetext.Terminal(name))
}

// AnyNode allows every node.
func AnyNode(int) bool { return true }
