// Package compare sets a fit's communities beside other groups of the same
// nodes: labels, an attribute, or the communities of another fit. It scores and
// tests their agreement, finds the labels that each community has too often,
// lists the nodes that disagree or whose ties cross the labels, and names the
// communities after the labels.
package compare
