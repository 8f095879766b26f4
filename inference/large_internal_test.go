package inference

import (
	"bytes"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"piham/inference/internal/dense/locality"
	"piham/model"
)

// interleavedGroups draws a network whose node i lies in group i mod k, and has its ties there.
func interleavedGroups(nodes, k int) *model.Dataset {
	rng, data := rand.New(rand.NewPCG(1, 2)), unconnected(nodes, model.Bernoulli)
	l := &data.Layers[0]
	for from := range nodes {
		data.Nodes[from] = strconv.Itoa(from)
		for to := from%k + k*rng.IntN(50); to < nodes; to += k * (1 + rng.IntN(100)) {
			l.Listed.From, l.Listed.To = append(l.Listed.From, int32(from)), append(l.Listed.To, int32(to))
			l.Values = append(l.Values, 1)
		}
	}
	return data
}

// A network just large enough to be renumbered, and to be cut into many pieces.
func TestALargeRestartIgnoresThreadsAndResumes(t *testing.T) {
	p, err := NewProblem(interleavedGroups(5000, 10), 10, DefaultSettings())
	if err != nil {
		t.Fatal(err)
	}
	if p.model.Layout().Globals <= locality.CachedParameters {
		t.Fatal("the network is too small to be renumbered")
	}
	p.tolerance = 0.02
	var state bytes.Buffer
	want, err := p.Restart(t.Context(), 0, Control{Offer: func(write func(io.Writer) error) {
		state.Reset()
		if err := write(&state); err != nil {
			t.Error(err)
		}
	}})
	if err != nil {
		t.Fatal(err)
	}
	value := p.model.Evaluator(1).LogPosterior(want.Theta, make([]float64, len(want.Theta)))
	if math.Abs(value/want.LogPosterior-1) > 1e-12 {
		t.Errorf("under the nodes' own numbers the log-posterior is %v, not %v", value, want.LogPosterior)
	}
	for _, c := range []struct {
		name      string
		state     []byte
		fromStart bool
	}{{"whole", state.Bytes(), false}, {"cut short", state.Bytes()[:state.Len()-1], true}} {
		steps := 0
		got, err := p.Restart(t.Context(), 0, Control{Threads: 3, Resume: bytes.NewReader(c.state), Report: func(Progress) { steps++ }})
		if err != nil || got.Outcome != want.Outcome || !slices.Equal(got.Theta, want.Theta) {
			t.Errorf("from a state that is %s: %+v with error %v, want %+v", c.name, got.Outcome, err, want.Outcome)
		}
		if (steps == want.Steps) != c.fromStart {
			t.Errorf("from a state that is %s: took %d of %d steps", c.name, steps, want.Steps)
		}
	}
}

func unconnected(nodes int, d model.Distribution) *model.Dataset {
	return &model.Dataset{Nodes: make([]string, nodes), Layers: []model.Layer{{Name: "calls", Distribution: d, Directed: true}}}
}

func TestFeasibleSaysWhatToChange(t *testing.T) {
	const gigabyte, large = 1e9, 100_000
	allPairs := func(d model.Distribution) error { return &AllPairsError{Layer: "calls", Distribution: d, Nodes: large} }
	for _, c := range []struct {
		data     *model.Dataset
		settings Settings
		memory   int64
		want     error
	}{
		{unconnected(large, model.Bernoulli), DefaultSettings(), 2 * gigabyte, nil},
		{unconnected(1000, model.NegativeBinomial), DefaultSettings(), gigabyte, nil},
		{unconnected(large, model.NegativeBinomial), DefaultSettings(), math.MaxInt64, allPairs(model.NegativeBinomial)},
		{unconnected(large, model.Bernoulli), PaperSettings(), math.MaxInt64, allPairs(model.Bernoulli)},
		{unconnected(large, model.Bernoulli), DefaultSettings(), gigabyte / 2, &MemoryError{MapOnly: true}},
		{unconnected(large, model.Bernoulli), DefaultSettings(), gigabyte / 5, &MemoryError{MapOnly: true, OneRestart: true, K: 7}},
		{unconnected(large, model.Bernoulli), DefaultSettings(), 1000, &MemoryError{}},
	} {
		err := Feasible(c.data, 10, c.settings, c.memory)
		if memory, ok := errors.AsType[*MemoryError](err); ok && memory.Need > c.memory && memory.Have == c.memory {
			memory.Need, memory.Have = 0, 0
		}
		if !reflect.DeepEqual(err, c.want) {
			t.Errorf("got %#v, want %#v", err, c.want)
		}
	}
}
