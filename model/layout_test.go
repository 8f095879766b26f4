package model

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestPermutingCommunitiesChangesNoDensity(t *testing.T) {
	for seed := range uint64(30) {
		m, theta := randomCase(seed)
		other := make([]float64, len(theta))
		m.layout.Permute(other, theta, rand.New(rand.NewPCG(seed, 1)).Perm(m.layout.K))
		if got, want := bruteForce(m, other), bruteForce(m, theta); !near(got, want, 1e-12) {
			t.Fatalf("seed %d: %v after permuting, %v before", seed, got, want)
		}
	}
}

func TestPermutingEachSideKeepsTheTies(t *testing.T) {
	m := mustModel(t, triangle(), 3, DefaultOptions())
	theta := randomTheta(rand.New(rand.NewPCG(1, 2)), m)
	permuted := make([]float64, len(theta))
	m.layout.PermuteSides(permuted, theta, [][]int{{1, 2, 0}, {0, 2, 1}}, []int{2, 0, 1})
	before, after := m.At(theta), m.At(permuted)
	for name, c := range map[string]struct{ got, want float64 }{
		"a tie":               {after.Tie(0, 2, 1).Mean(), before.Tie(0, 2, 1).Mean()},
		"an outgoing share":   {after.Membership(Out, 1)[0], before.Membership(Out, 1)[1]},
		"an incoming share":   {after.Membership(In, 1)[1], before.Membership(In, 1)[2]},
		"an affinity":         {after.Affinity(0, 0, 1), math.Exp(theta[m.layout.Affinity(0, 1, 2)])},
		"an effect":           {after.Effect(0, 0, 1), before.Effect(0, 2, 1)},
		"the sum of effects":  {after.Effect(0, 0, 0) + after.Effect(0, 0, 1), 1},
		"the node's activity": {after.Activity(In, 0), math.Exp(theta[7])},
	} {
		if !near(c.got, c.want, 1e-12) {
			t.Errorf("%s is %v, want %v", name, c.got, c.want)
		}
	}
}
