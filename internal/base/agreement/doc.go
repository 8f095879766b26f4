// Package agreement scores how alike two ways of grouping the same nodes are:
// [AMI], and a [Table]'s other scores, where each node is in one group, and
// [OverlappingNMI] where it can be in several or none.
package agreement
