// Package locality renumbers the nodes of a large network so that the two ends
// of most ties lie near each other in memory.
package locality
