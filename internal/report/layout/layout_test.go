package layout

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/model"
)

// A plan is a network with planted memberships, which stand in for a fit.
type plan struct {
	k      int
	shares []float64
	ties   [][2]int32
}

// planted has k groups of one size. Each node starts that many ties, a fifth of them to any node at all.
func planted(k, size, ties int) *plan {
	p := &plan{k: k}
	random := rand.New(rand.NewPCG(7, 7))
	for node := range k * size {
		p.add(node / size)
		for range ties {
			other := node/size*size + random.IntN(size)
			if random.IntN(5) == 0 {
				other = random.IntN(k * size)
			}
			p.tie(node, other)
		}
	}
	return p
}

// add adds a node that is split evenly between some communities.
func (p *plan) add(communities ...int) (node int) {
	row := make([]float64, p.k)
	for _, c := range communities {
		row[c] = 1 / float64(len(communities))
	}
	p.shares = append(p.shares, row...)
	return len(p.shares)/p.k - 1
}

func (p *plan) tie(a, b int) { p.ties = append(p.ties, [2]int32{int32(min(a, b)), int32(max(a, b))}) }

func (p *plan) fit() (*model.Dataset, *inference.Result) {
	slices.SortFunc(p.ties, func(a, b [2]int32) int { return slices.Compare(a[:], b[:]) })
	p.ties = slices.Compact(p.ties)
	layer := model.Layer{Name: "ties", Distribution: model.Bernoulli}
	for _, tie := range p.ties {
		layer.Listed.From = append(layer.Listed.From, tie[0])
		layer.Listed.To = append(layer.Listed.To, tie[1])
		layer.Values = append(layer.Values, 1)
	}
	data := &model.Dataset{Layers: []model.Layer{layer}}
	for node := range len(p.shares) / p.k {
		data.Nodes = append(data.Nodes, strconv.Itoa(node))
	}
	// An attribute is what gives a node without ties its shares.
	age := model.Attribute{Name: "age", Distribution: model.Gaussian, Values: make([]float64, len(data.Nodes))}
	data.Attributes = []model.Attribute{age}
	return data, &inference.Result{K: p.k, Sides: []inference.Memberships{{Value: p.shares}}}
}

func (p *plan) layOut(t *testing.T, threads int) []r2.Vec {
	t.Helper()
	data, result := p.fit()
	positions, err := Of(t.Context(), data, result, threads)
	if err != nil {
		t.Fatal(err)
	}
	places := make([]r2.Vec, len(data.Nodes))
	for node := range places {
		places[node] = r2.Vec{X: positions.X[node], Y: positions.Y[node]}
	}
	return places
}

func distance(a, b r2.Vec) float64 { return r2.Norm(r2.Sub(a, b)) }

func mean(places []r2.Vec) (centre r2.Vec) {
	for _, place := range places {
		centre = r2.Add(centre, r2.Scale(1/float64(len(places)), place))
	}
	return centre
}

func nearest(places []r2.Vec, node int) (other int, gap float64) {
	gap = math.Inf(1)
	for i, place := range places {
		if d := distance(place, places[node]); i != node && d < gap {
			other, gap = i, d
		}
	}
	return other, gap
}

func TestNodesLieBesideTheirOwnCommunity(t *testing.T) {
	for _, c := range []struct{ k, size int }{{2, 100}, {12, 10}, {60, 15}} {
		places := planted(c.k, c.size, 5).layOut(t, 1)
		beside := 0
		for node := range places {
			other, gap := nearest(places, node)
			if other/c.size == node/c.size {
				beside++
			}
			if gap < 0.5 {
				t.Errorf("%+v: nodes %d and %d are only %.2f apart", c, node, other, gap)
			}
		}
		if beside < len(places)*98/100 {
			t.Errorf("%+v: only %d of %d nodes are nearest to one of their own", c, beside, len(places))
		}
	}
}

func TestAMixedNodeEndsBetweenItsCommunities(t *testing.T) {
	const size = 40
	p := planted(4, size, 5)
	mixed := p.add(0, 2)
	for i := range 4 {
		p.tie(mixed, i)
		p.tie(mixed, 2*size+i)
	}
	places := p.layOut(t, 1)
	a, b := mean(places[:size]), mean(places[2*size:3*size])
	if off := distance(places[mixed], mean([]r2.Vec{a, b})); off > distance(a, b)/4 {
		t.Errorf("it lies %.1f from the middle of two communities that are %.1f apart", off, distance(a, b))
	}
}

func TestCommunitiesInARingStayInThatOrder(t *testing.T) {
	const k, size = 8, 12
	p := &plan{k: k}
	for node := range k * size {
		p.add(node / size)
		p.tie(node, (node+size)%(k*size))
		for other := node / size * size; other < node; other++ {
			p.tie(node, other)
		}
	}
	places := p.layOut(t, 1)
	var centres []r2.Vec
	for group := range slices.Chunk(places, size) {
		centres = append(centres, mean(group))
	}
	for c := range centres {
		if other, _ := nearest(centres, c); other != (c+1)%k && c != (other+1)%k {
			t.Errorf("community %d lies beside %d, to which it has no tie", c, other)
		}
	}
}

func TestStraysArePlacedSensibly(t *testing.T) {
	const size = 50
	p := planted(2, size, 5)
	unknown, known := p.add(0, 1), p.add(1)
	first, second := p.add(0), p.add(0)
	p.tie(first, second)
	places := p.layOut(t, 1)

	radius := 0.0
	for _, place := range places[:2*size] {
		radius = max(radius, r2.Norm(place))
	}
	if _, gap := nearest(places, unknown); gap < 1.9 || r2.Norm(places[unknown]) > 1.5*radius {
		t.Errorf("a node with no tie and no community is at %v, %.1f from the next", places[unknown], gap)
	}
	if other, _ := nearest(places, known); other/size != 1 {
		t.Errorf("a node with no tie but a community lies beside node %d, of another", other)
	}
	if gap := distance(places[first], places[second]); gap > radius/3 || r2.Norm(places[first]) > 1.5*radius {
		t.Errorf("a pair of its own is at %v and %v, in a picture of radius %.1f", places[first], places[second], radius)
	}
}

func TestEveryNodeHasASpotOfItsOwn(t *testing.T) {
	star := planted(1, 300, 0)
	for leaf := 1; leaf < 300; leaf++ {
		star.tie(0, leaf)
	}
	emptyCommunities := &plan{k: 5}
	emptyCommunities.tie(emptyCommunities.add(3), emptyCommunities.add(3))
	for name, p := range map[string]*plan{
		"one node": planted(1, 1, 0), "no ties": planted(1, 200, 0), "only memberships": planted(3, 20, 0),
		"a star": star, "empty communities": emptyCommunities,
	} {
		seen := map[r2.Vec]bool{}
		for node, place := range p.layOut(t, 1) {
			if seen[place] || !(r2.Norm(place) < 100) {
				t.Fatalf("%s: node %d is at %v, which is taken or far off", name, node, place)
			}
			seen[place] = true
		}
	}
	if p := distinctPositions(make([]r2.Vec, 3)); !slices.Equal(p.X, []float64{0, 0.01, 0.02}) {
		t.Errorf("three nodes on one spot went to %v", p.X)
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	p := planted(5, 200, 3)
	if !slices.Equal(p.layOut(t, 1), p.layOut(t, 3)) {
		t.Error("the layouts on one thread and on three differ")
	}
}

func TestCancellingStopsTheLayout(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	data, result := planted(2, 10, 2).fit()
	if _, err := Of(ctx, data, result, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestTheTreeAgreesWithTheSumOverAllPairs(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	places, mass := make([]r2.Vec, 1500), make([]float64, 1500)
	for i := range places {
		places[i], mass[i] = inDisc(random, 40), 0.5+random.Float64()
	}
	var tree quadtree
	tree.build(places, mass)
	visited, wrong, total := 0, 0.0, 0.0
	tree.eachField(nil, func(body int32, field r2.Vec) {
		var want r2.Vec
		for other, place := range places {
			away := r2.Sub(places[body], place)
			want = r2.Add(want, r2.Scale(mass[other]/(r2.Norm2(away)+softening), away))
		}
		visited++
		wrong += distance(field, want)
		total += r2.Norm(want)
	})
	if visited != len(places) || wrong > 0.02*total {
		t.Errorf("%d bodies, with a relative error of %.3f", visited, wrong/total)
	}
}

func TestDiscsLieAtTheirNodesMedian(t *testing.T) {
	p := &Positions{X: []float64{0, 2, 4, 100, 7}, Y: []float64{1, 1, 3, 3, 7}}
	want := []Disc{{X: 3, Y: 2, Radius: 2, Nodes: 4}, {}, {X: 7, Y: 7, Radius: 1, Nodes: 1}}
	if got := p.Discs(&describe.Partition{Community: []int32{0, 0, 0, 0, 2}, Sizes: []int{4, 0, 1}}); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// BenchmarkLayout has ten ties a node, in 40 communities, on one thread.
func BenchmarkLayout(b *testing.B) {
	for _, nodes := range []int{1_000, 10_000, 100_000} {
		b.Run(fmt.Sprint(nodes), func(b *testing.B) {
			data, result := planted(40, nodes/40, 10).fit()
			for b.Loop() {
				if _, err := Of(b.Context(), data, result, 1); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestAFragmentStandsOnTheRim(t *testing.T) {
	layer := model.Layer{Name: "ties", Distribution: model.Bernoulli}
	data := &model.Dataset{}
	tie := func(from, to int32) {
		layer.Listed.From, layer.Listed.To = append(layer.Listed.From, from), append(layer.Listed.To, to)
		layer.Values = append(layer.Values, 1)
	}
	for from := range int32(22) { // two cliques of ten, and a pair
		data.Nodes = append(data.Nodes, fmt.Sprint(from))
		for to := from + 1; to < 22 && to/10 == from/10; to++ {
			tie(from, to)
		}
	}
	data.Layers = []model.Layer{layer}
	settings := inference.SparseSettings()
	settings.Restarts, settings.MapOnly = 1, true
	result, _, err := inference.Fit(t.Context(), data, 2, settings, 1)
	if err != nil {
		t.Fatal(err)
	}
	if loose := newNetwork(data, result).loose; !slices.Equal(loose, []int32{20, 21}) {
		t.Errorf("the nodes on the rim are %v", loose)
	}
	if _, err := Of(t.Context(), data, result, 1); err != nil {
		t.Error(err)
	}
}
