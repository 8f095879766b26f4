package inference

import (
	"fmt"
	"math"
	"strconv"

	"gonum.org/v1/gonum/floats"

	"piham/internal/base/align"
	"piham/internal/base/phrase"
	"piham/model"
)

// leastStability is that below which a community is called unstable.
const leastStability = 0.5

// warnings lists what a reader should know of a fit, apart from its intervals.
func warnings(m *model.Model, r *Result) []string {
	all := restartWarnings(r)
	if r.K > 1 {
		all = append(all, communityWarnings(m.Data(), r)...)
		all = append(all, answerWarnings(m.Data(), Homes(m.Data(), r), r.K)...)
		all = append(all, priorWarnings(m)...)
	}
	return all
}

func restartWarnings(r *Result) (all []string) {
	switch r.Restarts[r.Best].Stop {
	case Interrupted:
		all = append(all, "The best restart was stopped before it reached an optimum, so every figure is provisional.")
	case Stalled:
		all = append(all, "The best restart found no step that gained, though it is still on a slope. "+
			"Look for extreme values in the data.")
	case StepLimit:
		all = append(all, "The best restart ran out of steps, so it may be short of its optimum.")
	}
	diverged := 0
	for _, restart := range r.Restarts {
		if restart.Stop == Diverged {
			diverged++
		}
	}
	if diverged > 0 {
		all = append(all, fmt.Sprintf("%d of %d restarts found no finite log-posterior. "+
			"Look for extreme values in the data.", diverged, len(r.Restarts)))
	}
	return all
}

func communityWarnings(data *model.Dataset, r *Result) (all []string) {
	k := r.K
	products := make([]float64, k*k)
	for _, side := range r.Sides {
		floats.Add(products, align.Products(side.Value, side.Value, k))
	}
	spoken := make([]bool, k) // whether a warning has named the community
	for c := range k {
		twins := []int{c}
		for d := c + 1; d < k && !spoken[c]; d++ {
			// The cosine of the two columns of memberships, lowered if their lengths differ.
			if !spoken[d] && 2*products[c*k+d] >= 0.99*(products[c*k+c]+products[d*k+d]) {
				twins, spoken[d] = append(twins, d), true
			}
		}
		if len(twins) > 1 {
			spoken[c] = true
			all = append(all, nameCommunities(twins, "", "are duplicates")+
				": every node belongs to them about equally. Try a smaller K.")
		}
	}
	used := make([]bool, k)
	for _, c := range NewBlend(data, r).mains() {
		used[c] = true
	}
	var empty, unstable []int
	for c := range k {
		switch {
		case spoken[c]:
		case !used[c]:
			empty = append(empty, c)
		case r.Stability[c] < leastStability:
			unstable = append(unstable, c)
		}
	}
	if empty != nil {
		all = append(all, nameCommunities(empty, "is", "are")+
			" empty: no node mainly belongs there. Try a smaller K.")
	}
	if unstable != nil {
		all = append(all, nameCommunities(unstable, "is", "are")+
			" unstable: other good restarts group those nodes differently. Try more restarts or a smaller K.")
	}
	return all
}

// nameCommunities starts a sentence, with the verb for one or for several: "Communities 2, 3 and 5 are".
func nameCommunities(communities []int, one, several string) string {
	names := make([]string, len(communities))
	for i, c := range communities {
		names[i] = strconv.Itoa(c + 1)
	}
	if len(names) == 1 {
		return "Community " + names[0] + " " + one
	}
	return "Communities " + phrase.List(names) + " " + several
}

// priorWarnings counts the nodes of which the data say nothing, or only that they have no ties.
// Where the prior joins the sides, a side without ties follows the other, and is no cause for a warning.
func priorWarnings(m *model.Model) (all []string) {
	const sends, receives = 1, 2
	data, oneSided := m.Data(), m.Layout().Sides == 1 || m.SideCorrelation() >= 0.5
	evidence := make([]uint8, len(data.Nodes))
	for _, layer := range data.Layers {
		source, target := uint8(sends), uint8(receives)
		if !layer.Directed || oneSided {
			source, target = sends|receives, sends|receives
		}
		for e, from := range layer.Listed.From {
			if to := layer.Listed.To[e]; from != to {
				evidence[from] |= source
				evidence[to] |= target
			}
		}
	}
	for _, attribute := range data.Attributes {
		for node, value := range attribute.Values {
			if !math.IsNaN(value) {
				evidence[node] = sends | receives
			}
		}
	}
	if m.FeatureWeight() > 0 {
		for _, node := range data.Features.Entries.From {
			evidence[node] = sends | receives
		}
	}
	var count [sends | receives + 1]int
	for _, known := range evidence {
		count[known]++
	}
	for known, lack := range []struct{ ties, memberships string }{
		0:        {"no ties", "memberships"},
		sends:    {"no incoming ties", "incoming memberships"},
		receives: {"no outgoing ties", "outgoing memberships"},
	} {
		subject, whose := fmt.Sprintf("%d nodes have", count[known]), "their"
		if count[known] == 1 {
			subject, whose = "1 node has", "its"
		}
		if count[known] > 0 {
			all = append(all, fmt.Sprintf("%s %s and no attributes, so %s %s rest on little but the prior.",
				subject, lack.ties, whose, lack.memberships))
		}
	}
	return all
}
