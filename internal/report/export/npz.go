package export

import (
	"context"
	"io"
	"slices"
	"strings"

	"piham/inference"
	"piham/model"
)

// writeNPZ writes the raw parameters in the shapes of the authors' code, whose
// covariance runs over U, V, W and each H in turn, and then what they are in the data's terms.
func writeNPZ(ctx context.Context, w io.Writer, fit *Fit, request Request) error {
	data, result := fit.Data, fit.Result
	m, err := model.New(data, result.K, fit.Settings.Model)
	if err != nil {
		return err
	}
	layout, nodes, k := m.Layout(), len(data.Nodes), result.K

	var (
		arrays []array
		order  []int // where each of the authors' parameters stands in result.Optimum
	)
	parameters := func(key string, place func(at int) int, shape ...int) {
		arrays = append(arrays, numberArray(key, func(at int) float64 { return result.Optimum[place(at)] }, shape...))
		for at := range size(shape) {
			order = append(order, place(at))
		}
	}
	for side, key := range []string{model.Out: "U", model.In: "V"} {
		parameters(key, func(at int) int { return layout.Membership(model.Side(side), at/k) + at%k }, nodes, k)
	}
	parameters("W", func(at int) int { return layout.Affinity(at/(k*k), at/k%k, at%k) }, len(data.Layers), k, k)
	for _, group := range effectGroups(data) {
		width := len(group.names)
		parameters(group.key, func(at int) int {
			return layout.Effect(group.attributes[at%width], at/width, group.categories[at%width])
		}, k, width)
		arrays = append(arrays, textArray(group.key+"_columns", group.names))
	}
	if layout.SideSize > k {
		for side, key := range []string{model.Out: "activity_out", model.In: "activity_in"} {
			parameters(key, func(node int) int { return layout.Membership(model.Side(side), node) + k }, nodes)
		}
	}

	if result.Variance != nil {
		arrays = append(arrays, numberArray("Cov_diag", func(at int) float64 { return result.Variance[order[at]] }, len(order)))
		problem, err := inference.NewProblem(data, k, fit.Settings)
		if err != nil {
			return err
		}
		covariance, err := problem.Covariance(ctx, result, max(request.Threads, 1))
		if err != nil {
			return err
		}
		if n := len(order); covariance != nil {
			arrays = append(arrays, numberArray("Cov", func(at int) float64 { return covariance[order[at/n]*layout.Size+order[at%n]] }, n, n))
		}
	}
	return writeArrays(w, append(arrays, readableArrays(fit)...))
}

func readableArrays(fit *Fit) []array {
	data, result, k := fit.Data, fit.Result, fit.Result.K
	var layers, names []string
	for _, layer := range data.Layers {
		layers = append(layers, layer.Name)
	}
	for c := range k {
		names = append(names, fit.name(c))
	}
	out, in := result.Sides[0].Value, result.Sides[len(result.Sides)-1].Value
	return []array{
		numberArray("membership_out", func(at int) float64 { return out[at] }, len(data.Nodes), k),
		numberArray("membership_in", func(at int) float64 { return in[at] }, len(data.Nodes), k),
		numberArray("affinity", func(at int) float64 { return result.Affinities[at/(k*k)][at%(k*k)].Value }, len(layers), k, k),
		textArray("nodes", data.Nodes), textArray("layers", layers), textArray("community_names", names),
	}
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
			g.names, g.attributes, g.categories = append(g.names, name), append(g.attributes, a), append(g.categories, category)
		}
	}
	return groups
}
