package inference_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"piham/inference"
	"piham/internal/base/agreement"
	"piham/internal/study/synthetic"
	"piham/model"
)

// A plantedCover is a truth from which data are drawn, with a stand-in for their
// fit that knows only each node's first group.
type plantedCover struct {
	k      int
	groups [][]int32 // by node
	data   *model.Dataset
	rng    *rand.Rand
}

// newPlantedCover puts one node in ten in no group, and three in ten in two.
func newPlantedCover(nodes, k int) *plantedCover {
	p := &plantedCover{k: k, data: &model.Dataset{}, rng: rand.New(rand.NewPCG(1, 2))}
	for node := range nodes {
		var own []int32
		for _, group := range p.rng.Perm(k)[:[]int{0, 1, 1, 1, 1, 1, 1, 2, 2, 2}[node%10]] {
			own = append(own, int32(group))
		}
		p.groups = append(p.groups, own)
		p.data.Nodes = append(p.data.Nodes, fmt.Sprint(node))
	}
	return p
}

// addLayer draws each pair's value from the number of groups that its nodes share.
func (p *plantedCover) addLayer(layer model.Layer, draw func(from, to int, shared float64) float64) {
	for from, own := range p.groups {
		for to, other := range p.groups {
			if from == to || from > to && !layer.Directed || !p.data.Modes.CanTie(from, to) {
				continue
			}
			shared := 0.0
			for _, group := range own {
				if slices.Contains(other, group) {
					shared++
				}
			}
			if value := draw(from, to, shared); value != 0 {
				layer.Listed.From = append(layer.Listed.From, int32(from))
				layer.Listed.To = append(layer.Listed.To, int32(to))
				layer.Values = append(layer.Values, value)
			}
		}
	}
	p.data.Layers = append(p.data.Layers, layer)
}

func (p *plantedCover) tie(rate float64) float64 {
	if p.rng.Float64() < 1-math.Exp(-rate) {
		return 1
	}
	return 0
}

func (p *plantedCover) addTies(directed bool, perGroup float64) {
	p.addLayer(model.Layer{Distribution: model.Bernoulli, Directed: directed}, func(_, _ int, shared float64) float64 {
		return p.tie(0.01 + perGroup*shared)
	})
}

// result gives a node wholly to its first group, and an outsider to any.
func (p *plantedCover) result() *inference.Result {
	shares := make([]float64, len(p.groups)*p.k)
	for node := range p.groups {
		shares[node*p.k+p.first(node)] = 1
	}
	return &inference.Result{K: p.k, Sides: []inference.Memberships{{Value: shares}}}
}

func (p *plantedCover) first(node int) int {
	if len(p.groups[node]) == 0 {
		return node / 10 % p.k
	}
	return int(p.groups[node][0])
}

func memberSets(members [][]inference.Member) [][]int32 {
	sets := make([][]int32, len(members))
	for node, own := range members {
		for _, m := range own {
			sets[node] = append(sets[node], int32(m.Community))
		}
	}
	return sets
}

func TestMembersFindSecondGroupsAndOutsiders(t *testing.T) {
	for name, draw := range map[string]func(*plantedCover){
		"undirected": func(p *plantedCover) { p.addTies(false, 0.25) },
		"directed":   func(p *plantedCover) { p.addTies(true, 0.12) },
		"three thin layers": func(p *plantedCover) {
			for range 3 {
				p.addTies(false, 0.1)
			}
		},
		"two modes of unequal size": func(p *plantedCover) {
			p.data.Modes = &model.Modes{First: 150}
			p.addTies(false, 0.7)
		},
		"busy and quiet nodes": func(p *plantedCover) {
			activity := func(node int) float64 { return []float64{0.6, 1, 1.7}[node%3] }
			p.addLayer(model.Layer{Distribution: model.Bernoulli}, func(from, to int, shared float64) float64 {
				return p.tie((0.01 + 0.3*shared) * activity(from) * activity(to))
			})
		},
		"every pair has a value": func(p *plantedCover) {
			p.addLayer(model.Layer{Distribution: model.Gaussian}, func(_, _ int, shared float64) float64 {
				return 50 + shared + p.rng.NormFloat64()
			})
		},
		"beside a layer of weight 0": func(p *plantedCover) {
			p.addTies(false, 0.25)
			muted := model.Layer{Distribution: model.Bernoulli, Weight: model.Weight{Given: true}}
			p.addLayer(muted, func(from, to int, _ float64) float64 { return float64((from + to) % 2) })
		},
	} {
		p := newPlantedCover(400, 6)
		draw(p)
		score := agreement.OverlappingNMI(memberSets(inference.Members(p.data, p.result())), p.groups)
		t.Logf("%s: %.2f", name, score)
		if score < 0.9 {
			t.Errorf("%s: the overlapping NMI is %.2f", name, score)
		}
	}
}

func TestGroupsThatAvoidEachOtherKeepTheirMembers(t *testing.T) {
	p := newPlantedCover(150, 3)
	for node := range p.groups {
		p.groups[node] = []int32{int32(node % 3)}
	}
	p.addLayer(model.Layer{Distribution: model.Bernoulli}, func(_, _ int, shared float64) float64 {
		return p.tie(0.2 - 0.19*shared)
	})
	if got := memberSets(inference.Members(p.data, p.result())); !slices.EqualFunc(got, p.groups, slices.Equal) {
		t.Errorf("got %v", got)
	}
}

func TestTiesToHubsMakeNoHub(t *testing.T) {
	// The first 20 nodes are tied to a fifth of all others, and more closely to each other.
	const hubs = 20
	p := newPlantedCover(420, 9)
	for node := range p.groups {
		p.groups[node] = []int32{int32(1 + node%8)}
		if node < hubs {
			p.groups[node][0] = 0
		}
	}
	p.addLayer(model.Layer{Distribution: model.Bernoulli}, func(from, to int, shared float64) float64 {
		activity := math.Exp(float64(from%5+to%5-4) / 3)
		if from < hubs {
			return p.tie(activity * (0.2 + 0.6*shared))
		}
		return p.tie(activity * (0.005 + 0.25*shared))
	})
	members := 0
	for _, own := range memberSets(inference.Members(p.data, p.result())) {
		if slices.Contains(own, 0) {
			members++
		}
	}
	if members > 2*hubs {
		t.Errorf("the community of %d hubs has %d members", hubs, members)
	}
}

func TestWithoutTiesTheSharesDecide(t *testing.T) {
	data := &model.Dataset{
		Nodes:      []string{"pure", "nearly pure", "between two", "spread over all", "unknown"},
		Attributes: []model.Attribute{{Distribution: model.Gaussian, Values: []float64{1, 2, 3, 4, math.NaN()}}},
	}
	result := &inference.Result{K: 3, Sides: []inference.Memberships{{Value: []float64{
		1, 0, 0,
		0.1, 0.8, 0.1,
		0.5, 0, 0.5,
		0.3, 0.4, 0.3,
		0.9, 0.1, 0,
	}}}}
	// The average member of the first community has the share 0.75.
	want := [][]inference.Member{
		{{Community: 0, Strength: 1 / 0.75}},
		{{Community: 1, Strength: 1}},
		{{Community: 2, Strength: 1}, {Community: 0, Strength: 0.5 / 0.75}},
		nil,
		nil,
	}
	alike := func(a, b inference.Member) bool {
		return a.Community == b.Community && math.Abs(a.Strength-b.Strength) < 1e-12
	}
	for node, got := range inference.Members(data, result) {
		if !slices.EqualFunc(got, want[node], alike) {
			t.Errorf("%s: got %v, want %v", data.Nodes[node], got, want[node])
		}
	}
}

// addWords gives each node eight of 60 words: from its first group's ten with this chance, or else from all.
func (p *plantedCover) addWords(telling float64) {
	features := &model.Features{Names: make([]string, 60), Weight: model.Weight{Given: true, Value: 1}}
	for node := range p.groups {
		var counts [60]float64
		for range 8 {
			word := p.rng.IntN(60)
			if p.rng.Float64() < telling {
				word = 10*p.first(node) + word%10
			}
			counts[word]++
		}
		for word, count := range counts {
			if count > 0 {
				features.Entries.From = append(features.Entries.From, int32(node))
				features.Entries.To = append(features.Entries.To, int32(word))
				features.Counts = append(features.Counts, count)
			}
		}
	}
	p.data.Features = features
}

func TestFeaturesPlaceANodeThatTiesDoNot(t *testing.T) {
	for _, c := range []struct {
		name        string
		telling     float64
		least, most int // of the 40 nodes that have stray ties only
	}{{"telling words", 0.8, 36, 40}, {"noise", 0, 0, 2}} {
		p := newPlantedCover(400, 6)
		p.addTies(false, 0.25)
		p.addWords(c.telling)
		placed := 0
		for node, own := range inference.Members(p.data, p.result()) {
			if len(p.groups[node]) == 0 && len(own) > 0 {
				placed++
			}
		}
		if placed < c.least || placed > c.most {
			t.Errorf("%s: %d nodes are placed", c.name, placed)
		}
	}
}

func TestInfluencesMatchTheInformationPlanted(t *testing.T) {
	const nodes, k = 400, 4
	p := newPlantedCover(nodes, k)
	office := model.Attribute{Name: "office", Distribution: model.Categorical, Categories: make([]string, k)}
	age := model.Attribute{Name: "age", Distribution: model.Gaussian}
	luck := model.Attribute{Name: "luck", Distribution: model.Gaussian}
	for node := range p.groups {
		p.groups[node] = []int32{int32(node % k)}
		office.Values = append(office.Values, float64(node%k))
		age.Values = append(age.Values, float64(100*(node%2))+p.rng.NormFloat64())
		luck.Values = append(luck.Values, p.rng.NormFloat64())
	}
	office.Weight = model.Weight{Given: true, Value: 10}
	p.data.Attributes = []model.Attribute{office, age, luck}
	p.addLayer(model.Layer{Name: "inside", Distribution: model.Bernoulli}, func(_, _ int, shared float64) float64 {
		return p.tie(0.1 * shared)
	})
	p.addLayer(model.Layer{Name: "random", Distribution: model.Bernoulli}, func(_, _ int, _ float64) float64 {
		return p.tie(0.1)
	})
	p.addLayer(model.Layer{Name: "shifted", Distribution: model.Gaussian}, func(_, _ int, shared float64) float64 {
		return shared + p.rng.NormFloat64()
	})
	p.addWords(0)

	want := map[string]float64{
		"inside":  2 * float64(p.data.Layers[0].Ties()) / nodes, // each tie tells one community of four
		"shifted": (nodes - 1) / 4.0 * math.Log2(1+0.25*0.75),   // a quarter of the pairs are 1 higher
		"office":  2, "age": 1, "random": 0, "luck": 0, "features": 0,
	}
	total := want["inside"] + want["shifted"] + 10*want["office"] + want["age"]
	influences := inference.Influences(p.data, p.result(), model.DefaultOptions())
	for _, got := range influences {
		if bits := want[got.Column]; math.Abs(got.Bits-bits) > 0.02+0.12*bits {
			t.Errorf("%s tells %.3f bits, not %.3f", got.Column, got.Bits, bits)
		}
	}
	if got := influences[3]; len(influences) != len(want) || math.Abs(got.Share-20/total) > 0.02 {
		t.Errorf("of %d columns, the weighted one is %+v", len(influences), got)
	}
}

// The time should follow the ties, and hardly depend on K.
func BenchmarkMembers(b *testing.B) {
	for _, k := range []int{10, 100} {
		planted := synthetic.Sparse(100_000, k, 10, 1)
		result := &inference.Result{K: k, Sides: []inference.Memberships{{Value: planted.Out}}}
		b.Run(fmt.Sprint("K=", k), func(b *testing.B) {
			for b.Loop() {
				inference.Members(planted.Data, result)
			}
		})
	}
}
