package compare

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/combin"
	"gonum.org/v1/gonum/stat/distuv"

	"piham/internal/base/phrase"
	"piham/internal/marginal"
	"piham/internal/report/describe"
)

// An Excess is a label that a community has more often than chance explains.
type Excess struct {
	Count
	Share, Low, High float64 // of the community's labelled nodes, with Wilson's 90% interval
	Overall          float64 // the label's share of all labelled nodes
	PValue           float64 // of Fisher's exact test, one-sided
}

// significant is the p-value below which an association is reported, and the false discovery rate of the excesses.
const significant = 0.05

// findExcesses tests every cell of the table, and keeps those that pass Benjamini and Hochberg's rule.
func (c *Comparison) findExcesses() {
	type cell struct {
		community int
		Excess
	}
	var cells []cell
	communities, labels := 0, 0
	for community, row := range c.Rows {
		communities += min(row.Labelled, 1)
		for _, count := range row.Counts {
			size := c.LabelSizes[count.Label]
			e := Excess{Count: count, Overall: float64(size) / float64(c.placed)}
			e.Share = float64(count.Nodes) / float64(row.Labelled)
			if e.Share > e.Overall {
				e.Low, e.High = wilson(count.Nodes, row.Labelled)
				e.PValue = hypergeometricTail(count.Nodes, row.Labelled, size, c.placed)
				cells = append(cells, cell{community, e})
			}
		}
	}
	for _, size := range c.LabelSizes {
		labels += min(size, 1)
	}
	slices.SortStableFunc(cells, func(a, b cell) int { return cmp.Compare(a.PValue, b.PValue) })
	kept := len(cells)
	for kept > 0 && cells[kept-1].PValue > significant*float64(kept)/float64(communities*labels) {
		kept--
	}
	for _, cell := range cells[:kept] {
		c.Rows[cell.community].Excesses = append(c.Rows[cell.community].Excesses, cell.Excess)
	}
}

// Interval returns the central 90% interval of a label's share of the community.
func (r Row) Interval(label int) (low, high float64) { return wilson(r.Nodes(label), r.Labelled) }

func wilson(hits, trials int) (low, high float64) {
	z, n := distuv.UnitNormal.Quantile(1-marginal.Tail), float64(trials)
	middle := (float64(hits) + z*z/2) / (n + z*z)
	margin := z * math.Sqrt(float64(hits)*(n-float64(hits))/n+z*z/4) / (n + z*z)
	switch hits { // without a rounding error
	case 0:
		return 0, middle + margin
	case trials:
		return middle - margin, 1
	}
	return middle - margin, middle + margin
}

// hypergeometricTail returns the chance that at least so many of the drawn nodes are marked. That is above the mean.
func hypergeometricTail(least, drawn, marked, all int) (tail float64) {
	choose := func(n, k int) float64 { return combin.LogGeneralizedBinomial(float64(n), float64(k)) }
	for hits := least; hits <= min(drawn, marked); hits++ {
		term := math.Exp(choose(marked, hits) + choose(all-marked, drawn-hits) - choose(all, drawn))
		if tail += term; term <= 1e-12*tail {
			break
		}
	}
	return min(tail, 1)
}

// ExcessWords writes "Boston: 46% (31% to 62%), against 18% of all; 11 of its 17 nodes".
func (c *Comparison) ExcessWords(e Excess) string {
	return fmt.Sprintf("%s: %s (%s to %s), against %s of all; %s of its %s", c.Labels.Names[e.Label],
		describe.Percent(e.Share), describe.Percent(e.Low), describe.Percent(e.High), describe.Percent(e.Overall),
		phrase.Thousands(e.Nodes), phrase.CountAs(c.LabelSizes[e.Label], "node", "nodes"))
}

// Together returns the share of the pairs of nodes with one label that also have one community, and
// what that would be by chance. It is the figure to read where labels are many, as households are.
func (c *Comparison) Together() (share, chance float64) {
	pairs := func(nodes int) float64 { return float64(nodes) * float64(nodes-1) / 2 }
	var inBoth, inLabel, inCommunity float64
	for _, row := range c.Rows {
		inCommunity += pairs(row.Labelled)
		for _, count := range row.Counts {
			inBoth += pairs(count.Nodes)
		}
	}
	for _, size := range c.LabelSizes {
		inLabel += pairs(size)
	}
	return inBoth / inLabel, inCommunity / pairs(c.placed)
}

// hasManyLabels reports whether the labels so outnumber the communities that they cannot match them one to one.
func (c *Comparison) hasManyLabels() bool {
	const many, each = 10, 3
	return len(c.Labels.Names) > max(many, each*len(c.Rows))
}
