package ui

import (
	"context"
	"strconv"

	"piham/inference"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/model"
)

// newTabs returns the result tabs, in order.
func newTabs(s *session) []tab {
	e := &explorer{session: s}
	nodes := &nodesTab{explorer: e}
	return []tab{
		{"Overview", &overviewTab{explorer: e, showMembers: nodes.showCommunity}},
		{"Nodes", nodes},
		{"Layers", &layersTab{explorer: e}},
		{"Attributes", &attributesTab{explorer: e}},
		{"Choose K", &chooseTab{explorer: e}},
		{"Checks", &checksTab{explorer: e}},
		{"Predict", &predictTab{explorer: e, layer: describe.AllLayers}},
		{"Map", &mapTab{explorer: e, layer: describe.AllLayers}},
	}
}

// An explorer is the session as the result tabs see it, with the descriptions
// that several of them need.
type explorer struct {
	*session
	indexed    lazy[struct{}, *describe.Network]
	summarised lazy[*describe.Partition, *describe.Summary]

	widestName, widestCategory int // 0 until measured
}

// network returns the ties by node, or nil until they are indexed.
func (e *explorer) network() *describe.Network {
	data := e.data
	network, _ := e.indexed.get(e.session, struct{}{}, func(context.Context) (*describe.Network, error) {
		return describe.NewNetwork(data), nil
	})
	return network
}

// summary describes the fit in view, or is nil until that is done. When sampling
// replaces the fit, the old summary stands in meanwhile, so nothing flickers.
func (e *explorer) summary() *describe.Summary {
	data, partition := e.data, e.fit.partition
	summary, _ := e.summarised.get(e.session, partition, func(context.Context) (*describe.Summary, error) {
		return describe.Summarise(data, partition), nil
	})
	if summary == nil || len(summary.Communities) != e.fit.K {
		return nil
	}
	return summary
}

// pending stands in for what is being computed, or says why that failed.
func (e *explorer) pending(doing string, err error, width int) []string {
	if err != nil {
		return e.failure(err, width)
	}
	return []string{e.muted.paint(doing + "…")}
}

// remark wraps a sentence that explains a screen, or why it is empty.
func (e *explorer) remark(text string, width int) []string {
	return paragraph("", text, e.muted, width)
}

// divided joins two panes with a line between them, which takes three cells.
func (e *explorer) divided(left []string, width, height int, right []string) []string {
	return beside(fill(left, height), width, e.muted.paint(" │ "), fill(right, height))
}

// number returns a community's number in its colour.
func (e *explorer) number(community int) string {
	return e.ink(community).paint(strconv.Itoa(community + 1))
}

// named returns a community's number and name in its colour.
func (e *explorer) named(community int) string {
	return e.ink(community).paint(e.fit.name(community))
}

// nameWidth returns the cells that the communities' names need, up to a limit
// that always leaves room for their numbers.
func (e *explorer) nameWidth(limit int) int {
	digits := len(strconv.Itoa(e.fit.K))
	return max(min(widest(e.fit.K, e.fit.name), limit), digits)
}

// shownName returns a node's label, or failing that its id.
func shownName(data *model.Dataset, node int) string {
	if data.Labels != nil && data.Labels[node] != "" {
		return data.Labels[node]
	}
	return data.Nodes[node]
}

func (e *explorer) nodeName(node int) string { return safetext.Terminal(shownName(e.data, node)) }

// nodeWidth returns the cells that names need, judged by up to a thousand nodes from all over the data.
func (e *explorer) nodeWidth() int {
	if e.widestName == 0 {
		last := len(e.data.Nodes) - 1
		stride := last/1000 + 1
		e.widestName = widest(last/stride+1, func(n int) string { return e.nodeName(last - n*stride) })
	}
	return e.widestName
}

// taggedNode returns a node's name and its main community, in that many cells.
func (e *explorer) taggedNode(node, width int) string {
	tag := " " + e.muted.paint("(") + e.number(int(e.fit.partition.Community[node])) + e.muted.paint(")")
	return pad(clip(e.nodeName(node), width-cells(tag))+tag, width)
}

func (e *explorer) layerName(layer int) string {
	if layer == describe.AllLayers {
		return "all layers"
	}
	return safetext.Terminal(e.data.Layers[layer].Name)
}

// layerKeys steps through the layers and then all of them together.
func (e *explorer) layerKeys(layer *int) []binding {
	if len(e.data.Layers) < 2 {
		return nil
	}
	return []binding{bindPair("[", "] space", "layer", "show one layer or all (also space)", func(by int) {
		*layer = cycle(*layer+1, by, len(e.data.Layers)+1) - 1
	})}
}

// sourceName says where the intervals of the fit in view came from.
func (e *explorer) sourceName() string {
	switch e.fit.Source {
	case inference.Laplace:
		return "Laplace"
	case inference.PerNodeLaplace:
		return "per-node Laplace"
	case inference.Sampled:
		if d := e.fit.Sampling; d != nil && !d.Trusted {
			return "sampled, in doubt"
		}
		return "sampled"
	}
	return "none"
}

// estimate writes an entry of W or H with its interval and where that came from.
func (e *explorer) estimate(x inference.Estimate, write func(float64) string) string {
	value := e.strong.paint(write(x.Value))
	if !known(x.Low) || !known(x.High) {
		return value + e.muted.paint("  no interval was computed")
	}
	return value + e.muted.paint("  90% interval ") + write(x.Low) + " to " + write(x.High) + e.muted.paint(" ("+e.sourceName()+")")
}

// strip lists the pages of a tab, with the one in view marked and kept in sight.
func (e *explorer) strip(titles []string, from, to, width int) string {
	line := ""
	for page, title := range titles {
		if page >= from && page < to {
			line += (e.accent + e.strong).paint("[" + title + "]")
		} else {
			line += e.muted.paint(" " + title + " ")
		}
		if page == to-1 {
			line = clipStart(line, width)
		}
	}
	return clip(line, width)
}

// widest returns the width of the widest of n texts.
func widest(n int, text func(int) string) int {
	width := 0
	for i := range n {
		width = max(width, cells(text(i)))
	}
	return width
}
