// Package describe derives what screens and figures show from a data set and
// its fit: who makes up each community, a node's neighbours and the curves of
// its posterior, how communities carry over from one K to another, and the
// adjacency matrix in their order. All of it is linear in the data, and none of
// it draws anything.
package describe
