package model_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"piham/model"
)

// paperData are full tables, as the paper has them. Nothing in this file computes with the package under test.
type paperData struct {
	ties   [3][paperNodes][paperNodes]float64 // Bernoulli, Poisson and Gaussian
	traits [3][paperNodes]float64             // categorical, Poisson and Gaussian
}

const paperNodes, paperK, paperCategories = 7, 3, 4

func drawPaperData(rng *rand.Rand) (p paperData) {
	for i := range paperNodes {
		for j := range paperNodes {
			p.ties[0][i][j], p.ties[1][i][j], p.ties[2][i][j] = float64(rng.IntN(2)), float64(rng.IntN(4)), rng.NormFloat64()
		}
		p.traits[0][i], p.traits[1][i], p.traits[2][i] = float64(i%paperCategories), float64(rng.IntN(5)), rng.NormFloat64()
	}
	return p
}

func (p *paperData) dataset() *model.Dataset {
	data := &model.Dataset{Nodes: []string{"a", "b", "c", "d", "e", "f", "g"}}
	for l, d := range []model.Distribution{model.Bernoulli, model.Poisson, model.Gaussian} {
		layer := model.Layer{Name: string(d), Distribution: d, Directed: true}
		for pair := range int32(paperNodes * paperNodes) {
			if i, j := pair/paperNodes, pair%paperNodes; p.ties[l][i][j] != 0 {
				layer.Listed.From, layer.Listed.To = append(layer.Listed.From, i), append(layer.Listed.To, j)
				layer.Values = append(layer.Values, p.ties[l][i][j])
			}
		}
		data.Layers = append(data.Layers, layer)
	}
	data.Attributes = []model.Attribute{
		{Distribution: model.Categorical, Values: p.traits[0][:], Categories: []string{"w", "x", "y", "z"}},
		{Distribution: model.Poisson, Values: p.traits[1][:]},
		{Distribution: model.Gaussian, Values: p.traits[2][:]},
	}
	return data
}

func softmaxOf(scores []float64) []float64 {
	shares := make([]float64, len(scores))
	for k, score := range scores {
		shares[k] = math.Exp(score)
	}
	floats.Scale(1/floats.Sum(shares), shares)
	return shares
}

// logPosterior writes out the paper's equations: N(0, 1) priors, the mean softmax(U_i)' g(W) softmax(V_j) for
// every ordered pair, and (softmax(U_i) + softmax(V_i))' g(H) / 2 for an attribute. The layout only says where each stands.
func (p *paperData) logPosterior(l *model.Layout, theta []float64) (total float64) {
	for _, x := range theta {
		total += distuv.UnitNormal.LogProb(x)
	}
	shares := func(side model.Side, node int) []float64 { return softmaxOf(theta[l.Membership(side, node):][:paperK]) }
	for i := range paperNodes {
		u := shares(model.Out, i)
		for j := range paperNodes {
			var chance, rate, mean float64
			for b, v := range shares(model.In, j) {
				for a := range u {
					chance += u[a] * v / (1 + math.Exp(-theta[l.Affinity(0, a, b)]))
					rate += u[a] * v * math.Exp(theta[l.Affinity(1, a, b)])
					mean += u[a] * v * theta[l.Affinity(2, a, b)]
				}
			}
			total += distuv.Bernoulli{P: chance}.LogProb(p.ties[0][i][j]) + distuv.Poisson{Lambda: rate}.LogProb(p.ties[1][i][j]) +
				distuv.Normal{Mu: mean, Sigma: 1}.LogProb(p.ties[2][i][j])
		}
		var chance, rate, mean float64
		for k, v := range shares(model.In, i) {
			both := (u[k] + v) / 2
			chance += both * softmaxOf(theta[l.Effect(0, k, 0):][:paperCategories])[int(p.traits[0][i])]
			rate += both * math.Exp(theta[l.Effect(1, k, 0)])
			mean += both * theta[l.Effect(2, k, 0)]
		}
		total += math.Log(chance) + distuv.Poisson{Lambda: rate}.LogProb(p.traits[1][i]) +
			distuv.Normal{Mu: mean, Sigma: 1}.LogProb(p.traits[2][i])
	}
	return total
}

func TestPaperModelEqualsThePapersEquations(t *testing.T) {
	for seed := range uint64(5) {
		rng := rand.New(rand.NewPCG(seed, 0))
		p := drawPaperData(rng)
		m, err := model.New(p.dataset(), paperK, model.PaperOptions())
		if err != nil {
			t.Fatal(err)
		}
		theta := make([]float64, 2*paperNodes*paperK+3*paperK*paperK+paperK*(paperCategories+2))
		if m.Layout().Size != len(theta) {
			t.Fatalf("%d parameters, want %d", m.Layout().Size, len(theta))
		}
		for i := range theta {
			theta[i] = rng.NormFloat64()
		}
		byHand := func(x []float64) float64 { return p.logPosterior(m.Layout(), x) }
		gradient := make([]float64, len(theta))
		if got, want := m.Evaluator(1).LogPosterior(theta, gradient), byHand(theta); math.Abs(got-want) > 1e-9 {
			t.Errorf("seed %d: the log-posterior is %v, want %v", seed, got, want)
		}
		if want := fd.Gradient(nil, byHand, theta, &fd.Settings{Formula: fd.Central}); !floats.EqualApprox(gradient, want, 1e-6) {
			t.Errorf("seed %d: the gradient is off by %v", seed, floats.Distance(gradient, want, math.Inf(1)))
		}
	}
}
