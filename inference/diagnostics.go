package inference

import (
	"slices"

	"piham/internal/marginal"
)

// Diagnostics say whether the chains can be trusted. All are finite.
type Diagnostics struct {
	Chains      int     `json:"chains"`
	Draws       int     `json:"draws"` // in all
	Divergences int     `json:"divergences"`
	RHat        float64 `json:"r_hat"` // split R-hat: the worst of all memberships and cells of W and H
	ESS         float64 `json:"ess"`   // effective sample size: the smallest of up to 1,000 of them
	Trusted     bool    `json:"trusted"`
	Verdict     string  `json:"verdict"` // in plain words

	TypicalESS float64 `json:"typical_ess,omitempty"` // the median of the same 1,000
	// TailESS is the smallest effective size of a 5% or 95% quantile. Only the default model has it. There ESS is that
	// of the bulk, RHat is rank-normalised, and all are taken over the sizes, the mixed nodes, H and the larger cells of W.
	TailESS float64 `json:"tail_ess,omitempty"`
	// Brief marks a fit's own chains. Those of the dense preset aim to get the typical
	// interval right, not the worst of thousands, and so are seldom Trusted.
	Brief bool `json:"brief,omitempty"`
}

// The limits of trust.
const (
	rHatLimit       = 1.05
	essLimit        = 40
	divergenceLimit = 0.01 // as a share of the draws
	// plainlyApart is the R-hat from which the dense preset warns of a fit's own chains. The worst
	// of thousands of estimates passes rHatLimit by chance in chains so short, but not this.
	plainlyApart = 1.5
)

func (s *Sampler) diagnose(draws pool, disputed []int) *Diagnostics {
	d := &Diagnostics{Chains: len(draws.chains), Draws: int(draws.draws), RHat: 1, Brief: s.streams == briefStreams}
	for _, chain := range draws.chains {
		d.Divergences += chain.Divergences
	}
	found := findings{quantities: s.quantities(), disputed: disputed}
	for q := range found.quantities {
		rHat := marginal.SplitRHat(draws.tallies, q)
		d.RHat = max(d.RHat, rHat)
		if rHat > rHatLimit {
			found.unsettled++
		}
	}
	sizes := s.effectiveSizes(draws.chains)
	d.ESS, d.TypicalESS = sizes[0], sizes[len(sizes)/2]
	d.Trusted = found.unsettled == 0 && d.ESS >= essLimit && d.smooth()
	d.Verdict = d.verdict(found)
	return d
}

func (d *Diagnostics) smooth() bool {
	return float64(d.Divergences) <= divergenceLimit*float64(d.Draws)
}

// effectiveSizes returns those of the traced quantities, in rising order.
func (s *Sampler) effectiveSizes(chains []*Chain) []float64 {
	traces := make([][]float64, len(chains))
	for i := range traces {
		traces[i] = make([]float64, s.settings.Draws)
	}
	sizes := make([]float64, s.traced())
	for q := range sizes {
		for i, chain := range chains {
			for draw := range traces[i] {
				traces[i][draw] = float64(chain.Traces[draw*len(sizes)+q])
			}
		}
		sizes[q] = marginal.EffectiveSize(traces)
	}
	slices.Sort(sizes)
	return sizes
}

// disputedCommunities finds where chains sit in different optima. One node that
// wavers between two communities is no other optimum, so a community counts if
// several memberships, and a tenth of its size, are far apart between two chains.
func disputedCommunities(draws pool, r *Result) (disputed []int) {
	const farApart, several, ofItsSize = 0.3, 2, 0.1
	if r.K == 1 {
		return nil
	}
	apart := make([]float64, r.K)
	for q := range len(r.Sides) * r.Nodes() * r.K {
		lowest, highest := 1.0, 0.0
		for _, chain := range draws.chains {
			mean := chain.Sums[q] / float64(chain.Tally.Drawn)
			lowest, highest = min(lowest, mean), max(highest, mean)
		}
		if highest-lowest > farApart {
			apart[q%r.K]++
		}
	}
	for c, size := range communitySizes(r.memberships(), r.K) {
		if apart[c] >= max(several, ofItsSize*size) {
			disputed = append(disputed, c)
		}
	}
	return disputed
}
