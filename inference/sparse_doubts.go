package inference

import (
	"fmt"
	"math"
	"slices"

	"piham/inference/internal/sparse"
	"piham/internal/base/phrase"
	"piham/model"
)

// The effective draws with which the default model's chains are trusted, and those that
// [Sampler.Longer] goes on to (Vehtari and others, Bayesian Analysis 16, 2021).
const trustedDraws, ampleDraws = 100, 400

var subjects = [...]string{
	sparse.Mixing:     "how many nodes are in several communities",
	sparse.Sizes:      "the communities' sizes",
	sparse.Affinities: "the affinities (W)",
	sparse.Effects:    "the attributes' values (H)",
}

// diagnoseSwept gives the worst of the quantities that were followed.
func diagnoseSwept(all []sparse.Diagnosis, records []*sparse.Record) *Diagnostics {
	d := &Diagnostics{Chains: len(records), RHat: 1}
	for _, r := range records {
		d.Draws += r.Draws
	}
	d.ESS, d.TailESS, d.TypicalESS = float64(d.Draws), float64(d.Draws), float64(d.Draws)
	var bulk []float64
	var inDoubt [len(subjects)]bool
	for _, one := range all {
		d.RHat, d.ESS, d.TailESS = max(d.RHat, one.RHat), min(d.ESS, one.Bulk), min(d.TailESS, one.Tail)
		bulk = append(bulk, one.Bulk)
		inDoubt[one.Subject] = inDoubt[one.Subject] || one.RHat > rHatLimit || min(one.Bulk, one.Tail) < trustedDraws
	}
	if slices.Sort(bulk); bulk != nil {
		d.TypicalESS = min(bulk[len(bulk)/2], d.TypicalESS)
	}
	worth := math.Floor(min(d.ESS, d.TailESS))
	d.Trusted = d.RHat <= rHatLimit && worth >= trustedDraws

	var doubts []string
	for subject, is := range inDoubt {
		if is {
			doubts = append(doubts, subjects[subject])
		}
	}
	const remedy = "Their intervals are rough until the fit is sampled for longer."
	switch {
	case d.Trusted:
		d.Verdict = fmt.Sprintf("The chains agree (R-hat at most %.2f), and their %d draws are worth at least %.0f independent ones.",
			d.RHat, d.Draws, worth)
	case doubts == nil:
		d.Verdict = fmt.Sprintf("The chains have only %d draws, too few to judge. %s", d.Draws, remedy)
	case d.RHat <= rHatLimit:
		d.Verdict = fmt.Sprintf("The chains agree (R-hat at most %.2f), but are short for %s: the %d draws are worth as few as %.0f independent ones. %s",
			d.RHat, phrase.List(doubts), d.Draws, worth, remedy)
	default:
		d.Verdict = fmt.Sprintf("The chains have not settled on %s: R-hat is up to %.2f, and the %d draws are worth as few as %.0f independent ones. %s",
			phrase.List(doubts), d.RHat, d.Draws, worth, remedy)
	}
	return d
}

// mostlyMixed is the part of clearly mixed nodes from which the anchors are likely to be mixed too. Synthetic
// networks in which a third of the nodes are mixed stay below it. Not all in which every node is mixed lie above.
const mostlyMixed = 1.0 / 3

// sparseWarnings lists what a reader should know of a fit of the default model, in which that part of the nodes is clearly mixed.
func sparseWarnings(data *model.Dataset, r *Result, mixed float64) (all []string) {
	if slices.ContainsFunc(r.Restarts, func(o Outcome) bool { return o.Stop == Interrupted }) && (r.Sampling == nil || r.Sampling.Brief) {
		all = append(all, "The chains were stopped before their end, so every figure is provisional.")
	}
	if r.Sampling != nil && !r.Sampling.Trusted {
		all = append(all, r.Sampling.Verdict)
	}
	if mixed > mostlyMixed {
		all = append(all, "So many nodes lie in several communities that even the typical members may not be pure. "+
			"The shares then lean toward the main community, and W can lie far outside its intervals.")
	}
	homes, sizes := Homes(data, r), make([]int, r.K)
	for _, home := range homes {
		if home.PlacedBy != ByNothing {
			sizes[home.Community]++
		}
	}
	var empty, unstable []int
	for c, size := range sizes {
		switch {
		case size == 0 && r.K > 1:
			empty = append(empty, c)
		case r.Stability[c] < leastStability:
			unstable = append(unstable, c)
		}
	}
	if empty != nil {
		all = append(all, nameCommunities(empty, "is", "are")+" empty: no node mainly belongs there. Try a smaller K.")
	}
	if unstable != nil {
		all = append(all, nameCommunities(unstable, "is", "are")+" unstable: chains from other good partitions "+
			"group those nodes differently, which longer chains do not cure. Try a smaller K.")
	}
	return slices.Concat(all, answerWarnings(data, homes, r.K), uncontrolledWarnings(data))
}

// uncontrolledWarnings names the layers that the controls do not reach.
func uncontrolledWarnings(data *model.Dataset) []string {
	controlled := slices.ContainsFunc(data.Layers, func(l model.Layer) bool { return l.Control }) ||
		slices.ContainsFunc(data.Attributes, func(a model.Attribute) bool { return a.Control })
	var names []string
	for _, layer := range data.Layers {
		if controlled && layer.HasSay() && !sparse.Controllable(layer.Distribution) {
			names = append(names, fmt.Sprintf("%q", layer.Name))
		}
	}
	if names == nil {
		return nil
	}
	return []string{fmt.Sprintf("Controls explain only Bernoulli, Poisson and strength layers, and so not %s. "+
		"Choose strength to control weighted ties.", phrase.List(names))}
}
