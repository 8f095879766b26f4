// Package blocks searches over partitions of the nodes, which is far cheaper
// than searching over fits: moving a node costs its ties.
//
// A [Network] is the data without the strays (strays.go). All that the layers
// report of a pair (reports.go) becomes one tie (ties.go), whose marks say in
// which layers and which way it runs (marks.go). Its rate is multiplied by an
// exposure (exposure.go, strata.go), and the nodes have traits (trait.go).
//
// A tally sums the network by block, and gives the evidence for a partition in a
// block model (evidence.go, gain.go). A climber raises that evidence: it splits
// every block (louvain.go, bisect.go), moves nodes (moves.go) and merges blocks
// again (merge.go). A [Search] runs several climbs, crosses their results, and
// then consults the attributes (attributes.go). A [Tree] joins the blocks that are
// parts of one community (likeness.go), chooses their number, and goes on to the
// coarser levels. The constants are in constants.go.
package blocks
