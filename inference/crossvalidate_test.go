package inference_test

import (
	"bytes"
	"io"
	"math"
	"reflect"
	"slices"
	"testing"

	"piham/inference"
	"piham/internal/study/synthetic"
	"piham/model"
)

func TestHeldOutValuesReachNothingInTheFit(t *testing.T) {
	const n, fold, folds, seed = 40, 2, 5, 1
	data, changed := synthetic.Heterogeneous(n, 3, 1).Data, synthetic.Heterogeneous(n, 3, 1).Data
	training := data.Without(fold, folds, seed)
	for i := range changed.Layers {
		l := &changed.Layers[i]
		l.Listed, l.Values = model.Pairs{}, nil
		for pair := range n * n {
			value, _ := data.Layers[i].Value(pair/n, pair%n)
			if training.Layers[i].HeldOut(pair/n, pair%n) {
				value = float64(1+99*i) * float64(pair%2)
			}
			if value != 0 {
				l.Listed.From, l.Listed.To, l.Values = append(l.Listed.From, int32(pair/n)), append(l.Listed.To, int32(pair%n)), append(l.Values, value)
			}
		}
	}
	for i, a := range training.Attributes {
		for node, value := range a.Values {
			if math.IsNaN(value) {
				changed.Attributes[i].Values[node] = float64(1 + 99*i)
			}
		}
	}
	// The climbs inside ScoreFold are the same step for step, while the scores differ.
	climb := func(d *model.Dataset) (trace []float64, scores []inference.Score) {
		scores, err := inference.ScoreFold(t.Context(), d, 3, fewRestarts(2), fold, folds, inference.Control{
			Report: func(p inference.Progress) { trace = append(trace, p.LogPosterior) },
		})
		if err != nil {
			t.Fatal(err)
		}
		return trace, scores
	}
	trace, scores := climb(data)
	if other, otherScores := climb(changed); !slices.Equal(trace, other) || reflect.DeepEqual(scores, otherScores) {
		t.Error("held-out values changed the climb, or did not change the scores")
	}
	for index := range 2 {
		one, _ := mustProblem(t, training, 3, fewRestarts(2)).Restart(t.Context(), index, inference.Control{})
		other, _ := mustProblem(t, changed.Without(fold, folds, seed), 3, fewRestarts(2)).Restart(t.Context(), index, inference.Control{})
		if len(one.Theta) == 0 || !slices.Equal(one.Theta, other.Theta) {
			t.Errorf("held-out values changed the parameters of restart %d", index)
		}
	}
}

func TestCrossValidationFindsThePlantedKAndBeatsTheBaselines(t *testing.T) {
	data := synthetic.Heterogeneous(75, 3, 2).Data
	s, _, err := inference.CrossValidate(t.Context(), data, []int{4, 1, 2, 3}, 5, fewRestarts(1), 2)
	if err != nil {
		t.Fatal(err)
	}
	if s.Recommended != 3 {
		t.Fatalf("K = %d is recommended: %+v", s.Recommended, s)
	}
	chosen := s.Candidates[2]
	if len(chosen.Columns) != 7 {
		t.Errorf("%d metrics, want one per column and the AUC of the counts", len(chosen.Columns))
	}
	for _, c := range append(chosen.Columns, chosen.LogDensity) {
		if lowerIsBetter := c.Metric == model.MAE || c.Metric == model.RMSE; c.Mean < c.Baseline != lowerIsBetter {
			t.Errorf("%s of %q is %v beside the baseline %v", c.Metric, c.Column, c.Mean, c.Baseline)
		}
	}
}

func TestAResumedFoldEndsWithTheSameScores(t *testing.T) {
	data := synthetic.Heterogeneous(30, 2, 1).Data
	var state bytes.Buffer
	want, err := inference.ScoreFold(t.Context(), data, 3, fewRestarts(3), 0, 5, inference.Control{Offer: func(write func(io.Writer) error) {
		if state.Len() == 0 && write(&state) != nil {
			t.Error("the state cannot be written")
		}
	}})
	if err != nil || state.Len() == 0 {
		t.Fatal("no state was offered:", err)
	}
	if got, err := inference.ScoreFold(t.Context(), data, 3, fewRestarts(3), 0, 5, inference.Control{Resume: &state}); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v (%v), unbroken %v", got, err, want)
	}
}

func TestSelectTakesTheSmallestKWithinOneStandardError(t *testing.T) {
	var scores []inference.Score
	for k, folds := range map[int][]float64{
		2: {-11.2, -21.3}, // always behind, though by far less than the folds differ
		3: {-10.9, -21.3}, // differences 0.1 and -0.3: mean -0.1, error 0.2
		4: {-11, -21},
		5: {-1}, // not complete
	} {
		for fold, value := range folds {
			scores = append(scores, inference.Score{K: k, Fold: fold, Metric: model.LogDensity, Value: value})
		}
	}
	s := inference.Select(scores, 2)
	if s.Best != 4 || s.Recommended != 3 || s.AtEdge || math.Abs(s.Candidates[1].Error-0.2) > 1e-9 {
		t.Errorf("got %+v", s)
	}
	if s = inference.Select(slices.DeleteFunc(scores, func(s inference.Score) bool { return s.K == 5 }), 2); !s.AtEdge {
		t.Error("the best K is the largest, and that is not reported")
	}
}

func TestCoarseToFine(t *testing.T) {
	if got := inference.CoarseToFine([]int{9, 1, 2, 3, 4, 5, 6, 7, 8, 8}); !slices.Equal(got, []int{1, 9, 5, 3, 7, 2, 4, 6, 8}) {
		t.Error(got)
	}
}
