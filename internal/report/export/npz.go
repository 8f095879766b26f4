package export

import (
	"context"
	"io"
	"slices"
	"strings"

	"piham/inference"
	"piham/model"
)

// writeNPZ writes the raw parameters in the shapes of the authors' code, and then what they are in the data's terms.
func writeNPZ(ctx context.Context, w io.Writer, fit *Fit, request Request) error {
	raw, err := newRawArrays(fit)
	if err != nil {
		return err
	}
	if fit.Result.Variance != nil {
		if err := raw.addCovariance(ctx, fit, request.Threads); err != nil {
			return err
		}
	}
	return writeArrays(w, slices.Concat(raw.arrays, estimateArrays(fit), communityArrays(findCommunities(fit))))
}

// rawArrays are the optimum as the authors' code holds it: U, V, W and each H in turn.
type rawArrays struct {
	optimum []float64
	arrays  []array
	order   []int // where each of the authors' parameters stands in optimum
}

func newRawArrays(fit *Fit) (*rawArrays, error) {
	nodes, k := len(fit.Data.Nodes), fit.Result.K
	m, err := model.New(fit.Data, k, fit.Settings.Model)
	if err != nil {
		return nil, err
	}
	layout := m.Layout()
	raw := &rawArrays{optimum: fit.Result.Optimum}
	for side, key := range []string{model.Out: "U", model.In: "V"} {
		raw.add(key, func(at int) int { return layout.Membership(model.Side(side), at/k) + at%k }, nodes, k)
	}
	raw.add("W", func(at int) int { return layout.Affinity(at/(k*k), at/k%k, at%k) }, len(fit.Data.Layers), k, k)
	for _, group := range effectGroups(fit.Data) {
		width := len(group.names)
		raw.add(group.key, func(at int) int {
			return layout.Effect(group.attributes[at%width], at/width, group.categories[at%width])
		}, k, width)
		raw.arrays = append(raw.arrays, textArray(group.key+"_columns", group.names))
	}
	if layout.SideSize > k { // a node's activity follows its memberships
		for side, key := range []string{model.Out: "activity_out", model.In: "activity_in"} {
			raw.add(key, func(node int) int { return layout.Membership(model.Side(side), node) + k }, nodes)
		}
	}
	return raw, nil
}

// add adds an array of parameters, given where each of its items stands in the optimum.
func (r *rawArrays) add(key string, place func(at int) int, shape ...int) {
	r.arrays = append(r.arrays, numberArray(key, func(at int) float64 { return r.optimum[place(at)] }, shape...))
	for at := range size(shape) {
		r.order = append(r.order, place(at))
	}
}

// addCovariance adds the Laplace variances, and the whole covariance where the fit is small enough to have one.
func (r *rawArrays) addCovariance(ctx context.Context, fit *Fit, threads int) error {
	n := len(r.order)
	variance := func(at int) float64 { return fit.Result.Variance[r.order[at]] }
	r.arrays = append(r.arrays, numberArray("Cov_diag", variance, n))

	problem, err := inference.NewProblem(fit.Data, fit.Result.K, fit.Settings)
	if err != nil {
		return err
	}
	covariance, err := problem.Covariance(ctx, fit.Result, threads)
	if err != nil || covariance == nil {
		return err
	}
	entry := func(at int) float64 { return covariance[r.order[at/n]*len(r.optimum)+r.order[at%n]] }
	r.arrays = append(r.arrays, numberArray("Cov", entry, n, n))
	return nil
}

// estimateArrays are the values of the run's tables, and the names along their axes.
func estimateArrays(fit *Fit) []array {
	data, result, k := fit.Data, fit.Result, fit.Result.K
	var layers, names []string
	for _, layer := range data.Layers {
		layers = append(layers, layer.Name)
	}
	for c := range k {
		names = append(names, fit.Name(c))
	}
	memberships := func(key string, side model.Side) array {
		return numberArray(key, func(at int) float64 { return result.Side(side).Value[at] }, len(data.Nodes), k)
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
