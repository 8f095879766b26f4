package html

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"piham/inference"
	"piham/internal/base/phrase"
	"piham/internal/base/version"
	"piham/internal/report/describe"
	"piham/internal/report/fitted"
	"piham/model"
)

// methods returns a paragraph for a paper's methods section. It says only what this fit did.
func methods(fit *fitted.Fit, summary *describe.Summary) string {
	how := denseMethods
	if fit.Result.Model.Sparse {
		how = sparseMethods
	}
	var featureWeight float64
	if fit.Data.Features != nil {
		featureWeight = summary.Columns[len(summary.Columns)-1].Weight
	}
	sentences := slices.Concat(dataSentences(fit.Data, featureWeight), how(fit), sizeSentences(summary.Partition))
	return strings.Join(spoken(sentences...), " ")
}

func sparseMethods(fit *fitted.Fit) []string {
	result := fit.Result
	sentences := []string{
		"We inferred overlapping communities with piham (version " + version.String() + "). It has the likelihood of the " +
			"PIHAM model (Contisciani et al., 2025), and a prior under which a node has weights on one to four " +
			"communities and exact zeros on the others.",
		only(hasRates(fit.Data), "Each node had an activity in each layer, which scales its rates of ties."),
		only(hasLayer(fit.Data, model.Strength),
			"In a strength layer, a tie counted by the rank of its weight, and affinities are chances of a tie."),
		only(len(result.Sides) > 1, "A node's outgoing and incoming weights could differ."),
		only(result.Timeline != nil, "A node's weights could change from one slice of time to the next."),
		kSentence(fit),
		fmt.Sprintf("We sampled the posterior by Markov chain Monte Carlo (seed %d), from partitions of the nodes "+
			"in a degree-corrected block model.", fit.Settings.Seed),
		only(result.K > 1, "The most typical nodes of each starting block anchored its community."),
		stoppedSentence(fit),
		intervalSentence(fit),
	}
	if result.K == 1 {
		return sentences
	}
	main := "A node's share of a community is the posterior mean of the part of its " + evidence(fit.Data) + " that the " +
		"community accounts for" + only(len(result.Sides) > 1, ", with its two sides weighted by their ties") +
		". Its main community is the one in which its share is largest" +
		only(result.Source == inference.Sampled, ", and the probability of that is the part of the draws in which it leads")
	return append(sentences, main+".")
}

func denseMethods(fit *fitted.Fit) []string {
	return []string{
		"We inferred overlapping communities with the PIHAM model (Contisciani et al., 2025), as implemented in piham " +
			"(version " + version.String() + ").",
		modelSentence(fit),
		kSentence(fit),
		fmt.Sprintf("We found the maximum of the posterior from %s (seed %d).",
			phrase.Count(len(fit.Result.Restarts), "start"), fit.Settings.Seed),
		stoppedSentence(fit),
		only(fit.Result.Sampling != nil && fit.Settings.Langevin, "We sampled around it by Langevin dynamics."),
		only(fit.Result.Sampling != nil && !fit.Settings.Langevin, "We sampled around it with the No-U-Turn Sampler."),
		intervalSentence(fit),
		only(fit.Result.K > 1, "A node's share of a community is the part of its "+evidence(fit.Data)+" that the community "+
			"accounts for at that maximum, and its main community is the one in which its share is largest."),
	}
}

// only returns the words if they are true of this fit.
func only(holds bool, words string) string {
	if holds {
		return words
	}
	return ""
}

// evidence names what the data hold of a node: "ties and attributes".
func evidence(data *model.Dataset) string {
	described := len(data.Attributes) > 0 || data.Features != nil
	return phrase.List(spoken(only(len(data.Layers) > 0, "ties"), only(described, "attributes")))
}

// spoken leaves out the words that [only] has withheld.
func spoken(words ...string) []string {
	return slices.DeleteFunc(words, func(s string) bool { return s == "" })
}

func hasRates(data *model.Dataset) bool {
	return slices.ContainsFunc(data.Layers, func(l model.Layer) bool { return l.CountsTies() && l.HasSay() })
}

func hasLayer(data *model.Dataset, kinds ...model.Distribution) bool {
	return slices.ContainsFunc(data.Layers, func(l model.Layer) bool { return slices.Contains(kinds, l.Distribution) })
}

// modelSentence names the departures of a dense model from the paper that bear on these data.
func modelSentence(fit *fitted.Fit) string {
	options, data := fit.Settings.Model, fit.Data
	if options == model.PaperOptions() {
		return "The model and its priors were those of that paper."
	}
	continuousLayer := hasLayer(data, model.Gaussian, model.LogNormal)
	continuous := continuousLayer || slices.ContainsFunc(data.Attributes, func(a model.Attribute) bool {
		return a.Distribution == model.Gaussian || a.Distribution == model.LogNormal
	})
	derived := slices.ContainsFunc(data.Layers, func(l model.Layer) bool { return l.Derived })
	departures := spoken(
		only(options.Activity && hasRates(data), "each node had an activity that scales its rates of ties"),
		only(options.LearnSizes, "the prior favoured each community in proportion to its size"),
		only(options.CentrePriors, "the priors of the affinities were centred on each column's mean"),
		only(options.JoinSides && len(fit.Result.Sides) > 1,
			"the prior drew a node's outgoing and incoming memberships together"),
		only(options.BinaryRate && hasLayer(data, model.Bernoulli), "a binary tie had the probability 1 − exp(−rate)"),
		only(options.Standardise && continuous, "continuous columns were standardised"),
		only(options.EstimateSigma && continuousLayer, "the noise of continuous layers was estimated"),
		only(options.TemperDerived && derived, "the layer of proximity was weighted down"),
		only(!options.SelfPairs && data.Modes == nil && len(data.Layers) > 0, "a node's pair with itself was left out"),
	)
	return only(len(departures) > 0, "In departure from that paper, "+phrase.List(departures)+". ") +
		fmt.Sprintf("The Gaussian priors had a standard deviation of %g for memberships and %g for affinities.",
			options.MembershipSD, options.AffinitySD)
}

func kSentence(fit *fitted.Fit) string {
	k, search := fit.Result.K, fit.Hierarchy
	const searched = "a search over partitions of the nodes, scored by their evidence in a degree-corrected block model"
	isLevel := func(level inference.Level) bool { return level.K == k }
	switch {
	case fit.HasFoundK() && search.Stopped:
		return fmt.Sprintf("The number of communities, K = %d, was the best so far when we stopped %s.", k, searched)
	case fit.HasFoundK():
		return fmt.Sprintf("The number of communities, K = %d, came from %s.", k, searched)
	case fit.Selection.Recommended == k:
		var ks []string
		folds := 0
		for _, candidate := range fit.Selection.Candidates {
			ks, folds = append(ks, strconv.Itoa(candidate.K)), max(folds, candidate.Folds)
		}
		return fmt.Sprintf("We chose K = %d communities by %d-fold cross-validation of K = %s, as the smallest K "+
			"within one standard error of the best held-out log density.", k, folds, phrase.List(ks))
	case search != nil && !search.Stopped && slices.ContainsFunc(search.Levels, isLevel):
		return fmt.Sprintf("We chose K = %d communities among the levels found by %s, which favoured K = %d.",
			k, searched, search.K)
	}
	return fmt.Sprintf("We set the number of communities to K = %d.", k)
}

func stoppedSentence(fit *fitted.Fit) string {
	stopped := 0
	for _, restart := range fit.Result.Restarts {
		if restart.Stop == inference.Interrupted {
			stopped++
		}
	}
	return only(stopped > 0, "We stopped "+phrase.Count(stopped, fit.Terms().Restart)+" early.")
}

func intervalSentence(fit *fitted.Fit) string {
	if fit.IntervalWords() == "" {
		return "No intervals were computed."
	}
	figures := describe.Sampling(fit.Result)
	return "We report " + fit.IntervalWords() + only(figures != "", ", from "+figures) + "." +
		only(describe.InDoubt(fit.Result), " By these figures the chains had not converged, so the intervals are rough.")
}

func sizeSentences(partition *describe.Partition) []string {
	return []string{
		only(len(partition.Sizes) > 1, "A community's size is the number of nodes whose main community it is."),
		only(partition.Strays > 0, "We counted in no community the "+phrase.Count(partition.Strays, "node")+
			" without ties, or with ties only within a small fragment, of which nothing else was known."),
	}
}
