// Package layout places the nodes of a fitted network in the plane, for the
// app, the figures and the exports.
//
// The layout is force-directed, after Fruchterman and Reingold (1991): nodes
// repel each other and ties pull them together. Each node is also pulled
// towards its communities, so that these stand apart and a mixed node ends
// between its own. The communities are arranged first, by the same forces, and
// the nodes start from there.
//
// A step takes time in proportion to ties + nodes × log(nodes). The result
// depends on the data and the fit alone, and not on the number of threads.
package layout
