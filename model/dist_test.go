package model

import (
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

func TestForecastsMatchKnownDistributions(t *testing.T) {
	type known interface {
		LogProb(float64) float64
		Mean() float64
		Variance() float64
	}
	for name, c := range map[string]struct {
		forecast Forecast
		want     known
		value    float64
	}{
		"Bernoulli":   {Forecast{&column{family: families[Bernoulli], unit: 1}, 0.3, 1}, distuv.Bernoulli{P: 0.3}, 1},
		"binary rate": {Forecast{&column{family: binaryRate, unit: 1}, math.Ln2 * 2, 1}, distuv.Bernoulli{P: 0.75}, 0},
		"Poisson":     {Forecast{&column{family: families[Poisson], unit: 1}, 2.5, 1}, distuv.Poisson{Lambda: 2.5}, 4},
		"Gaussian":    {Forecast{&column{family: families[Gaussian], shift: 10, unit: 2}, 1, 1.5}, distuv.Normal{Mu: 12, Sigma: 3}, 7},
		"log-normal":  {Forecast{&column{family: families[LogNormal], shift: 1, unit: 0.5}, 2, 0.6}, distuv.LogNormal{Mu: 2, Sigma: 0.3}, 9},
		"exponential": {Forecast{&column{family: families[Exponential], unit: 1}, 4, 1}, distuv.Exponential{Rate: 0.25}, 3},
		// With a dispersion of 1 it is geometric.
		"negative binomial": {Forecast{&column{family: families[NegativeBinomial], unit: 1}, 3, 1}, geometric(0.25), 5},
	} {
		f := c.forecast
		if !near(f.LogDensity(c.value), c.want.LogProb(c.value), 1e-12) || !near(f.Mean(), c.want.Mean(), 1e-12) || !near(f.Variance(), c.want.Variance(), 1e-12) {
			t.Errorf("%s: log-density %v, mean %v, variance %v; want %v, %v, %v", name,
				f.LogDensity(c.value), f.Mean(), f.Variance(), c.want.LogProb(c.value), c.want.Mean(), c.want.Variance())
		}
		rng, draws := rand.New(rand.NewPCG(1, 2)), make([]float64, 40_000)
		for i := range draws {
			draws[i] = f.Draw(rng)
		}
		if mean, variance := stat.MeanVariance(draws, nil); !near(mean, c.want.Mean(), 0.015) || !near(variance, c.want.Variance(), 0.05) {
			t.Errorf("%s: the draws have mean %v and variance %v; want %v and %v", name, mean, variance, c.want.Mean(), c.want.Variance())
		}
	}
}

// geometric counts the failures before a success of that probability.
type geometric float64

func (p geometric) LogProb(y float64) float64 {
	return y*math.Log1p(-float64(p)) + math.Log(float64(p))
}
func (p geometric) Mean() float64     { return float64((1 - p) / p) }
func (p geometric) Variance() float64 { return float64((1 - p) / p / p) }

func TestParseDistribution(t *testing.T) {
	if d, err := ParseDistribution("Log-Normal"); d != LogNormal || err != nil {
		t.Errorf("got %q, %v", d, err)
	}
	if _, err := ParseDistribution("poison"); err == nil || !strings.Contains(err.Error(), "poisson") {
		t.Errorf("the error %v does not name the choices", err)
	}
}

// The worked example takes part in every test of the derivatives, which go through all distributions.
func TestTheManualShowsTheWorkedExample(t *testing.T) {
	code, err := os.ReadFile("dist_exponential_test.go")
	if err != nil {
		t.Fatal(err)
	}
	manual, err := os.ReadFile("../docs/distributions.md")
	if err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(string(manual), string(code)) {
		t.Error("docs/distributions.md does not show dist_exponential_test.go as it stands")
	}
}
