package blocks

import "slices"

// The ties lead, and the attributes follow. A search first compares partitions without them, since
// attributes that go with each other, as age and rank do, would make blocks that no tie knows of.
// Those that then differ between the blocks help to place the nodes. Only where they tell
// more than the ties, or the ties tell nothing, does the search start again with them.

// with returns the network in which some of the attributes count.
func (n *Network) with(attributes []int) *Network {
	if attributes == nil {
		return n
	}
	other := *n
	other.traits, other.attributes = slices.Clone(n.traits), nil
	for _, i := range attributes {
		other.traits = append(other.traits, n.attributes[i])
	}
	return &other
}

// following lists the attributes that differ between the blocks by strong evidence, and sums that evidence.
func (n *Network) following(p Partition) (attributes []int, evidence float64) {
	for i := range n.attributes {
		sums := tallyTrait(&n.attributes[i], p)
		if gain := sums.fitPrior() - sums.baseline; gain > StrongEvidence {
			attributes, evidence = append(attributes, i), evidence+gain
		}
	}
	return attributes, evidence
}

// leading lists the attributes with which a search that found c must start again, if any.
func (n *Network) leading(c Candidate) (attributes []int) {
	if c.Evidence < StrongEvidence {
		for i := range n.attributes {
			attributes = append(attributes, i)
		}
		return attributes
	}
	attributes, evidence := n.following(c.Partition)
	if attributes == nil {
		return nil
	}
	t := n.tally(c.Partition)
	for _, m := range t.marks {
		evidence -= m.gain
	}
	if evidence > t.tiesEvidence {
		return attributes
	}
	return nil
}

// placed lets the nodes settle with the attributes that follow the blocks.
func (n *Network) placed(p Partition) Partition {
	attributes, _ := n.following(p)
	if attributes == nil {
		return p
	}
	return NewPartition(slices.Clone(n.with(attributes).tally(p).settle(rounds).Blocks))
}
