package export

import (
	"context"
	"io"
	"math"
	"slices"
	"strings"

	"piham/inference"
	"piham/internal/report/fitted"
	"piham/model"
)

// writeNPZ writes the raw parameters in the shapes of the authors' code, and then what they are in the data's terms.
func writeNPZ(ctx context.Context, w io.Writer, fit *fitted.Fit, request Request) error {
	var arrays []array
	var err error
	if fit.Result.Optimum == nil {
		arrays = sampledArrays(fit)
	} else if arrays, err = optimumArrays(ctx, fit, request.Threads); err != nil {
		return err
	}
	return writeArrays(w, slices.Concat(arrays, estimateArrays(fit), communityArrays(findCommunities(fit))))
}

// sampledArrays are U, V, W and each H for a fit without an optimum. The softmax of a row of U or V is the node's shares.
func sampledArrays(fit *fitted.Fit) []array {
	const leastShare = 1e-12 // keeps the logarithm of an exact zero finite
	result, k := fit.Result, fit.Result.K
	logit := func(share float64) float64 { return math.Log(max(share, leastShare)) }
	affinity := func(at int) float64 { return result.Affinity(at/(k*k), at/k%k, at%k).Mu }
	arrays := []array{
		shareArray("U", result, model.Out, logit),
		shareArray("V", result, model.In, logit),
		numberArray("W", affinity, len(fit.Data.Layers), k, k),
	}
	for _, group := range effectGroups(fit.Data) {
		width := len(group.names)
		effect := func(at int) float64 {
			return result.Effect(group.attributes[at%width], at/width, group.categories[at%width]).Mu
		}
		arrays = append(arrays, numberArray(group.key, effect, k, width), textArray(group.key+"_columns", group.names))
	}
	return arrays
}

// shareArray holds a function of one side's shares, by node and community. It reads one node at a time.
func shareArray(key string, result *inference.Result, side model.Side, of func(share float64) float64) array {
	var shares []float64
	return numberArray(key, func(at int) float64 {
		if at%result.K == 0 {
			shares = result.Shares(side, at/result.K)
		}
		return of(shares[at%result.K])
	}, result.Nodes(), result.K)
}

// estimateArrays are the values of the run's tables, and the names along their axes.
func estimateArrays(fit *fitted.Fit) []array {
	data, result, k := fit.Data, fit.Result, fit.Result.K
	var layers, names []string
	for _, layer := range data.Layers {
		layers = append(layers, layer.Name)
	}
	for c := range k {
		names = append(names, fit.Name(c))
	}
	memberships := func(key string, side model.Side) array {
		return shareArray(key, result, side, func(share float64) float64 { return share })
	}
	affinity := func(at int) float64 { return result.Affinity(at/(k*k), at/k%k, at%k).Value }
	return []array{
		memberships("membership_out", model.Out),
		memberships("membership_in", model.In),
		numberArray("affinity", affinity, len(layers), k, k),
		textArray("nodes", data.Nodes),
		textArray("layers", layers),
		textArray("community_names", names),
	}
}

// communityArrays say who is where.
func communityArrays(f *findings) []array {
	homes, k := f.partition.Homes, f.Result.K
	strength := func(at int) float64 {
		for _, member := range f.cover.Of[at/k] {
			if member.Community == at%k {
				return member.Strength
			}
		}
		return 0
	}
	arrays := []array{
		wholeArray("community", func(node int) int { return homes[node].Community + 1 }, len(homes)),
		numberArray("community_probability", func(node int) float64 { return homes[node].Probability }, len(homes)),
		numberArray("member_strength", strength, len(homes), k),
	}
	if f.Data.Features != nil {
		arrays = append(arrays, textArray("community_features", f.features))
	}
	if modes := f.Data.Modes; modes != nil {
		arrays = append(arrays, wholeArray("mode", func(node int) int { return modes.Of(node) + 1 }, len(homes)))
	}
	return arrays
}

// An effectGroup is the columns of H for all attributes of one distribution.
type effectGroup struct {
	key                    string
	names                  []string
	attributes, categories []int
}

// effectGroups returns the authors' three groups, be they empty, and then any others.
func effectGroups(data *model.Dataset) []effectGroup {
	distributions := []model.Distribution{model.Categorical, model.Poisson, model.Gaussian}
	for _, attribute := range data.Attributes {
		if !slices.Contains(distributions, attribute.Distribution) {
			distributions = append(distributions, attribute.Distribution)
		}
	}
	groups := make([]effectGroup, len(distributions))
	for i, distribution := range distributions {
		groups[i].key = "H" + strings.ReplaceAll(string(distribution), "-", "_")
	}
	for a, attribute := range data.Attributes {
		g := &groups[slices.Index(distributions, attribute.Distribution)]
		for category := range max(len(attribute.Categories), 1) {
			name := attribute.Name
			if attribute.Categories != nil {
				name += "=" + attribute.Categories[category]
			}
			g.names = append(g.names, name)
			g.attributes = append(g.attributes, a)
			g.categories = append(g.categories, category)
		}
	}
	return groups
}
