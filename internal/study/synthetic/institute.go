package synthetic

import (
	"math/rand/v2"

	"piham/model"
)

// Institute draws an imaginary research institute of 120 people, small enough
// to fit at once. Its four communities are two laboratories, the analysts whom
// both ask for advice, and the office that writes to everyone. A quarter of the
// people stand between two of them, and a few cells are blank.
func Institute(seed uint64) *Planted {
	const k = 4
	rng := rand.New(rand.NewPCG(seed, instituteStream))
	p := newPlanted("p", 120, k)
	p.settle(rng, []int{42, 34, 26, 18}, 0.25, []int{2, 2, 1, 0})

	pool := p.newPool(rng, 0.35)
	pool.addLayer(directedLayer("advice", model.Bernoulli), []float64{
		.20, .01, .12, .02,
		.01, .22, .16, .02,
		.01, .01, .30, .01,
		.01, .01, .02, .30,
	})
	pool.addLayer(directedLayer("friendship", model.Bernoulli), []float64{
		.18, .03, .01, .01,
		.03, .24, .02, .01,
		.01, .02, .28, .01,
		.01, .01, .01, .45,
	})
	pool.addLayer(directedLayer("emails", model.Poisson), []float64{
		.35, .01, .06, .10,
		.01, .45, .10, .10,
		.06, .10, .70, .08,
		.35, .35, .30, 1.5,
	})

	p.addCategorical(rng, "training", []string{"administration", "biology", "chemistry", "statistics"}, []float64{
		.01, .84, .12, .03,
		.01, .14, .80, .05,
		.02, .08, .05, .85,
		.85, .07, .05, .03,
	})
	p.addCategorical(rng, "building", []string{"north", "south"}, []float64{
		.92, .08,
		.08, .92,
		.45, .55,
		.85, .15,
	})
	p.addAttribute(rng, model.Attribute{Name: "age", Distribution: model.Gaussian}, []float64{36, 42, 33, 50}, 5)
	p.addAttribute(rng, model.Attribute{Name: "papers", Distribution: model.Poisson}, []float64{3, 4, 6, 0.3}, 0)

	age := p.Data.Attributes[2].Values
	for i := range age {
		age[i] = round(age[i], 1)
	}
	for _, attribute := range []int{0, 2} {
		for _, i := range rng.Perm(len(age))[:5] {
			p.Data.Attributes[attribute].Values[i] = blank
		}
	}
	return p
}
