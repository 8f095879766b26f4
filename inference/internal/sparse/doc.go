// Package sparse samples the default model: the PIHAM paper's likelihood, with
// rows of memberships that hold one to four communities and exact zeros elsewhere.
//
// A [Model] is the data, arranged for sampling, with the partitions that chains
// start from. A [Chain] alternates two steps. One draws what all nodes share: W,
// H, the controls' factors and the priors. The other is a sweep, which visits each
// node, reads its neighbours once and makes a few Metropolis-Hastings moves on its
// row. What a chain has seen is a [Record], and [Model.Summarise] pools those.
//
// Three words name the parts of a node. A slot is a place for a row: the node's
// only one, one of its two sides, or a slice of time in which it has ties. A spell
// is a run of slots that share a row; so differing sides and moves in time are one
// mechanism. A node-layer is the node as a source, or as a target, in one layer.
//
//	model, layer, network*, anchors, dependence, workload
//	                                      what is fixed before sampling
//	chain, sweep, totals, record          a chain, and what it saves
//	visitor, gather, likelihood, moves, row
//	                                      the visit to one node
//	parameters, rates, ties, gaussian, pairwise, regression, attributes, features, activities, prior
//	                                      what the nodes share, one kind to a file
//	tally, globals, pool, summary, answer, timeline, diagnose
//	                                      what the draws say
//	draw, simulate, place                 what draws predict
//	tuning                                every tuned constant, with its reason
package sparse
