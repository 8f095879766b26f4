package synthetic

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"piham/model"
)

const villageK = 6

// Village draws an imaginary village in the shape of the one that the paper
// studies: 419 people, six directed binary layers with about as many ties as
// its table lists, homes with coordinates in metres, a caste of 14 categories,
// a religion of 3, and years of education. Three of its six communities are
// hamlets set apart by caste; the other three share the largest caste and the
// middle of the village, and differ in how close-knit and how educated they are.
func Village(seed uint64) *Planted {
	rng := rand.New(rand.NewPCG(seed, villageStream))
	p := newPlanted("p", 419, villageK)
	home := p.settle(rng, []int{95, 80, 70, 66, 58, 50}, 0.3, []int{1, 2, 0, 5, 3, 4})
	p.Data.Coordinates = villageHomes(rng, home)
	addVillageLayers(rng, p)
	addVillageAttributes(rng, p)
	return p
}

// villageHomes scatters each node around the centre of its community's quarter.
func villageHomes(rng *rand.Rand, home []int) *model.Coordinates {
	quarters := [villageK]struct{ x, y, radius float64 }{
		{0, 0, 55}, {110, 70, 60}, {40, -90, 70}, {-330, 190, 45}, {390, -170, 40}, {-210, -220, 50},
	}
	homes := &model.Coordinates{XName: "x", YName: "y"}
	for _, c := range home {
		homes.X = append(homes.X, round(normal(rng, quarters[c].x, quarters[c].radius), 0))
		homes.Y = append(homes.Y, round(normal(rng, quarters[c].y, quarters[c].radius), 0))
	}
	return homes
}

func addVillageLayers(rng *rand.Rand, p *Planted) {
	knit := []float64{
		1.0, .06, .06, .01, .01, .01,
		.06, 0.7, .10, .01, .02, .01,
		.06, .10, 0.8, .02, .02, .03,
		.01, .01, .02, 1.4, .01, .04,
		.01, .02, .02, .01, 1.6, .01,
		.01, .01, .03, .04, .01, 1.5,
	}
	// For work and money, everyone also turns to the educated third community.
	outward := slices.Clone(knit)
	for c := range villageK {
		outward[c*villageK+2] += 0.6
	}
	pool := p.newPool(rng, 0.45)
	for _, layer := range []struct {
		name    string
		ties    float64
		pattern []float64
	}{
		{"important_matters", 880, knit}, {"finding_a_job", 437, outward}, {"physical_help", 758, knit},
		{"borrowing_items", 876, knit}, {"money", 386, outward}, {"conversation", 824, knit},
	} {
		const lost = 1.03 // to repeats and self-pairs
		pool.addLayer(directedLayer(layer.name, model.Bernoulli), pool.scaled(layer.pattern, lost*layer.ties))
	}
}

func addVillageAttributes(rng *rand.Rand, p *Planted) {
	castes := make([]string, 14)
	for z := range castes {
		castes[z] = fmt.Sprintf("caste %c", 'A'+z)
	}
	p.addCategorical(rng, "caste", castes, []float64{
		.94, .00, .00, .00, .00, .02, .02, .02, .00, .00, .00, .00, .00, .00,
		.88, .00, .00, .00, .00, .00, .02, .02, .04, .04, .00, .00, .00, .00,
		.78, .00, .00, .00, .00, .04, .00, .00, .02, .00, .06, .05, .05, .00,
		.00, .92, .00, .00, .00, .03, .00, .00, .00, .00, .00, .00, .00, .05,
		.00, .00, .96, .00, .00, .00, .04, .00, .00, .00, .00, .00, .00, .00,
		.00, .00, .00, .50, .42, .00, .00, .00, .00, .03, .00, .00, .00, .05,
	})
	p.addCategorical(rng, "religion", []string{"faith A", "faith B", "faith C"}, []float64{
		.97, .02, .01,
		.92, .04, .04,
		.88, .06, .06,
		.99, .01, .00,
		.15, .60, .25,
		.98, .01, .01,
	})
	years := []float64{3, 5, 12, 5, 4, 6}
	p.addAttribute(rng, model.Attribute{Name: "education", Distribution: model.Poisson}, years, 0)
}
