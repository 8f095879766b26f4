// Package affiliation decides which communities each node really belongs to.
//
// A fit's shares sum to 1, so they put a node with one stray tie wholly in a
// community, and a hub that belongs to five at 0.2 in each. Here each community
// is a separate question about a node: are its ties into the community more like
// a member's or like an outsider's? Both are learned from the data, so there is
// no threshold to choose. This is the view of the affiliation models (Yang and
// Leskovec, WSDM 2013), in which every shared community adds to the ties of a pair.
package affiliation
