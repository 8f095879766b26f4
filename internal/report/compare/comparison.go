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

	// PValue is the chance of so strong an association if the labels were shuffled.
	PValue float64
	Spread *Spread // nil unless the labels are numbers

	// All that follows Labelled leaves out strays, as the p-value does.
	Labelled    int   // nodes with a label
	Rows        []Row // the table of communities against labels, by community
	Disagreeing []int // the labelled nodes that lack their community's commonest label
	LabelSizes  []int // the nodes in each column of the table
	placed      int   // the nodes in the table
}

// A Row counts the main labels of the nodes whose main community this is.
type Row struct {
	Labelled int
	Counts   []Count  // the commonest label first; none is 0
	Excesses []Excess // the clearest first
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
		LabelSizes:     make([]int, len(labels.Names)),
	}
	homes := make([]int32, len(communities.Main))
	for node := range homes {
		homes[node] = communities.placedIn(node)
	}
	for _, cell := range agreement.NewTable(homes, labels.Main).Cells {
		c.LabelSizes[cell.Column] += cell.Nodes
		c.placed += cell.Nodes
		row := &c.Rows[cell.Row]
		row.Labelled += cell.Nodes
		row.Counts = append(row.Counts, Count{Label: cell.Column, Nodes: cell.Nodes})
	}
	for _, row := range c.Rows {
		slices.SortFunc(row.Counts, func(a, b Count) int {
			return cmp.Or(b.Nodes-a.Nodes, cmp.Compare(labels.Names[a.Label], labels.Names[b.Label]))
		})
	}
	for node, community := range homes {
		if community != none && labels.Main[node] != none && !labels.has(node, c.Rows[community].Commonest()) {
			c.Disagreeing = append(c.Disagreeing, node)
		}
	}
	if labels.Numbers != nil {
		c.Spread, c.PValue = c.spread()
		return c
	}
	c.PValue = c.labelTest()
	c.findExcesses()
	return c
}

// Commonest returns the label that most of the community's nodes have, or none.
func (r Row) Commonest() int {
	if len(r.Counts) == 0 {
		return none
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
