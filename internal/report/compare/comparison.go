package compare

import (
	"cmp"
	"slices"

	"piham/internal/base/agreement"
)

// A Comparison says how far communities agree with labels. The groups of
// another fit count as labels too.
type Comparison struct {
	Communities, Labels *Grouping

	// AMI, NMI and ARI score the main groups of the labelled nodes, and are NaN
	// if there is none. OverlappingNMI scores all groups of all nodes.
	AMI, NMI, ARI, OverlappingNMI float64

	Labelled    int   // nodes with a label
	Rows        []Row // the table of communities against labels, by community
	Disagreeing []int // the labelled nodes that lack their community's commonest label
}

// A Row counts the main labels of the nodes whose main community this is.
type Row struct {
	Labelled int
	Counts   []Count // the commonest label first; none is 0
}

// A Count is the number of a community's nodes that have one label.
type Count struct{ Label, Nodes int }

// New compares two groupings of the same nodes.
func New(communities, labels *Grouping) *Comparison {
	table := agreement.NewTable(communities.Main, labels.Main)
	c := &Comparison{
		Communities:    communities,
		Labels:         labels,
		AMI:            table.AMI(),
		NMI:            table.NMI(),
		ARI:            table.ARI(),
		OverlappingNMI: agreement.OverlappingNMI(communities.All, labels.All),
		Labelled:       table.Nodes,
		Rows:           make([]Row, len(communities.Names)),
	}
	for _, cell := range table.Cells {
		row := &c.Rows[cell.Row]
		row.Labelled += cell.Nodes
		row.Counts = append(row.Counts, Count{Label: cell.Column, Nodes: cell.Nodes})
	}
	for _, row := range c.Rows {
		slices.SortFunc(row.Counts, func(a, b Count) int {
			return cmp.Or(b.Nodes-a.Nodes, cmp.Compare(labels.Names[a.Label], labels.Names[b.Label]))
		})
	}
	for node, community := range communities.Main {
		if community != None && labels.Main[node] != None && !labels.has(node, c.Rows[community].Commonest()) {
			c.Disagreeing = append(c.Disagreeing, node)
		}
	}
	return c
}

// Commonest returns the label that most of the community's nodes have, or None.
func (r Row) Commonest() int {
	if len(r.Counts) == 0 {
		return None
	}
	return r.Counts[0].Label
}

// Nodes returns one cell of the table.
func (r Row) Nodes(label int) int {
	at := slices.IndexFunc(r.Counts, func(count Count) bool { return count.Label == label })
	if at < 0 {
		return 0
	}
	return r.Counts[at].Nodes
}

// Verdict puts the AMI into words that complete "The communities and the labels ...".
func (c *Comparison) Verdict() string {
	switch {
	case c.Labelled == 0:
		return "have no node in common"
	case c.AMI == 1:
		return "are the same"
	case c.AMI >= 0.8:
		return "agree closely"
	case c.AMI >= 0.5:
		return "agree broadly"
	case c.AMI >= 0.2:
		return "agree in part"
	case c.AMI >= 0.05:
		return "have little in common"
	}
	return "agree hardly more than by chance"
}
