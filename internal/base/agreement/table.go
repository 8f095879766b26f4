package agreement

import (
	"cmp"
	"math"
	"slices"
)

// A Table counts the nodes in each pair of groups of two partitions. It keeps
// only the cells that are not empty, so it is never larger than the nodes.
type Table struct {
	Cells         []Cell // by row, and then by column
	Rows, Columns []int  // the nodes in each group of the first partition, and of the second
	Nodes         int
}

// A Cell counts the nodes that are in one group of each partition.
type Cell struct{ Row, Column, Nodes int }

// NewTable crosses two partitions, each given as a group number for every node.
// A node with a negative number in either is left out.
func NewTable[A, B ~int | ~int32](first []A, second []B) *Table {
	counts := map[[2]int]int{}
	rows, columns := 0, 0
	for node := range first {
		row, column := int(first[node]), int(second[node])
		if row < 0 || column < 0 {
			continue
		}
		counts[[2]int{row, column}]++
		rows, columns = max(rows, row+1), max(columns, column+1)
	}
	t := &Table{Rows: make([]int, rows), Columns: make([]int, columns)}
	for at, nodes := range counts {
		t.Cells = append(t.Cells, Cell{Row: at[0], Column: at[1], Nodes: nodes})
		t.Rows[at[0]] += nodes
		t.Columns[at[1]] += nodes
		t.Nodes += nodes
	}
	slices.SortFunc(t.Cells, func(a, b Cell) int { return cmp.Or(a.Row-b.Row, a.Column-b.Column) })
	return t
}

// AMI returns [Table.AMI] of two partitions.
func AMI[A, B ~int | ~int32](first []A, second []B) float64 { return NewTable(first, second).AMI() }

// AMI returns the mutual information I adjusted for chance,
//
//	(I − E[I]) / (H − E[I]),
//
// where H is the mean of the two entropies, and E[I] is what partitions with
// these group sizes share by luck (Vinh, Epps and Bailey, JMLR 11, 2010). It is
// 1 for equal partitions, near 0 for unrelated ones, and NaN without nodes.
func (t *Table) AMI() float64 {
	if t.identical() {
		return 1
	}
	chance := expectedInformation(t.Rows, t.Columns, t.Nodes)
	return (t.information() - chance) / (t.meanEntropy() - chance)
}

// NMI returns the mutual information over the mean of the two entropies. Unlike
// AMI, it rises by luck alone as the groups get smaller.
func (t *Table) NMI() float64 {
	if t.identical() {
		return 1
	}
	return t.information() / t.meanEntropy()
}

// ARI returns the adjusted Rand index: how many pairs of nodes are together in
// both partitions, on a scale from chance at 0 to equality at 1 (Hubert and
// Arabie, Journal of Classification 2, 1985).
func (t *Table) ARI() float64 {
	if t.identical() {
		return 1
	}
	inBoth := 0.0
	for _, cell := range t.Cells {
		inBoth += pairsWithin(cell.Nodes)
	}
	inFirst, inSecond := pairsWithin(t.Rows...), pairsWithin(t.Columns...)
	chance := inFirst * inSecond / pairsWithin(t.Nodes)
	return (inBoth - chance) / ((inFirst+inSecond)/2 - chance)
}

// identical reports whether the partitions differ in their numbering at most.
// That covers the cases in which the scores' formulas give 0/0.
func (t *Table) identical() bool {
	for _, cell := range t.Cells {
		if cell.Nodes != t.Rows[cell.Row] || cell.Nodes != t.Columns[cell.Column] {
			return false
		}
	}
	return t.Nodes > 0
}

// information returns the mutual information, in nats.
func (t *Table) information() float64 {
	all, sum := float64(t.Nodes), 0.0
	for _, cell := range t.Cells {
		nodes := float64(cell.Nodes)
		sum += nodes * math.Log(all*nodes/(float64(t.Rows[cell.Row])*float64(t.Columns[cell.Column])))
	}
	return sum / all
}

func (t *Table) meanEntropy() float64 {
	sum := 0.0
	for _, size := range slices.Concat(t.Rows, t.Columns) {
		sum += entropyTerm(size, t.Nodes)
	}
	return sum / 2
}

// entropyTerm returns −p log p for the share p = count / all.
func entropyTerm(count, all int) float64 {
	if count == 0 {
		return 0
	}
	share := float64(count) / float64(all)
	return -share * math.Log(share)
}

// pairsWithin counts the pairs of nodes inside groups of these sizes.
func pairsWithin(sizes ...int) float64 {
	pairs := 0.0
	for _, size := range sizes {
		pairs += float64(size) * float64(size-1) / 2
	}
	return pairs
}
