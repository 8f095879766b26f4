package inference_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"piham/inference"
	"piham/model"
)

// plantedWaves returns an undirected network in which node i is in the group groupOf(i, slice).
func plantedWaves(nodes, slices int, within, between float64, groupOf func(node, slice int) int) *model.Dataset {
	data, rng := &model.Dataset{}, rand.New(rand.NewPCG(7, 7))
	for node := range nodes {
		data.Nodes = append(data.Nodes, strconv.Itoa(node))
	}
	for slice := range slices {
		l := model.Layer{Name: "ties" + strconv.Itoa(slice), Distribution: model.Bernoulli}
		if slices > 1 {
			l.Slice = &model.Slice{Of: "ties", Index: slice}
		}
		for from := range nodes {
			for to := from + 1; to < nodes; to++ {
				a, b, chance := groupOf(from, slice), groupOf(to, slice), between
				if a == b {
					chance = within
				}
				if min(a, b) >= 0 && rng.Float64() < chance {
					l.Listed.From, l.Listed.To = append(l.Listed.From, int32(from)), append(l.Listed.To, int32(to))
					l.Values = append(l.Values, 1)
				}
			}
		}
		data.Layers = append(data.Layers, l)
	}
	return data
}

func threeGroups(node, _ int) int { return node % 3 }

func found(t *testing.T, data *model.Dataset) *inference.Result {
	t.Helper()
	result, _, err := inference.Find(t.Context(), data, inference.SparseSettings(), 2)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestPureNodesArePureAndStraysAreSaidToBe(t *testing.T) {
	const members = 120
	data := plantedWaves(members+30, 1, 0.35, 0.03, func(node, _ int) int {
		if node >= members {
			return -1
		}
		return node % 3
	})
	result := found(t, data)
	if result.K != 3 || !result.Sampling.Trusted || len(result.Warnings) > 0 {
		t.Fatalf("K = %d, %+v, with the warnings %q", result.K, result.Sampling, result.Warnings)
	}
	homes, belongs, elsewhere := inference.Homes(data, result), inference.Members(data, result), 0.0
	for node, home := range homes {
		e := result.Membership(model.Out, node, home.Community)
		if e.Value != home.Share || e.Low != home.Low || e.High != home.High || !(e.Low <= e.Value && e.Value <= e.High) {
			t.Errorf("node %d has the home %+v, but the membership %+v", node, home, e)
		}
		if node >= members {
			if home.PlacedBy != inference.ByNothing || home.Probability > 0.4 || belongs[node] != nil {
				t.Errorf("isolate %d has the home %+v, and belongs to %v", node, home, belongs[node])
			}
			continue
		}
		elsewhere += (1 - result.Shares(model.Out, node)[homes[node%3].Community]) / members
		if home.PlacedBy != inference.ByTies || len(belongs[node]) == 0 || belongs[node][0].Community != home.Community {
			t.Errorf("node %d has the home %+v, and belongs to %v", node, home, belongs[node])
		}
	}
	if e := result.Affinity(0, 0, 1); elsewhere > 0.02 || e.Low > 0.035 || e.High < 0.025 {
		t.Errorf("%.3f of a node lies elsewhere, and W between communities is %+v; want 0 and 0.03", elsewhere, e)
	}
}

func TestWFollowsTheTiesWhereKIsMoreThanTheGroups(t *testing.T) {
	// Of four groups, only the first two have ties to each other.
	data := plantedWaves(120, 1, 0.4, 0.1, func(node, _ int) int { return node % 4 })
	all, l := data.Layers[0].Listed, &data.Layers[0]
	l.Listed = model.Pairs{}
	for e, from := range all.From {
		if a, b := from%4, all.To[e]%4; a == b || a+b == 1 || e%100 == 0 {
			l.Listed.From, l.Listed.To = append(l.Listed.From, from), append(l.Listed.To, all.To[e])
		}
	}
	l.Values = l.Values[:l.Listed.Len()]
	result, _, err := inference.Fit(t.Context(), data, 5, withRestarts(inference.SparseSettings(), 1), 2)
	if err != nil {
		t.Fatal(err)
	}
	homes := inference.Homes(data, result)
	between := func(a, b int) float64 { return result.Affinity(0, homes[a].Community, homes[b].Community).Value }
	if near, far := between(0, 1), between(2, 3); near < 0.07 || far > 0.004 {
		t.Errorf("W is %.4f between the neighbours and %.4f between strangers; want 0.1 and 0.001", near, far)
	}
}

func TestAFitWarnsWhereNobodyIsPure(t *testing.T) {
	const nodes = 240
	data, rng := plantedWaves(nodes, 1, 0, 0, threeGroups), rand.New(rand.NewPCG(5, 5))
	l, shares := &data.Layers[0], make([][]float64, nodes)
	for node := range shares { // uniform on the simplex
		shares[node] = []float64{rng.ExpFloat64(), rng.ExpFloat64(), rng.ExpFloat64()}
		floats.Scale(1/floats.Sum(shares[node]), shares[node])
	}
	for from := range int32(nodes) {
		for to := from + 1; to < nodes; to++ {
			if rng.Float64() < 1-math.Exp(-3*floats.Dot(shares[from], shares[to])) {
				l.Listed.From, l.Listed.To, l.Values = append(l.Listed.From, from), append(l.Listed.To, to), append(l.Values, 1)
			}
		}
	}
	settings := withRestarts(inference.SparseSettings(), 1)
	settings.MapOnly = true
	result, _, err := inference.Fit(t.Context(), data, 3, settings, 2)
	if err != nil || !strings.Contains(strings.Join(result.Warnings, " "), "may not be pure") {
		t.Errorf("the warnings are %q (%v)", result.Warnings, err)
	}
}

// gravity returns flows between all nodes, whose sizes differ far more than the factor within their three groups.
func gravity(distribution model.Distribution, within float64) *model.Dataset {
	const nodes = 45
	data, rng := &model.Dataset{}, rand.New(rand.NewPCG(3, 3))
	sizes, flows := make([]float64, nodes), model.Layer{Name: "flows", Distribution: distribution, Directed: true}
	for node := range sizes {
		data.Nodes, sizes[node] = append(data.Nodes, strconv.Itoa(node)), math.Exp(1.5*rng.NormFloat64())
	}
	for from := range int32(nodes) {
		for to := range int32(nodes) {
			flow := sizes[from] * sizes[to] * math.Exp(0.7*rng.NormFloat64())
			if from%3 == to%3 {
				flow *= within
			}
			if from != to {
				flows.Listed.From, flows.Listed.To = append(flows.Listed.From, from), append(flows.Listed.To, to)
				flows.Values = append(flows.Values, flow)
			}
		}
	}
	flows.UnlistedMissing = distribution == model.LogNormal
	data.Layers = []model.Layer{flows}
	return data
}

func TestTheSizesOfNodesInATableOfFlowsAreNoCommunities(t *testing.T) {
	for _, distribution := range []model.Distribution{model.LogNormal, model.Strength} {
		if k := found(t, gravity(distribution, 1)).K; k != 1 {
			t.Errorf("as %s, sizes alone give K = %d", distribution, k)
		}
		data := gravity(distribution, 4)
		result := found(t, data)
		homes := inference.Homes(data, result)
		for node, home := range homes {
			if result.K != 3 || home.Community != homes[node%3].Community || home.Share < 0.8 {
				t.Fatalf("as %s, K = %d and node %d has the home %+v", distribution, result.K, node, home)
			}
		}
		// The communities' mean sizes cancel in this ratio.
		w := func(from, to int) float64 { return result.Affinity(0, from, to).Value }
		if ratio := math.Sqrt(w(0, 0) * w(1, 1) / w(0, 1) / w(1, 0)); distribution == model.LogNormal && math.Abs(ratio-4) > 0.5 {
			t.Errorf("flows within a community are %.2f times those between, want 4", ratio)
		}
	}
}

func TestLongerChainsAgreeWithAFitsOwn(t *testing.T) {
	data := plantedWaves(90, 1, 0.22, 0.05, threeGroups)
	short, _, err := inference.Fit(t.Context(), data, 3, inference.SparseSettings(), 2)
	if err != nil {
		t.Fatal(err)
	}
	p, _ := inference.NewProblem(data, 3, inference.SparseSettings())
	long, _, err := p.Sample(t.Context(), short, inference.Sampling{Chains: 4, Warmup: 300, Draws: 2000}, 2)
	if err != nil {
		t.Fatal(err)
	}
	gap := 0.0
	for node := range data.Nodes {
		for c, share := range long.Shares(model.Out, node) {
			gap += math.Abs(share-short.Shares(model.Out, node)[c]) / 2 / float64(len(data.Nodes))
		}
	}
	if gap == 0 || gap > 0.02 {
		t.Errorf("%.3f of a node lies elsewhere in the longer chains", gap)
	}
	brief, _, _ := p.Sample(t.Context(), short, inference.Sampling{Chains: 2, Warmup: 10, Draws: 12}, 2)
	if brief.Sampling.Trusted || !slices.Contains(brief.Warnings, brief.Sampling.Verdict) {
		t.Errorf("24 draws give %+v, with the warnings %q", brief.Sampling, brief.Warnings)
	}
}

func TestMovesAreFoundAndDatedAndNoneInAStillNetwork(t *testing.T) {
	for _, movers := range []int{0, 9} {
		result := found(t, plantedWaves(90, 5, 0.35, 0.02, func(node, slice int) int {
			if node < movers && slice >= 3 {
				return (node + 1) % 3
			}
			return node % 3
		}))
		likely := slices.DeleteFunc(result.Timeline.Moves, func(m inference.Move) bool { return m.Probability < 0.5 })
		if result.K != 3 || len(likely) != movers {
			t.Fatalf("%d movers give K = %d and the moves %+v", movers, result.K, likely)
		}
		for node, move := range likely {
			if move.Node != node || move.Slice != 3 || result.Timeline.At(node, 4).Community != result.Timeline.At(movers+node+1, 0).Community {
				t.Errorf("node %d has the move %+v", node, move)
			}
		}
	}
}

func TestSidesDifferOnlyWhereTheTiesSaySo(t *testing.T) {
	data, rng := plantedWaves(90, 1, 0, 0, threeGroups), rand.New(rand.NewPCG(1, 1))
	l := &data.Layers[0]
	l.Directed = true
	for from := range int32(90) {
		for to := range int32(90) {
			sends := max(from, 1) % 3 // node 0 receives from its own group, but sends to the next
			if chance := map[bool]float64{true: 0.5, false: 0.02}[sends == to%3]; from != to && rng.Float64() < chance {
				l.Listed.From, l.Listed.To, l.Values = append(l.Listed.From, from), append(l.Listed.To, to), append(l.Values, 1)
			}
		}
	}
	result := found(t, data)
	for node := range data.Nodes {
		if differ := result.Side(model.Out).Strongest[node] != result.Side(model.In).Strongest[node]; differ != (node == 0) {
			t.Errorf("node %d sends as %v and receives as %v", node, result.Shares(model.Out, node), result.Shares(model.In, node))
		}
	}
}

func TestAColumnWithoutASayMovesNoNode(t *testing.T) {
	data := plantedWaves(90, 1, 0.25, 0.04, threeGroups)
	want := inference.Homes(data, found(t, data))
	other := plantedWaves(90, 1, 0.9, 0.01, func(node, _ int) int { return node / 45 }).Layers[0]
	other.Name, other.Weight = "halves", model.Weight{Given: true}
	data.Layers = append(data.Layers, other)
	for node, home := range inference.Homes(data, found(t, data)) {
		if math.Abs(home.Share-want[node].Share) > 0.12 {
			t.Errorf("node %d has the home %+v, and without the layer %+v", node, home, want[node])
		}
	}
}

func TestAStoppedChainIsKeptAndCalledProvisional(t *testing.T) {
	p, _ := inference.NewProblem(plantedWaves(60, 1, 0.4, 0.03, threeGroups), 3, inference.SparseSettings())
	ctx, stop := context.WithCancel(t.Context())
	restart, err := p.Restart(ctx, 0, inference.Control{Report: func(inference.Progress) { stop() }})
	if err == nil || !restart.Usable() || restart.Stop != inference.Interrupted {
		t.Fatalf("got %+v and %v", restart.Outcome, err)
	}
	result, err := p.Summarise(t.Context(), []inference.Restart{restart}, inference.Control{})
	if err != nil || result.Sampling.Trusted || !strings.Contains(result.Warnings[0], "provisional") {
		t.Errorf("got %+v and %v", result, err)
	}
}

func TestTheDefaultModelPredictsChecksAndSelects(t *testing.T) {
	data, settings := plantedWaves(90, 1, 0.4, 0.03, threeGroups), inference.SparseSettings()
	settings.Context, settings.Restarts = false, 2
	p, _ := inference.NewProblem(data, 3, settings)
	result, restarts, err := inference.Fit(t.Context(), data, 3, settings, 2)
	if err != nil {
		t.Fatal(err)
	}
	predictor, err := p.Predictor(t.Context(), restarts, 2)
	if err != nil {
		t.Fatal(err)
	}
	if within, between := predictor.Expected(0, 0, 3), predictor.Expected(0, 0, 1); math.Abs(within-0.4) > 0.12 || between > 0.08 {
		t.Errorf("ties have the chances %v and %v, want 0.4 and 0.03", within, between)
	}
	if checks, err := p.Check(t.Context(), result, nil, 40, inference.Control{}); err != nil || !checks[0].Fits {
		t.Errorf("the check gives %+v and %v", checks, err)
	}
	if selection, _, err := inference.CrossValidate(t.Context(), data, []int{1, 3}, 4, settings, 2); err != nil || selection.Recommended != 3 {
		t.Errorf("cross-validation gives %+v and %v", selection, err)
	}
}
