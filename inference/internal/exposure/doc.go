// Package exposure says by what factor the rate of each pair in a layer is
// multiplied: by 0 where the pair was not observed, and otherwise by a factor for
// each control. Missing pairs, nodes that were not asked, two modes, folds and
// controls are so one mechanism.
//
// No sum here visits all pairs. Nodes that look alike to the others are added up
// in pools, a node reads each pool with a coefficient, and the pairs for which that
// is wrong are listed as gaps. For values x of the targets,
//
//	Σ_j exposure(i, j) x_j = Σ_reads coefficient × pool + Σ_gaps coefficient × x_j + coefficient(Self(i)) × x_i.
//
// A pattern is a level of every control. Each coefficient is a term: a signed sum of
// the patterns' factors. Terms are few, so new factors cost little.
package exposure
