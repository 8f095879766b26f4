// Package compare sets a fit's communities beside other groups of the same
// nodes: labels, an attribute, or the communities of another fit. It scores
// their agreement, crosses them in a table, lists the nodes that disagree, and
// names the communities after the labels.
package compare
