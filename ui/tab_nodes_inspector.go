package ui

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"piham/internal/base/safetext"
	"piham/internal/report/describe"
)

// inspector describes one node beside the list: the side in view, and then as
// much else as there is room for.
func (n *nodesTab) inspector(node, width, height int) []string {
	lines := []string{n.nodeTitle(node, width)}
	lines = append(lines, n.sidePanel(n.side, node, width, height-1)...)
	section := func(least int, draw func(room int) []string) {
		if room := height - len(lines) - 1; room >= least {
			if body := draw(room); body != nil {
				lines = slices.Concat(lines, []string{""}, body)
			}
		}
	}
	if len(n.fit.Sides) > 1 {
		section(2, func(room int) []string {
			other := 1 - n.side
			if room >= len(lines)-1 {
				return n.sidePanel(other, node, width, room)
			}
			return []string{n.rule(n.sideName(other), width), n.membershipBar(n.shares(other, node), width)}
		})
	}
	if posterior, ok := describe.NodePosterior(n.fit.Result, n.side, node, n.paper); ok {
		section(8, func(room int) []string {
			title := n.rule(n.sideName(n.side)+" scores ("+n.curveSource()+")", width)
			return append([]string{title}, n.gaussians(posterior, scaleOver(describe.Gaussian, posterior), width, min(room, 13)-1)...)
		})
	}
	if len(n.data.Attributes) > 0 {
		section(3, func(room int) []string { return n.attributeTable(node, 0, width, room) })
	}
	return lines
}

// nodeTitle gives a node's name, its id if that differs, and its attributes.
func (e *explorer) nodeTitle(node, width int) string {
	title := e.strong.paint(e.nodeName(node))
	if id := e.data.Nodes[node]; id != shownName(e.data, node) {
		title += e.muted.paint(" #" + safetext.Terminal(id))
	}
	var facts []string
	for a := range min(len(e.data.Attributes), width/3) {
		attribute := &e.data.Attributes[a]
		if math.IsNaN(attribute.Values[node]) {
			continue
		}
		fact := e.attributeValue(a, attribute.Values[node])
		if !selfEvident(fact) {
			fact = e.muted.paint(e.attributeName(a)) + " " + fact
		}
		facts = append(facts, fact)
	}
	return clip(title+"  "+strings.Join(facts, ", "), width)
}

// selfEvident reports whether a value means something without its attribute's name, as "Boston" does.
func selfEvident(value string) bool {
	_, err := strconv.ParseFloat(value, 64)
	vague := []string{"yes", "true", "false", "other", "none", "unknown", "high", "medium", "low"}
	return err != nil && cells(value) > 2 && !slices.Contains(vague, strings.ToLower(value))
}

// tableWidth is the least at which the Dirichlet and the ties are columns of the memberships.
const tableWidth = 60

// sidePanel shows one side's memberships and their summaries. Where not all
// communities fit, it shows the strongest.
func (n *nodesTab) sidePanel(side, node, width, height int) []string {
	if n.fit.K == 1 {
		return n.remark("With K = 1 every node belongs wholly to the one community. Press + to fit two.", width)
	}
	shares, below := n.shares(side, node), n.summaries(side, node, width)
	rows := height - 1 - len(below)
	if width < tableWidth {
		rows -= 2
	} else {
		rows--
	}
	rows = min(rows, 12)
	shown := strongest(shares, n.fit.K)
	if rows < n.fit.K {
		shown = strongest(shares, min(max(rows-1, 1), 8))
		for len(shown) > 3 && shares[shown[len(shown)-1]] < 0.005 {
			shown = shown[:len(shown)-1]
		}
	}
	lines := append([]string{n.rule(n.intervalTitle(side), width)}, n.membershipTable(side, node, shown, width)...)
	if left := n.fit.K - len(shown); left > 0 {
		rest := 1.0
		for _, c := range shown {
			rest -= shares[c]
		}
		lines = append(lines, n.muted.paint(fmt.Sprintf("%d more, with %s together", left, decimal(max(rest, 0)))))
	}
	if width < tableWidth {
		lines = append(lines, n.sideLists(side, node, shown, width)...)
	}
	return append(lines, below...)
}

func (n *nodesTab) intervalTitle(side int) string {
	if n.fit.Sides[side].Low == nil {
		return n.sideName(side) + ", no intervals"
	}
	return n.sideName(side) + ", 90% (" + n.sourceName() + ")"
}

// curveSource says which approximation the Dirichlet, the overlap and the curves
// come from. They never come from sampling.
func (n *nodesTab) curveSource() string {
	if n.paper {
		return "Laplace, uncentred"
	}
	return "Laplace, centred"
}

func (n *nodesTab) alpha(side, node, community int) float64 {
	column := n.fit.Sides[side].Alpha
	if n.paper {
		column = n.fit.Sides[side].AlphaPaper
	}
	return entry(column, node*n.fit.K+community)
}

type nodeInFit struct {
	node      int
	partition *describe.Partition
}

// tiesOf counts, by community, the ties that bear on one side of a node; nil if there are none to count.
func (n *nodesTab) tiesOf(side, node int) []int {
	network := n.network()
	if network == nil || len(n.data.Layers) == 0 {
		return nil
	}
	partition := n.fit.partition
	count := func(context.Context) (ties [2][]int, _ error) {
		ties[0], ties[1] = network.TiesByCommunity(node, partition)
		return ties, nil
	}
	// Only a great hub has too many ties to count within a frame.
	const hub = 20_000
	if network.Degree(node) < hub {
		ties, _ := count(n.ctx)
		return ties[side]
	}
	if ties, ready := n.hubTies.get(n.session, nodeInFit{node, partition}, count); ready {
		return ties[side]
	}
	return nil
}

func (n *nodesTab) tiesTitle(side int) string {
	if len(n.fit.Sides) == 1 {
		return "ties with"
	}
	return [...]string{"ties to", "ties from"}[side]
}

// membershipTable draws the given communities' intervals, a line each. From
// tableWidth on it has a heading and more columns.
func (n *nodesTab) membershipTable(side, node int, communities []int, width int) (lines []string) {
	m, name, wide := &n.fit.Sides[side], n.nameWidth(width/5), width >= tableWidth
	var ties []int
	heading := ""
	if m.Low != nil {
		heading += "     90%"
	}
	if wide && m.Alpha != nil {
		heading += "      α"
	}
	if wide {
		if ties = n.tiesOf(side, node); ties != nil {
			heading += padLeft(n.tiesTitle(side), 10)
		}
	}
	bar := width - name - 6 - cells(heading)
	if wide {
		lines = append(lines, n.muted.paint(repeat(" ", name+6)+centred("share, from 0 to 1", bar)+heading))
	}
	for _, c := range communities {
		at := node*n.fit.K + c
		low, high := entry(m.Low, at), entry(m.High, at)
		line := pad(n.named(c), name) + " " + decimal(m.Value[at]) + " " + n.intervalBar(m.Value[at], low, high, bar, n.ink(c))
		if m.Low != nil {
			line += " " + pad(bound(low)+"-"+bound(high), 7)
		}
		if wide && m.Alpha != nil {
			line += padLeft(figure(n.alpha(side, node, c)), 7)
		}
		if ties != nil {
			line += padLeft(thousands(ties[c]), 10)
		}
		lines = append(lines, line)
	}
	return lines
}

// bound writes the end of an interval within 0 to 1 in three cells.
func bound(x float64) string {
	if text := decimal(x); text != "1.00" {
		return strings.TrimPrefix(text, "0")
	}
	return "1.0"
}

// sideLists gives the Dirichlet and the ties where they have no room as columns.
func (n *nodesTab) sideLists(side, node int, communities []int, width int) (lines []string) {
	if n.fit.Sides[side].Alpha != nil {
		var items []string
		for _, c := range communities {
			items = append(items, n.ink(c).paint(brief(n.alpha(side, node, c))))
		}
		lines = flow(n.muted.paint("Dirichlet α "), items, " ", width, 1)
	}
	ties := n.tiesOf(side, node)
	if ties == nil {
		return lines
	}
	var items []string
	order := strongest(n.shares(side, node), n.fit.K)
	slices.SortStableFunc(order, func(a, b int) int { return ties[b] - ties[a] })
	for _, c := range order {
		if ties[c] > 0 {
			items = append(items, n.number(c)+n.muted.paint(": ")+thousands(ties[c]))
		}
	}
	if items == nil {
		items = []string{n.warning.paint("no one")}
	}
	return append(lines, flow(n.muted.paint(n.tiesTitle(side)+" "), items, "  ", width, 1)...)
}

// summaries gives a side's overlap, barycenter variance and agreement.
func (n *nodesTab) summaries(side, node, width int) []string {
	m := &n.fit.Sides[side]
	var items []string
	if overlap, barycenter := spreadColumns(m, n.paper); overlap != nil {
		items = append(items, n.muted.paint("overlap ")+decimal(overlap[node]), n.muted.paint("barycenter var. ")+figure(entry(barycenter, node)))
	}
	if share := entry(m.Agreement, node); known(share) {
		items = append(items, n.muted.paint("restarts agree ")+n.doubted(share))
	}
	if items == nil {
		return nil
	}
	if n.paper {
		items = append(items, n.accent.paint("paper's numbers"))
	}
	return flow("", items, "  ", width, 3)
}

// attributeTable puts a node's attributes, from the first given, beside what its communities predict.
func (e *explorer) attributeTable(node, first, width, height int) []string {
	all := len(e.data.Attributes)
	value := min(max(e.categoryWidth()+1, 7), width/4)
	name := max(min(widest(all, e.attributeName)+1, width-2*value-8), len("attribute"))
	lines := []string{e.rule(pad("attribute", name)+" "+pad("value", value)+" predicted", width)}
	for a := first; a < all && len(lines) < height; a++ {
		if len(lines) == height-1 && a < all-1 {
			return append(lines, e.muted.paint(fmt.Sprintf("and %d more", all-a)))
		}
		lines = append(lines, e.muted.paint(pad(e.attributeName(a), name))+" "+
			pad(e.attributeValue(a, e.data.Attributes[a].Values[node]), value)+" "+e.predicted(a, node, width-name-value-2))
	}
	return lines
}

// predicted writes the expected value, or the likeliest categories with their chances.
func (e *explorer) predicted(attribute, node, width int) string {
	expected := describe.Expected(e.data, e.fit.Result, attribute, node)
	if e.data.Attributes[attribute].Categories == nil {
		return e.average(attribute, expected[0])
	}
	text := ""
	for _, category := range descending(expected) {
		chance := ": " + percent(expected[category])
		item := clip(e.categoryName(attribute, category), width-cells(chance)) + chance
		if text != "" {
			item = e.muted.paint(", " + item)
		}
		if cells(text+item) > width || text != "" && expected[category] < 0.05 {
			break
		}
		text += item
	}
	return text
}
