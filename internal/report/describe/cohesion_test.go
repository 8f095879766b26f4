package describe

import (
	"math"
	"slices"
	"strings"
	"testing"

	"piham/inference"
	"piham/model"
)

// cohesionOfRule measures an undirected network whose ties follow a rule.
func cohesionOfRule(communities []int32, tied func(a, b int32) bool) Cohesion {
	layer := model.Layer{Distribution: model.Bernoulli}
	p := &Partition{Community: communities, Sizes: make([]int, slices.Max(communities)+1)}
	for a := range int32(len(communities)) {
		p.Sizes[communities[a]]++
		for b := a + 1; int(b) < len(communities); b++ {
			if tied(a, b) {
				layer.Listed.From, layer.Listed.To, layer.Values = append(layer.Listed.From, a), append(layer.Listed.To, b), append(layer.Values, 1)
			}
		}
	}
	return NewCohesion(&model.Dataset{Nodes: make([]string, len(communities)), Layers: []model.Layer{layer}}, p)
}

func TestTwoTrianglesWithABridge(t *testing.T) {
	c := cohesionOfRule([]int32{0, 0, 0, 1, 1, 1}, func(a, b int32) bool { return a/3 == b/3 || a == 2 && b == 3 })
	if math.Abs(c.Modularity-5.0/14) > 1e-12 || !slices.Equal(c.Conductance, []float64{1.0 / 7, 1.0 / 7}) || c.Roles != nil {
		t.Errorf("got %+v, want a modularity of 5/14, conductances of 1/7 and no roles", c)
	}
}

func TestRolesAreToldFromCliques(t *testing.T) {
	split := func(first int) []int32 { return append(make([]int32, first), slices.Repeat([]int32{1}, 30-first)...) }
	for name, c := range map[string]struct {
		Cohesion
		want []Role
	}{
		"core and fringe":                {cohesionOfRule(split(5), func(a, b int32) bool { return b < 5 || a == b%5 }), []Role{{0, Hubs}, {1, Fringe}}},
		"a dense core and fringe":        {cohesionOfRule(split(15), func(a, b int32) bool { return a < 15 || (a+b)%2 == 0 && b%5 > 0 || b-a < 3 }), []Role{{0, Hubs}, {1, Fringe}}},
		"buyers and sellers":             {cohesionOfRule(split(15), func(a, b int32) bool { return a < 15 && b >= 15 }), []Role{{0, Counterparts}, {1, Counterparts}}},
		"a large clique and a small one": {cohesionOfRule(split(26), func(a, b int32) bool { return b < 26 || a >= 25 }), nil},
		"no structure":                   {cohesionOfRule(split(15), func(_, _ int32) bool { return true }), nil},
	} {
		if !slices.Equal(c.Roles, c.want) || (c.RoleFinding() == "") != (c.want == nil) {
			t.Errorf("%s: %v; %s", name, c.Roles, c.RoleFinding())
		}
	}
}

func TestManyLayersAboveTheRangeFitOnlyInPart(t *testing.T) {
	for above, want := range map[int]string{
		0: "8 of 8 columns fit.",
		1: "8 of 8 columns fit. Above the simulated range: returned ties in 1 of 8 layers.",
		7: "1 of 8 columns fits, and 7 in part. Above the simulated range: returned ties in 7 of 8 layers.",
	} {
		checks := make([]inference.Check, 8)
		for n := range checks {
			s := inference.Statistic{Name: "reciprocity", Observed: 0.04, Mean: 0.02, High: 0.05, Fits: true}
			if n < above {
				s.Observed = 0.07
			}
			checks[n] = inference.Check{Layer: true, Fits: true, Statistics: []inference.Statistic{s}}
		}
		PoolChecks(checks)
		if got := CheckHeadline(checks); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestTheFindingNamesTheClearestAttribute(t *testing.T) {
	data := &model.Dataset{Layers: []model.Layer{{Name: "advice"}, {Name: "trade"}}}
	ratio := func(value, factor float64) inference.Ratio {
		return inference.Ratio{Value: value, Low: value / factor, High: value * factor}
	}
	effects := []inference.TieEffect{
		{Layer: 0, Term: "club", Kind: inference.SameCategory, Before: ratio(9, 4), Beyond: ratio(9, 4)},
		{Layer: 0, Term: "reciprocity", Kind: inference.Returned, Before: ratio(20, 1.1), Beyond: ratio(20, 1.1)},
		{Layer: 0, Term: "caste", Kind: inference.SameCategory, Before: ratio(1.5, 1.2), Beyond: ratio(1, 1.2)},
		{Layer: 1, Term: "caste", Kind: inference.SameCategory, Before: ratio(3, 1.2), Beyond: ratio(1.1, 1.2)},
	}
	const want = "A tie in trade is 3.0 times as likely where both ends have the same caste (1.50 in advice); " +
		"beyond the communities no clear effect is left."
	if got := EffectFinding(data, effects, 3); got != want {
		t.Errorf("got %q", got)
	}
	if got := EffectFinding(data, effects[:2], 3); !strings.Contains(got, "not clearly") {
		t.Errorf("of a ratio that chance could give: %q", got)
	}
}
