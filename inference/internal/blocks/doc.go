// Package blocks searches over partitions of the nodes, which is far cheaper
// than searching over fits: moving a node costs its ties.
//
// A [Network] is the data as counts (layer.go, trait.go). A tally sums it by
// block, and gives the evidence for a partition in a block model (evidence.go).
// A climber raises that evidence: it splits every block (louvain.go, bisect.go),
// moves nodes (moves.go) and merges blocks again (merge.go). A [Search] runs
// several climbs and crosses their results. A [Tree] then joins the blocks that
// are parts of one community (likeness.go), and goes on to the coarser levels.
package blocks
