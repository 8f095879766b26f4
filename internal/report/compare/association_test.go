package compare

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"piham/model"
)

// groupsOf labels that many nodes by a rule.
func groupsOf(nodes, groups int, of func(node int) int) *Grouping {
	names, labels := make([]string, groups), make([][]int32, nodes)
	for group := range names {
		names[group] = strconv.Itoa(group)
	}
	for node := range labels {
		labels[node] = []int32{int32(of(node))}
	}
	return ofLabels("", names, labels)
}

func TestTheShuffleTestIsFishersOnTheTeaTastersTable(t *testing.T) {
	// Of the 70 ways to choose four cups of eight, 34 get three or more right, or three or more wrong.
	for labels, want := range map[string]float64{"00010111": 34.0 / 70, "00001111": 2.0 / 70} {
		if got := New(column("00001111", "1", "2"), column(labels, "a", "b")).PValue; math.Abs(got/want-1) > 0.15 {
			t.Errorf("%s: p = %v, want %v", labels, got, want)
		}
	}
	if got := hypergeometricTail(3, 4, 4, 8); math.Abs(got-17.0/70) > 1e-12 {
		t.Errorf("the one-sided tail is %v, want 17/70", got)
	}
	// By hand: (81 + 1.353 ± 1.645 √(56.05 + 0.676)) / 265.7.
	if low, high := wilson(81, 263); math.Abs(low-0.2633) > 2e-4 || math.Abs(high-0.3566) > 2e-4 {
		t.Errorf("Wilson's interval is %v to %v", low, high)
	}
}

func TestUnrelatedLabelsAreSeldomCalledRelated(t *testing.T) {
	const trials = 100
	rng, related, excesses, numbers := rand.New(rand.NewPCG(1, 2)), 0, 0, 0
	communities := groupsOf(60, 3, func(node int) int { return node % 3 })
	for range trials {
		c := New(communities, groupsOf(60, 4, func(int) int { return rng.IntN(4) }))
		if c.PValue <= significant {
			related++
		}
		if slices.ContainsFunc(c.Rows, func(row Row) bool { return row.Excesses != nil }) {
			excesses++
		}
		income := model.Attribute{Distribution: model.Gaussian}
		for range 60 {
			income.Values = append(income.Values, math.Exp(3*rng.NormFloat64()))
		}
		if New(communities, OfAttribute(&income)).PValue <= significant {
			numbers++
		}
	}
	if max(related, excesses, numbers) > 10 {
		t.Errorf("of %d, %d are related, %d have an excess, and %d numbers are related", trials, related, excesses, numbers)
	}
}

func TestASmallLabelThatGathersIsFoundDespiteALowAMI(t *testing.T) {
	// Of a caste of 17, 12 are in the first of six communities; the other castes are spread evenly.
	caste := func(node int) int {
		if node < 11 || node%20 == 19 {
			return 0
		}
		return 1 + node%3
	}
	c := New(groupsOf(120, 6, func(node int) int { return node / 20 }), groupsOf(120, 4, caste))
	found := c.Rows[0].Excesses
	if c.AMI > 0.2 || len(found) != 1 || found[0].Count != (Count{0, 12}) || !strings.Contains(c.Verdict(), "gather") {
		t.Errorf("AMI %.2f, %+v, %s", c.AMI, found, c.Verdict())
	}
}

func TestHouseholdsNestInCommunities(t *testing.T) {
	c := New(groupsOf(300, 3, func(node int) int { return node / 100 }), groupsOf(300, 75, func(node int) int { return node / 4 }))
	if together, chance := c.Together(); together != 1 || math.Abs(chance-99.0/299) > 1e-12 || !strings.Contains(c.Verdict(), "nested") {
		t.Errorf("%v against %v: %s", together, chance, c.Verdict())
	}
}

func TestANumberIsComparedByItsMeans(t *testing.T) {
	age := model.Attribute{Distribution: model.Gaussian, Values: []float64{1.5, 2.5, 3.5, 5.5, 6.5, 7.5, math.NaN()}}
	c := New(column("0001111", "1", "2"), OfAttribute(&age))
	// Student's 95% point with two degrees of freedom is 2.92, and 24 of the 28 squares lie between.
	if m := c.Spread.Means[1]; m.Value != 6.5 || math.Abs(m.High-6.5-2.92/math.Sqrt(3)) > 1e-3 ||
		math.Abs(c.Spread.Explained-24.0/28) > 1e-12 || math.Abs(c.PValue-0.1) > 0.02 {
		t.Errorf("%+v, p = %v", c.Spread, c.PValue)
	}
	equal(t, "quartiles", c.Labels.Names, []string{"1.5 to 2.5", "3.5", "5.5 to 6.5", "7.5"})
}

func TestCrossersAreThoseWithMostTiesToOtherLabels(t *testing.T) {
	data := &model.Dataset{Nodes: strings.Split("abcde", ""), Layers: []model.Layer{{
		Distribution: model.Bernoulli, Values: []float64{1, 1, 1, 1},
		Listed: model.Pairs{From: []int32{0, 1, 1, 1}, To: []int32{1, 2, 3, 4}},
	}}}
	equal(t, "crossers", Crossers(data, column("0011 ", "x", "y")), []Crosser{{1, 2, 3}, {2, 1, 1}, {3, 1, 1}})
}
