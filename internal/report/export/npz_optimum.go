package export

import (
	"context"

	"piham/inference"
	"piham/internal/report/fitted"
	"piham/model"
)

// optimumArrays are the raw parameters of a fit that has an optimum, with their Laplace covariance.
func optimumArrays(ctx context.Context, fit *fitted.Fit, threads int) ([]array, error) {
	raw, err := newParameters(fit)
	if err != nil {
		return nil, err
	}
	if fit.Result.Variance != nil {
		err = raw.addCovariance(ctx, fit, threads)
	}
	return raw.arrays, err
}

// parameters are the optimum as the authors' code holds it: U, V, W and each H in turn.
type parameters struct {
	optimum []float64
	arrays  []array
	order   []int // where each of the authors' parameters stands in optimum
}

func newParameters(fit *fitted.Fit) (*parameters, error) {
	nodes, k := len(fit.Data.Nodes), fit.Result.K
	m, err := model.New(fit.Data, k, fit.Settings.Model)
	if err != nil {
		return nil, err
	}
	layout := m.Layout()
	raw := &parameters{optimum: fit.Result.Optimum}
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
func (r *parameters) add(key string, place func(at int) int, shape ...int) {
	r.arrays = append(r.arrays, numberArray(key, func(at int) float64 { return r.optimum[place(at)] }, shape...))
	for at := range size(shape) {
		r.order = append(r.order, place(at))
	}
}

// addCovariance adds the Laplace variances, and the whole covariance where the fit is small enough to have one.
func (r *parameters) addCovariance(ctx context.Context, fit *fitted.Fit, threads int) error {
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
