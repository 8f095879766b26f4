package html

import (
	"fmt"
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/internal/base/version"
	"piham/internal/report/describe"
	"piham/internal/report/fitted"
	"piham/model"
)

// methods returns a paragraph for a paper's methods section. It says only what this fit did.
func methods(fit *fitted.Fit) string {
	sentences := []string{
		"We inferred overlapping communities with the PIHAM model (Contisciani et al., 2025), as implemented in piham " +
			"(version " + version.String() + ").",
		dataSentence(fit.Data),
		modelSentence(fit.Settings.Model),
		kSentence(fit),
		fmt.Sprintf("We found the maximum of the posterior from %s (seed %d).",
			describe.Counted(len(fit.Result.Restarts), "start", "starts"), fit.Settings.Seed),
		intervalSentence(fit),
		"A node's main community is the one in which its membership is largest.",
	}
	return strings.Join(slices.DeleteFunc(sentences, func(s string) bool { return s == "" }), " ")
}

func dataSentence(data *model.Dataset) string {
	const mostNamed = 6
	var layers, attributes []string
	for _, layer := range data.Layers {
		direction := "undirected"
		if layer.Directed {
			direction = "directed"
		}
		layers = append(layers, fmt.Sprintf("%s: %s, %s%s",
			name(layer.Name), direction, layer.Distribution.Title(), weightWords(layer.Weight)))
	}
	for _, attribute := range data.Attributes {
		attributes = append(attributes, fmt.Sprintf("%s: %s%s",
			name(attribute.Name), attribute.Distribution.Title(), weightWords(attribute.Weight)))
	}

	parts := []string{describe.Counted(len(data.Nodes), "node", "nodes")}
	if modes := data.Modes; modes != nil {
		parts[0] += " of two modes " + byMode(modes, [2]int{modes.First, len(data.Nodes) - modes.First})
	}
	add := func(columns []string, one, many string) {
		named := strings.Join(first(columns, mostNamed), "; ")
		if len(columns) > mostNamed {
			named += "; and others"
		}
		if len(columns) > 0 {
			parts = append(parts, describe.Counted(len(columns), one, many)+" ("+named+")")
		}
	}
	add(layers, "layer of ties", "layers of ties")
	add(attributes, "node attribute", "node attributes")
	if data.Features != nil {
		features := describe.Counted(len(data.Features.Names), "sparse feature", "sparse features")
		parts = append(parts, fmt.Sprintf("%s at weight %g", features, data.FeatureWeight()))
	}
	return "The data had " + phrase.List(parts) + "."
}

func weightWords(weight model.Weight) string {
	if !weight.Given {
		return ""
	}
	return fmt.Sprintf(" at weight %g", weight.Value)
}

func modelSentence(options model.Options) string {
	if options == model.PaperOptions() {
		return "The model and its priors were those of that paper."
	}
	var departures []string
	for _, d := range []struct {
		made  bool
		words string
	}{
		{options.Activity, "each node had an activity that scales its rates of ties"},
		{options.LearnSizes, "the prior favoured each community in proportion to its size"},
		{options.JoinSides, "the prior drew a node's outgoing and incoming memberships together"},
		{options.BinaryRate, "a binary tie had the probability 1 − exp(−rate)"},
		{options.Standardise, "continuous columns were standardised"},
		{!options.SelfPairs, "a node's pair with itself was left out"},
	} {
		if d.made {
			departures = append(departures, d.words)
		}
	}
	priors := fmt.Sprintf("The Gaussian priors had a standard deviation of %g for memberships and %g for affinities.",
		options.MembershipSD, options.AffinitySD)
	if departures == nil {
		return priors
	}
	return "Among the departures from that paper, " + phrase.List(departures) + ". " + priors
}

func kSentence(fit *fitted.Fit) string {
	k, candidates := fit.Result.K, fit.Selection.Candidates
	if fit.HasFoundK() {
		return fmt.Sprintf("The number of communities, K = %d, came from a search over partitions of the nodes, "+
			"scored by their evidence in a degree-corrected block model.", k)
	}
	if fit.Selection.Recommended != k {
		return fmt.Sprintf("We set the number of communities to K = %d.", k)
	}
	return fmt.Sprintf("We chose K = %d communities by %d-fold cross-validation over K = %d to %d, "+
		"as the smallest K within one standard error of the best held-out log density.",
		k, candidates[0].Folds, candidates[0].K, candidates[len(candidates)-1].K)
}

func intervalSentence(fit *fitted.Fit) string {
	words := fit.IntervalWords()
	if words == "" {
		return "No intervals were computed."
	}
	if s := fit.Result.Sampling; s != nil {
		sampler := "the No-U-Turn Sampler"
		if fit.Settings.Langevin {
			sampler = "Langevin dynamics"
		}
		words += fmt.Sprintf(" (%s of %s, %s draws in all, R-hat at most %.2f)",
			describe.Counted(s.Chains, "chain", "chains"), sampler, describe.Grouped(s.Draws), s.RHat)
	}
	return "We report " + words + "."
}
