// Package describe derives what screens, tables and figures show from a data set
// and its fit. All of it is linear in the data, and none of it draws anything.
//
//   - A [Summary] says what was found: who makes up each community and what sets
//     it apart. [Findings] puts that into sentences.
//   - A [Network] and a [Posterior] describe one node: its neighbours, and the
//     curves of its memberships.
//   - An [Adjacency] and a [Map] bin the whole network to a grid.
//   - A [Lineage] follows the communities from one K to another.
package describe
