package model

// Options are the choices in which the dense preset and the paper's model differ.
// Start from [DefaultOptions] or [PaperOptions].
type Options struct {
	// MembershipSD is the prior standard deviation of U and V.
	MembershipSD float64 `json:"membership_sd"`
	// JoinSides makes a node's U and V correlated in the prior, as far as the
	// data show that nodes who send alike also receive alike.
	JoinSides bool `json:"join_sides"`
	// LearnSizes lets the prior favour each community in proportion to its size.
	LearnSizes bool `json:"learn_sizes"`
	// AffinitySD is that of W and H; a standardised H has at most 1.
	AffinitySD float64 `json:"affinity_sd"`
	// CentrePriors puts the prior mean of W and H at the column's mean, not at 0.
	CentrePriors bool `json:"centre_priors"`
	// Activity gives each node factors that scale its rates in the binary and count layers.
	Activity bool `json:"activity"`
	// ActivitySD is the prior standard deviation of the factors' logarithms;
	// 0 takes it from the spread of the degrees.
	ActivitySD float64 `json:"activity_sd"`
	// BinaryRate gives a binary tie the probability 1 - exp(-rate), which costs
	// time in proportion to the ties, in place of u' logistic(W) v.
	BinaryRate bool `json:"binary_rate"`
	// Standardise scales Gaussian and log-normal columns to mean 0 and variance 1.
	Standardise bool `json:"standardise"`
	// EstimateSigma estimates the σ of Gaussian and log-normal layers; otherwise it is 1.
	EstimateSigma bool `json:"estimate_sigma"`
	// TemperDerived makes a derived layer count as a few values per node, not
	// as one per pair, which would outweigh all the ties.
	TemperDerived bool `json:"temper_derived"`
	// SelfPairs counts each node's pair with itself as an observation.
	SelfPairs bool `json:"self_pairs"`
}

// DefaultOptions returns those of the dense preset, whose priors suit real, sparse networks.
func DefaultOptions() Options {
	return Options{
		MembershipSD: 3, AffinitySD: 2, CentrePriors: true, Activity: true,
		BinaryRate: true, Standardise: true, EstimateSigma: true, TemperDerived: true,
		JoinSides: true, LearnSizes: true,
	}
}

// PaperOptions returns the model of the PIHAM paper, exactly.
func PaperOptions() Options {
	return Options{MembershipSD: 1, AffinitySD: 1, SelfPairs: true}
}

// The range of a prior's standard deviation.
const leastSD, mostSD = 1e-3, 1e3

// Validate reports priors that no model can have, as a [*PriorError].
func (o Options) Validate() error {
	within := func(sd float64) bool { return sd >= leastSD && sd <= mostSD }
	switch {
	case !within(o.MembershipSD):
		return &PriorError{Of: "membership", SD: o.MembershipSD}
	case !within(o.AffinitySD):
		return &PriorError{Of: "affinity", SD: o.AffinitySD}
	case o.ActivitySD != 0 && !within(o.ActivitySD):
		return &PriorError{Of: "activity", SD: o.ActivitySD}
	}
	return nil
}
