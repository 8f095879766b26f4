package optimize

import (
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"piham/model"
)

// twoGroups is the paper's model on counts that are higher within the even and the odd nodes.
func twoGroups(t *testing.T, k int) *model.Model {
	const nodes = 12
	layer := model.Layer{Distribution: model.Poisson, Directed: true}
	for pair := range int32(nodes * nodes) {
		if from, to := pair/nodes, pair%nodes; (from+to)%2 == 0 || pair%7 == 0 {
			layer.Listed.From, layer.Listed.To = append(layer.Listed.From, from), append(layer.Listed.To, to)
			layer.Values = append(layer.Values, float64(1+4*((from+to+1)%2)))
		}
	}
	m, err := model.New(&model.Dataset{Nodes: make([]string, nodes), Layers: []model.Layer{layer}}, k, model.PaperOptions())
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func started(m *model.Model) *Climb {
	rng, theta := rand.New(rand.NewPCG(1, 2)), make([]float64, m.Layout().Size)
	for i := range theta {
		theta[i] = rng.NormFloat64()
	}
	c := &Climb{Model: m, Tolerance: PolishedTolerance(len(theta)), Polish: true}
	c.Start(theta)
	return c
}

var methods = map[string]func(*Climb, context.Context) error{"L-BFGS": (*Climb).LBFGS, "Adam": (*Climb).Adam}

// With one community the posterior of W is y·w − n·exp(w) − w²/2, whose peak bisection finds.
func TestBothMethodsReachAPeakThatIsKnown(t *testing.T) {
	m := twoGroups(t, 1)
	counts, pairs := floats.Sum(m.Data().Layers[0].Values), 144.0
	low, high := -10.0, 10.0
	for range 60 {
		if w := (low + high) / 2; counts-pairs*math.Exp(w)-w > 0 {
			low = w
		} else {
			high = w
		}
	}
	for name, method := range methods {
		c := started(m)
		if err := method(c, t.Context()); err != nil || c.Stop != Converged {
			t.Fatalf("%s: %q, %v", name, c.Stop, err)
		}
		if got := c.Point()[m.Layout().Affinity(0, 0, 0)]; math.Abs(got-low) > 1e-4 {
			t.Errorf("%s: W is %v, want %v", name, got, low)
		}
	}
}

func TestLBFGSNeverFallsAndEndsWhereTheGradientVanishes(t *testing.T) {
	m := twoGroups(t, 2)
	c := started(m)
	if err := c.LBFGS(t.Context()); err != nil {
		t.Fatal(err)
	}
	gradient := make([]float64, m.Layout().Size)
	value := m.Evaluator(1).LogPosterior(c.Point(), gradient)
	if steepest := floats.Norm(gradient, math.Inf(1)); steepest > 1e-2 || math.Abs(value-c.LogPosterior) > 1e-8 {
		t.Errorf("it ends at %v, says %v, and the gradient reaches %v", value, c.LogPosterior, steepest)
	}
	if !slices.IsSorted(c.Trace) {
		t.Error("a step lowered the log-posterior")
	}
}

func TestARestoredClimbEndsWithTheSameDigits(t *testing.T) {
	m := twoGroups(t, 2)
	for name, method := range methods {
		var saved bytes.Buffer
		whole := started(m)
		whole.Offer = func(write func(io.Writer) error) {
			if saved.Len() == 0 && whole.Steps >= 10 && write(&saved) != nil {
				t.Fatal("the state cannot be written")
			}
		}
		resumed := started(m)
		err := errors.Join(method(whole, t.Context()), resumed.Restore(bytes.NewReader(saved.Bytes())))
		if err := errors.Join(err, method(resumed, t.Context())); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if !slices.Equal(resumed.Point(), whole.Point()) || resumed.Steps != whole.Steps {
			t.Errorf("%s: %d steps and other digits, against %d", name, resumed.Steps, whole.Steps)
		}

		other := started(m)
		other.Index = 1
		cut := bytes.NewReader(saved.Bytes()[:saved.Len()-1])
		if other.Restore(bytes.NewReader(saved.Bytes())) == nil || started(m).Restore(cut) == nil {
			t.Errorf("%s: the state of another restart, or one that is cut short, was taken", name)
		}
	}
}

func TestAClimbEndsOnCancellingAndOnNumbersThatAreNotFinite(t *testing.T) {
	m := twoGroups(t, 2)
	for name, method := range methods {
		ctx, cancel := context.WithCancel(t.Context())
		c := started(m)
		c.Report = func(int, float64, float64) { cancel() }
		if err := method(c, ctx); !errors.Is(err, context.Canceled) || c.Steps != 1 {
			t.Errorf("%s: %v after %d steps", name, err, c.Steps)
		}
		c = started(m)
		c.Theta[m.Layout().Affinity(0, 0, 0)] = 1e4
		if err := method(c, t.Context()); !errors.Is(err, ErrNotFinite) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
