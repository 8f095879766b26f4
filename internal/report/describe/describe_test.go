package describe

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"piham/inference"
	"piham/model"
)

// twoTriangles is 0-1-2 and 3-4-5, with one tie from 2 to 3.
func twoTriangles() (*model.Dataset, *inference.Result) {
	data := &model.Dataset{
		Nodes: []string{"a", "b", "c", "d", "e", "f"},
		Layers: []model.Layer{{
			Name: "advice", Distribution: model.Bernoulli, Directed: true,
			Listed: model.Pairs{From: []int32{0, 0, 1, 2, 2, 3, 4, 5}, To: []int32{0, 1, 2, 0, 3, 4, 5, 3}},
			Values: []float64{1, 1, 1, 1, 1, 1, 1, 1},
		}, {
			Name: "calls", Distribution: model.Poisson,
			Listed: model.Pairs{From: []int32{1}, To: []int32{2}}, Values: []float64{4},
		}},
		Attributes: []model.Attribute{
			{
				Name: "office", Distribution: model.Categorical,
				Categories: []string{"east", "west"}, Values: []float64{0, 0, 0, 1, 1, 1},
			},
			{Name: "noise", Distribution: model.Gaussian, Values: []float64{1, 2, 3, 3, math.NaN(), 1}},
		},
	}
	result := &inference.Result{K: 2, Sides: []inference.Memberships{
		{Value: []float64{.8, .2, 1, 0, .8, .2, .1, .9, 0, 1, .2, .8}},
		{Value: []float64{.8, .2, 1, 0, .4, .6, .1, .9, 0, 1, .2, .8}},
	}, Effects: [][]inference.Estimate{{{Value: .9}, {Value: .1}, {Value: .2}, {Value: .8}}}}
	return data, result
}

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestSummaryMatchesAHandCount(t *testing.T) {
	data, result := twoTriangles()
	p := MainCommunities(data, result)
	shares := make([]float64, 2)
	p.Blend.Shares(shares, 2)
	near(t, "3.5 of its 6 values are outgoing", shares[0], (3.5*.8+2.5*.4)/6, 1e-12)
	equal(t, "order", p.Order(), []int32{1, 0, 2, 4, 3, 5})
	s := NewSummary(data, result, model.DefaultOptions())
	first := s.Communities[0]
	equal(t, "typical", first.Typical, []int{1, 0, 2})
	equal(t, "reach", first.Reach, []float64{8.0 / 9, 1.0 / 9})
	near(t, "all inside", s.Ties.Inside, 7.0/8, 1e-12)
	near(t, "inside", first.Inside, 8.0/9, 1e-12)
	near(t, "layer inside", s.Layers[0].Inside, 6.0/7, 1e-12)
	near(t, "layer chance", s.Layers[0].Chance, (4.0*3+3*4)/49, 1e-12)
	if len(first.Traits) != 1 {
		t.Fatalf("want office alone as a trait, got %+v", first.Traits)
	}
	first.Traits[0].strength = 0
	equal(t, "trait", first.Traits[0], Trait{Value: 1, Overall: .5})
	near(t, "expected office", Expected(data, result, 0, 2)[0], .6*.9+.4*.2, 1e-12)
}

func TestNoiseIsSeldomATrait(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	p := &Partition{Sizes: make([]int, 100)}
	age := model.Attribute{Distribution: model.Gaussian}
	for node := range 1000 {
		p.Community = append(p.Community, int32(node%100))
		age.Values = append(age.Values, rng.NormFloat64())
	}
	found := len(slices.Concat(findTraits(&model.Dataset{Attributes: []model.Attribute{age}}, p)...))
	if found > 10 {
		t.Errorf("noise sets %d of 100 communities apart", found)
	}
}

func TestNeighbours(t *testing.T) {
	data, result := twoTriangles()
	network := NewNetwork(data)
	equal(t, "neighbours", network.Neighbours(2), []Neighbour{
		{1, []Link{{0, 1, 1, false, true}, {1, 1, 4, true, true}}},
		{0, []Link{{0, 0, 1, true, false}}},
		{3, []Link{{0, 3, 1, true, false}}},
	})
	equal(t, "degree without the self-tie", network.Degree(0), 2)
	sent, received := network.TiesByCommunity(2, MainCommunities(data, result))
	equal(t, "sent", sent, []int{2, 1})
	equal(t, "received", received, []int{2, 0})
}

func TestAMeasureMakesNoNeighboursBesideOtherLayers(t *testing.T) {
	data := &model.Dataset{Nodes: []string{"a", "b", "c"}, Layers: []model.Layer{{
		Distribution: model.Gaussian,
		Listed:       model.Pairs{From: []int32{0, 0, 1}, To: []int32{1, 2, 2}}, Values: []float64{.9, .1, .2},
	}}}
	equal(t, "alone, the pairs above its mean", NewNetwork(data).degrees, []int{1, 1, 0})
	data.Layers = append(data.Layers, model.Layer{Distribution: model.Bernoulli})
	equal(t, "beside another", NewNetwork(data).degrees, []int{0, 0, 0})
}

func TestAdjacency(t *testing.T) {
	data, result := twoTriangles()
	p := MainCommunities(data, result)
	blocks := NewAdjacency(data, p, 0, 2)
	equal(t, "densities", blocks.Density, []float64{.5, 1.0 / 9, 0, .5})
	equal(t, "communities", blocks.Community, []int{0, 1})
	equal(t, "banded", blocks.Banded(2), []float64{.25, 1.0/18 + .25})
	whole := NewAdjacency(data, p, AllLayers, 100)
	equal(t, "size", []int{whole.Rows, whole.Columns}, []int{6, 6})
	equal(t, "7 directed ties and 1 undirected", floats.Sum(whole.Density), 9)
}

func TestMapKeepsProportionsAndCountsTheUnplaced(t *testing.T) {
	data, result := twoTriangles()
	at := &model.Coordinates{X: []float64{0, 0, math.NaN(), 0, 10, 10}, Y: []float64{10, 10, 1, 10, 0, 0}}
	m := NewMap(at, MainCommunities(data, result), -1, 100, 5, 2)
	equal(t, "shape", []int{m.Columns, m.Rows, m.Unplaced}, []int{10, 5, 1})
	equal(t, "top left", m.Places[0], Place{Nodes: 3, Community: 0})
	equal(t, "bottom right", m.Places[49], Place{Nodes: 2, Community: 1})

	at.X, at.Y = make([]float64, 6), make([]float64, 6)
	m = NewMap(at, MainCommunities(data, result), 1, 100, 5, 2)
	equal(t, "one spot", m.Places, []Place{{Nodes: 3, Community: 1, Others: 3}})
}

func TestLineageFindsTheSplitAndKeepsColours(t *testing.T) {
	two := &Partition{Community: []int32{0, 0, 0, 0, 0, 1, 1, 1, 1}, Sizes: []int{5, 4}}
	three := &Partition{Community: []int32{1, 1, 1, 2, 2, 0, 0, 0, 0}, Sizes: []int{4, 3, 2}}
	up := NewLineage(two, three)
	equal(t, "splits", up.Splits(), []Split{{From: 0, Into: []int{1, 2}}})
	equal(t, "colours", up.Colours([]int{0, 2}), []int{2, 0, 1})
	equal(t, "colours on the way down", NewLineage(three, two).Colours([]int{2, 0, 1}), []int{0, 2})
}

func TestCurvesHaveTheKnownMoments(t *testing.T) {
	p := Posterior{Mu: []float64{-1, 0, 1}, SD: []float64{.5, .2, .3}, Alpha: []float64{.5, 2, 5.5}}
	means := map[View]float64{Gaussian: -1, Dirichlet: .5 / 8, LogNormal: math.Exp(-1 + .125), LogitNormal: .279}
	for view, mean := range means {
		low, high := p.Span(view)
		curves := p.Curves(view, low, high, 400)
		near(t, view.String()+" mass", floats.Sum(curves.Communities[0])*(high-low)/400, 1, .01)
		near(t, view.String()+" mean", stat.Mean(curves.X, curves.Communities[0]), mean, .005)
	}
	curves := p.Curves(Gaussian, -5, 5, 1000)
	near(t, "barycenter variance", stat.PopVariance(curves.X, curves.Barycenter), (.25+.04+.09)/3+2.0/3, .001)
}

func TestTriangleHoldsTheDirichlet(t *testing.T) {
	const columns, rows = 81, 40
	triangle := Posterior{Alpha: []float64{1, 10, 2, 7}}.Triangle(columns, rows)
	equal(t, "corners", triangle.Corners, [3]int{1, 3, -1})
	var all, x, y, inner float64
	for row := range rows {
		for column, mass := range triangle.Mass[row] {
			if math.IsNaN(mass) {
				continue
			}
			all, x, y = all+mass, x+mass*(float64(column)+.5)/columns, y+mass*(1-(float64(row)+.5)/rows)
			if triangle.Level[row][column] < .9 {
				inner += mass
			}
		}
	}
	near(t, "mass", all, 1, 1e-9)
	near(t, "height", y, 3.0/20, .005)
	near(t, "across", x, (7+3.0/2)/20, .005)
	near(t, "90% region", inner, .9, .01)
}

func TestPosteriorIsCentredUnlessThePapersIsAsked(t *testing.T) {
	one := []float64{1}
	result := &inference.Result{K: 2, Sides: []inference.Memberships{{
		Mu: []float64{3, 1}, SD: []float64{2, 2}, CentredSD: []float64{.5, .5},
		Alpha: []float64{9, 1}, AlphaPaper: []float64{2, 1},
		Overlap: one, OverlapPaper: one, BarycenterVariance: one, BarycenterVariancePaper: one,
	}}}
	centred, _ := NodePosterior(result, 0, 0, false)
	equal(t, "centred", slices.Concat(centred.Mu, centred.SD, centred.Alpha), []float64{1, -1, .5, .5, 9, 1})
	paper, _ := NodePosterior(result, 0, 0, true)
	equal(t, "paper", slices.Concat(paper.Mu, paper.SD, paper.Alpha), []float64{3, 1, 2, 2, 2, 1})
	result.Sides[0].CentredSD[0] = math.NaN()
	_, ok := NodePosterior(result, 0, 0, false)
	if ok {
		t.Error("a NaN made a posterior")
	}
}
