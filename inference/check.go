package inference

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"piham/inference/internal/dense/laplace"
	"piham/internal/base/kernel"
	"piham/internal/base/parallel"
	"piham/model"
)

// A Check is the posterior-predictive test of one layer or attribute. All figures are finite.
type Check struct {
	Column       string
	Layer        bool
	Distribution model.Distribution
	Source       Source // of the draws
	Distance     string // "log-loss", "RMSE", "MAE" or "1 - accuracy"
	// Per draw: its distance to the data, and to another draw. They are the scatter's x and y.
	ToData, ToDraw []float64
	Statistics     []Statistic
	Fits           bool   // in the distances and in every statistic
	Partly         bool   // the values fit, but the pattern of the ties does not
	Verdict        string // in plain words: what differs, what that means for the communities, and what to try
	Remedy         Remedy // what to try, for a caller that can say how
}

// A Statistic compares a figure of the data with the draws: degree spread, reciprocity, clustering, dispersion.
type Statistic struct {
	Name      string
	Observed  float64
	Mean      float64
	Low, High float64 // central 90% of the draws
	// Fits is false only for a miss that is both clear and large: one value in
	// ten falls outside the interval by chance.
	Fits bool
}

// ringLength is how many draws are simulated in turn, each compared with the
// one before and the first with the last, so that few are held at once.
const ringLength = 4

// Check runs the posterior-predictive test on that many draws: from the chains,
// or with none from where the fit's own intervals come. It returns the layers, then the attributes.
func (p *Problem) Check(
	ctx context.Context, result *Result, chains []*Chain, draws int, control Control,
) ([]Check, error) {
	if err := p.checkFit(result); err != nil {
		return nil, err
	}
	if draws < 2 {
		return nil, fmt.Errorf("%d draws are too few to compare with each other; use at least 2", draws)
	}
	rng := rand.New(rand.NewPCG(p.settings.Seed^checkStreams, 0))
	data := p.checkedData(rng)
	const drawingShare = 0.1 // of the time, before the data are simulated
	source, simulate, err := p.replicas(ctx, result, chains, data, draws, Control{Threads: control.Threads, Report: func(now Progress) {
		control.report(Progress{Done: drawingShare * now.Done})
	}})
	if err != nil {
		return nil, err
	}
	columns := checkedColumns(p.data, data, p.settings.Model.SelfPairs, draws, rng)

	replicate := func(draw int) replica {
		rng := rand.New(rand.NewPCG(p.settings.Seed^checkStreams, uint64(draw+1)))
		r := replica{draw: draw}
		r.point, r.data = simulate(draw, rng)
		for _, column := range columns {
			column.measure(r, rng)
		}
		return r
	}
	compare := func(r replica, other *model.Dataset) {
		for _, column := range columns {
			column.compare(r, other)
		}
	}
	team := parallel.NewTeam(control.threads())
	defer team.Close()
	rings := max(draws/ringLength, 1)
	for done := 0; done < rings; {
		wave := min(team.Threads(), rings-done)
		team.Run(wave, func(i, _ int) {
			start, end := (done+i)*draws/rings, (done+i+1)*draws/rings
			first := replicate(start)
			last := first
			for draw := start + 1; draw < end && ctx.Err() == nil; draw++ {
				next := replicate(draw)
				compare(next, last.data)
				last = next
			}
			compare(first, last.data)
		})
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		done += wave
		control.report(Progress{Step: done * draws / rings, Done: drawingShare + (1-drawingShare)*float64(done)/float64(rings)})
	}
	checks := make([]Check, len(columns))
	for i, column := range columns {
		checks[i] = column.judge(source, p.settings)
	}
	return checks, nil
}

// A replica is one draw of the parameters, and the data that it produced.
type replica struct {
	draw  int
	point point
	data  *model.Dataset
}

// replicas gives each draw its parameters and its data. It is safe for concurrent use.
type replicas func(draw int, rng *rand.Rand) (point, *model.Dataset)

func (p *Problem) replicas(
	ctx context.Context, result *Result, chains []*Chain, data *model.Dataset, draws int, control Control,
) (Source, replicas, error) {
	if p.settings.Sparse {
		simulate, err := p.sparseReplicas(ctx, result, data, control)
		return Sampled, simulate, err
	}
	source, parameters, err := p.posteriorDraws(ctx, result, chains, draws, control.threads())
	if err != nil {
		return "", nil, err
	}
	checked := p.model
	if len(data.Layers)+len(data.Attributes) > 0 { // with features alone there is nothing to check
		checked, err = p.model.WithData(data)
	}
	return source, func(draw int, rng *rand.Rand) (point, *model.Dataset) {
		at := checked.At(parameters(draw, rng))
		return at, at.Simulate(rng)
	}, err
}

// parameterDraws gives each draw its parameters. It is safe for concurrent use.
type parameterDraws func(draw int, rng *rand.Rand) []float64

func (p *Problem) posteriorDraws(
	ctx context.Context, result *Result, chains []*Chain, draws, threads int,
) (Source, parameterDraws, error) {
	size := len(result.Optimum)
	if len(chains) == 0 {
		if !p.samplesBriefly() {
			return p.laplaceDraws(ctx, result.Optimum)
		}
		var err error
		if _, chains, err = p.runBriefChains(ctx, result, Control{Threads: threads}); err != nil {
			return "", nil, err
		}
	}
	for _, chain := range chains {
		if chain == nil || len(chain.Points) == 0 || len(chain.Points)%size != 0 {
			return "", nil, errors.New("a chain belongs to another fit; sample again")
		}
	}
	chains = slices.SortedFunc(slices.Values(chains), byIndex)
	return Sampled, func(draw int, _ *rand.Rand) []float64 {
		// Draws that are compared come from different chains, or from far apart in the only one.
		points, place := chains[draw%len(chains)].Points, draw
		if len(chains) == 1 {
			place = (draw + draw%2*(draws/2)) % draws
		}
		theta := make([]float64, size)
		for i, x := range points[place*(len(points)/size)/draws*size:][:size] {
			theta[i] = float64(x)
		}
		return theta
	}, nil
}

func (p *Problem) laplaceDraws(ctx context.Context, optimum []float64) (Source, parameterDraws, error) {
	standard := func(rng *rand.Rand) []float64 {
		z := make([]float64, len(optimum))
		for i := range z {
			z[i] = rng.NormFloat64()
		}
		return z
	}
	evaluator := p.model.Evaluator(1)
	defer evaluator.Close()
	if full, ok := laplace.Full(p.model, evaluator, optimum, nil); ok {
		return Laplace, func(_ int, rng *rand.Rand) []float64 {
			theta := standard(rng)
			full.Colour(theta)
			kernel.Axpy(theta, 1, optimum)
			return theta
		}, nil
	}
	w, err := laplace.NewWhitening(ctx, p.model, optimum)
	return PerNodeLaplace, func(_ int, rng *rand.Rand) []float64 {
		theta := make([]float64, len(optimum))
		w.Place(theta, standard(rng))
		return theta
	}, err
}

// checkedNodes is the most nodes among which a layer is simulated pair by pair.
const checkedNodes = 500

// checkedData returns the data to simulate. In a large network, a layer
// that would take a draw for every pair is cut down to a random set of nodes.
func (p *Problem) checkedData(rng *rand.Rand) *model.Dataset {
	data := *p.data
	data.Features = nil // they are not checked, and need not be drawn
	if len(data.Nodes) <= checkedNodes {
		return &data
	}
	sources := someEnds(&data, model.Out, rng)
	targets := sources
	if data.Modes != nil {
		targets = someEnds(&data, model.In, rng)
	}
	data.Layers = slices.Clone(data.Layers)
	allPairs := allPairsLayers(p.data, p.k, p.settings)
	for i, whole := range data.Layers {
		if whole.UnlistedMissing || !slices.Contains(allPairs, i) && whole.CountsTies() {
			continue
		}
		part := model.Layer{
			Name: whole.Name, Distribution: whole.Distribution, Directed: whole.Directed, UnlistedMissing: true,
		}
		for _, from := range sources {
			for _, to := range targets {
				if value, observed := whole.Value(from, to); observed && (whole.Directed || from <= to) {
					part.Listed.From = append(part.Listed.From, int32(from))
					part.Listed.To = append(part.Listed.To, int32(to))
					part.Values = append(part.Values, value)
				}
			}
		}
		data.Layers[i] = part
	}
	return &data
}

// someEnds draws up to checkedNodes of the nodes that can stand on one side of a pair, and sorts them.
func someEnds(data *model.Dataset, side model.Side, rng *rand.Rand) []int {
	first, end := data.Ends(side)
	nodes := rng.Perm(end - first)[:min(checkedNodes, end-first)]
	for i := range nodes {
		nodes[i] += first
	}
	slices.Sort(nodes)
	return nodes
}
