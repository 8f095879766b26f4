package inference_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"piham/inference"
	"piham/internal/study/synthetic"
	"piham/model"
)

// A summarised is a finished fit with all that led to it.
type summarised struct {
	*inference.Problem
	restarts []inference.Restart
	result   *inference.Result
}

func summariseFit(t testing.TB, data *model.Dataset, k int, settings inference.Settings) summarised {
	t.Helper()
	p, err := inference.NewProblem(data, k, settings)
	if err != nil {
		t.Fatal(err)
	}
	s := summarised{Problem: p, restarts: make([]inference.Restart, settings.Restarts)}
	for i := range s.restarts {
		if s.restarts[i], err = p.Restart(t.Context(), i, inference.Control{}); err != nil {
			t.Fatal(err)
		}
	}
	s.result = s.of(t, s.restarts...)
	return s
}

func (s summarised) of(t testing.TB, restarts ...inference.Restart) *inference.Result {
	t.Helper()
	result, err := s.Summarise(t.Context(), restarts, inference.Control{})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// variant returns the optimum, changed by edit, as a restart of its own.
func (s summarised) variant(index int, logPosterior float64, edit func(theta []float64)) inference.Restart {
	theta := slices.Clone(s.result.Optimum)
	if edit != nil {
		edit(theta)
	}
	return inference.Restart{Outcome: inference.Outcome{Index: index, LogPosterior: logPosterior, Stop: inference.Converged}, Theta: theta}
}

func withRestarts(settings inference.Settings, restarts int) inference.Settings {
	settings.Restarts = restarts
	return settings
}

func wantClose(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got-want) <= share*math.Abs(want)+1e-9) {
		t.Errorf("%s is %.6g, want %.6g", what, got, want)
	}
}

func wantWarning(t *testing.T, r *inference.Result, words string, want bool) {
	t.Helper()
	if got := strings.Contains(strings.Join(r.Warnings, "\n"), words); got != want {
		t.Errorf("%q among the warnings: %v, want %v; they are %q", words, got, want, r.Warnings)
	}
}

// wantIntervals checks that every interval is finite and in order.
func wantIntervals(t *testing.T, r *inference.Result) {
	t.Helper()
	for _, side := range r.Sides {
		for cell := range side.Value {
			if !(0 <= side.Low[cell] && side.Low[cell] <= side.High[cell] && side.High[cell] <= 1) {
				t.Fatalf("membership %d: %v to %v", cell, side.Low[cell], side.High[cell])
			}
		}
		if sum := floats.Sum(slices.Concat(side.Alpha, side.AlphaPaper, side.SD, side.Overlap, side.BarycenterVariance)); sum-sum != 0 {
			t.Fatalf("the summaries sum to %v", sum)
		}
	}
	for _, e := range slices.Concat(slices.Concat(r.Affinities...), slices.Concat(r.Effects...)) {
		if !(e.Low <= e.High) || math.IsInf(e.High-e.Low, 0) {
			t.Fatalf("estimate %+v", e)
		}
	}
}

func TestLaplaceEqualsTheInverseOfANumericalHessian(t *testing.T) {
	const k = 3
	s := summariseFit(t, synthetic.Heterogeneous(12, k, 1).Data, k, withRestarts(withLangevin(false), 2))
	r, layout := s.result, s.Model().Layout()
	evaluator := s.Model().Evaluator(1)
	defer evaluator.Close()
	covariance := mat.NewDense(layout.Size, layout.Size, nil)
	fd.Jacobian(covariance, func(gradient, theta []float64) { evaluator.LogPosterior(theta, gradient) }, r.Optimum, &fd.JacobianSettings{Formula: fd.Central})
	if err := covariance.Inverse(covariance); err != nil {
		t.Fatal(err)
	}
	covariance.Scale(-1, covariance)
	whole, err := s.Covariance(t.Context(), r, 2)
	if err != nil || r.Source != inference.Laplace || !floats.EqualApprox(whole, covariance.RawMatrix().Data, 1e-3) {
		t.Fatalf("source %q, error %v, or another covariance", r.Source, err)
	}
	varianceOf := func(start int, weights ...float64) float64 {
		w := mat.NewVecDense(len(weights), weights)
		return mat.Inner(w, covariance.Slice(start, start+w.Len(), start, start+w.Len()), w)
	}
	for side, m := range r.Sides {
		for cell := range m.Value {
			start, c := layout.Membership(model.Side(side), cell/k), cell%k
			centring, inverses := []float64{-1.0 / k, -1.0 / k, -1.0 / k}, 0.0
			centring[c]++
			for _, mu := range r.Optimum[start:][:k] {
				inverses += math.Exp(-mu)
			}
			top := 1 - 2.0/k + math.Exp(m.Mu[cell])*inverses/(k*k)
			wantClose(t, "alpha", m.Alpha[cell], top/varianceOf(start, centring...), 1e-3)
			wantClose(t, "the paper's alpha", m.AlphaPaper[cell], top/varianceOf(start+c, 1), 1e-3)
		}
	}
	wantClose(t, "the sd of a cell of W", r.Affinities[1][2*k+1].SD, math.Sqrt(varianceOf(layout.Affinity(1, 2, 1), 1)), 1e-3)

	// A category's interval holds that of its logit, linearised at the optimum, and is stretched on one side at most.
	logit := func(p float64) float64 { return math.Log(p / (1 - p)) }
	row, shares := layout.Effect(0, 1, 0), make([]float64, 4)
	slope := fd.Gradient(nil, func(raw []float64) float64 {
		s.Model().EffectValues(shares, 0, raw)
		return logit(shares[2])
	}, r.Optimum[row:][:4], nil)
	category := r.Effects[0][1*4+2]
	reach := 1.64485 * math.Sqrt(varianceOf(row, slope...))
	wantClose(t, "a category's reach", min(logit(category.High)-logit(category.Value), logit(category.Value)-logit(category.Low)), reach, 0.1)
}

func TestSummariseTakesTheBestRestartAndNumbersBySize(t *testing.T) {
	s := summariseFit(t, synthetic.Institute(1).Data, 4, withLangevin(false))
	layout := s.Model().Layout()
	if r := s.result; r.Good != 1 || !math.IsNaN(r.Stability[0]) || r.Sides[0].Agreement != nil {
		t.Errorf("one restart has %d good ones and the stability %v", r.Good, r.Stability)
	}
	shuffle := func(theta []float64) { layout.Permute(theta, s.result.Optimum, []int{2, 0, 3, 1}) }
	const moved = 7
	move := func(theta []float64) { floats.Scale(-1, theta[layout.Membership(model.Out, moved):][:4]) }
	r := s.of(t,
		s.variant(3, -100, nil), s.variant(5, -1e6, func(theta []float64) { clear(theta) }), s.variant(2, -100, shuffle),
		inference.Restart{Outcome: inference.Outcome{Index: 0, Stop: inference.Diverged}}, s.variant(4, -105, move), s.variant(1, -100.01, shuffle),
	)
	if r.Best != 2 || r.LogPosterior != -100 || r.Agreeing != 3 || r.Good != 4 || !slices.Equal(r.Optimum, s.result.Optimum) {
		t.Errorf("best %d at %v; %d agreeing, %d good", r.Best, r.LogPosterior, r.Agreeing, r.Good)
	}
	sizes := make([]float64, 4)
	for cell := range r.Sides[0].Value {
		sizes[cell%4] -= r.Sides[0].Value[cell] + r.Sides[1].Value[cell]
	}
	if !slices.IsSorted(sizes) {
		t.Errorf("the communities are not numbered by size: %v", sizes)
	}
	for node, share := range r.Sides[0].Agreement {
		if want := map[bool]float64{false: 1, true: 0.75}[node == moved]; share != want {
			t.Errorf("node %d has the agreement %v, want %v", node, share, want)
		}
	}
	if least := floats.Min(r.Stability); least < 0.98 || least == 1 {
		t.Errorf("one moved node gives the stability %v", r.Stability)
	}
	wantWarning(t, r, "1 of 6 restarts", true)
	wantWarning(t, s.result, "ommunit", false)
}

func TestSummariseRefusesWhatItCannotUse(t *testing.T) {
	s := summariseFit(t, synthetic.Heterogeneous(12, 2, 1).Data, 2, withRestarts(inference.PaperSettings(), 1))
	for words, restarts := range map[string][]inference.Restart{
		"has finished": nil,
		"finite":       {{Outcome: inference.Outcome{Stop: inference.Diverged}}},
		"another fit":  {{Theta: []float64{1}}},
	} {
		if _, err := s.Summarise(t.Context(), restarts, inference.Control{}); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("got %v, want an error with %q", err, words)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := s.Summarise(ctx, s.restarts, inference.Control{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}

func TestOneAndTwoCommunitiesAndTheOptimumAlone(t *testing.T) {
	data, settings := synthetic.Heterogeneous(20, 2, 1).Data, withRestarts(withLangevin(false), 2)
	one := summariseFit(t, data, 1, settings).result
	wantIntervals(t, one)
	if m := one.Sides[0]; m.Value[3] != 1 || m.Low[3] != 1 || m.Alpha != nil || m.Overlap != nil {
		t.Errorf("K = 1 gives %v from %v, with alpha %v", m.Value[3], m.Low[3], m.Alpha)
	}
	two := summariseFit(t, data, 2, settings).result
	wantIntervals(t, two)
	m := two.Sides[1]
	for node := range data.Nodes {
		gap, sd := math.Abs(m.Mu[2*node]-m.Mu[2*node+1]), m.CentredSD[2*node]
		if want := math.Erfc(gap / (2 * sd) / math.Sqrt2); !(math.Abs(m.Overlap[node]-want) < 1e-6) {
			t.Errorf("overlap %v, want %v", m.Overlap[node], want)
		}
		wantClose(t, "the barycenter's variance", m.BarycenterVariance[node], sd*sd+gap*gap/4, 1e-9)
	}
	settings.MapOnly = true
	bare := summariseFit(t, data, 2, settings).result
	if bare.Source != inference.NoIntervals || bare.Sides[0].Low != nil || !math.IsNaN(bare.Affinities[0][0].SD) || !slices.Equal(bare.Sides[1].Mu, m.Mu) {
		t.Errorf("the optimum alone has the source %q and the estimate %+v", bare.Source, bare.Affinities[0][0])
	}
}

func TestASaddleIsReportedAndHasFiniteIntervals(t *testing.T) {
	s := summariseFit(t, synthetic.Institute(1).Data, 3, withLangevin(false))
	r := s.of(t, s.variant(0, 0, func(theta []float64) { clear(theta[:s.Model().Layout().Globals]) }))
	wantIntervals(t, r)
	wantWarning(t, r, "not positive definite", true)
	wantWarning(t, r, "Communities 1, 2 and 3 are duplicates", true)
	wantWarning(t, s.result, "not positive definite", false)
	if whole, err := s.Covariance(t.Context(), r, 1); r.Source != inference.PerNodeLaplace || whole != nil || err != nil {
		t.Errorf("source %q, %d covariances, error %v", r.Source, len(whole), err)
	}
}

func TestWarningsNameEmptyAndUnstableCommunitiesAndUnknownNodes(t *testing.T) {
	data := synthetic.Homogeneous(90, 3, 20, 1).Data
	data.Nodes, data.Attributes = append(data.Nodes, "alone", "apart"), nil
	s := summariseFit(t, data, 3, withLangevin(false))
	wantWarning(t, s.result, "2 nodes have no ties and no attributes", true)
	layout := s.Model().Layout()
	drain := func(theta []float64) {
		for at := 0; at < layout.Globals; at += layout.SideSize {
			theta[at+1] = -20
		}
	}
	wantWarning(t, s.of(t, s.variant(0, 0, drain)), "Community 3 is empty", true)
	wantWarning(t, s.of(t, s.variant(0, 0, nil), s.variant(1, -1, drain)), "Community 2 is unstable", true)
}

func TestSummariesDoNotDependOnThreads(t *testing.T) {
	for source, nodes := range map[inference.Source]int{
		inference.Sampled: 40, inference.Laplace: 100, inference.PerNodeLaplace: 600,
	} {
		s := summariseFit(t, synthetic.Sparse(nodes, 2, 12, 1).Data, 2, withRestarts(withLangevin(source == inference.Sampled), 2))
		wantIntervals(t, s.result)
		r, err := s.Summarise(t.Context(), s.restarts, inference.Control{Threads: 3})
		if err != nil {
			t.Fatal(err)
		}
		r.Sampling, s.result.Sampling = nil, nil // a pointer prints as its address
		if r.Source != source || fmt.Sprint(*r) != fmt.Sprint(*s.result) {
			t.Errorf("%s: three threads give another result than one", source)
		}
	}
}

// With one community and a flat prior, H is the logarithm of a Gamma(Σx, n), whose mean lies 1/(2Σx) below its mode.
func TestIntervalsStretchTowardsTheMeanOfASkewedPosterior(t *testing.T) {
	data := &model.Dataset{
		Nodes:      []string{"a", "b", "c"},
		Attributes: []model.Attribute{{Name: "x", Distribution: model.Poisson, Values: []float64{1, 3, 5}}},
	}
	settings := withRestarts(inference.PaperSettings(), 1)
	settings.Model.AffinitySD = 100
	h := summariseFit(t, data, 1, settings).result.Effects[0][0]
	wantClose(t, "the lower bound", h.Low, 3*math.Exp(-1.64485/3-1.0/18), 2e-3)
	wantClose(t, "the upper bound", h.High, 3*math.Exp(1.64485/3), 2e-3)
}
