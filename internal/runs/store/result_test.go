package store

import (
	"math"
	"math/rand/v2"
	"os"
	"reflect"
	"testing"

	"piham/inference"
	"piham/internal/study/synthetic"
)

// largeResult returns a folder of that format, and a made-up result in it with just over largeFit parameters.
func largeResult(t *testing.T, format int) (*Folder, *inference.Result) {
	const nodes, k = 6000, 90
	data, settings := synthetic.Sparse(nodes, 2, 2, 1).Data, inference.DefaultSettings()
	settings.Langevin = false
	folder, err := Create(t.TempDir(), &Plan{Format: format, Settings: settings}, data)
	if err != nil {
		t.Fatal(err)
	}
	problem, err := folder.Fit(k).Problem()
	if err != nil {
		t.Fatal(err)
	}
	rng := rand.New(rand.NewPCG(1, 1))
	column := func(n int) []float64 {
		values := make([]float64, n)
		for i := range values {
			values[i] = rng.Float64()
		}
		return values
	}
	layout := problem.Model().Layout()
	result := &inference.Result{K: k, Optimum: column(layout.Size), Variance: column(layout.Size)}
	result.Model.Options = folder.Plan.Settings.Model
	for range layout.Sides {
		side := inference.Memberships{Low: column(nodes * k), High: column(nodes * k), CentredSD: column(nodes * k)}
		result.Sides = append(result.Sides, side)
	}
	folder.Files.Round(result.Optimum)
	if err := problem.Restore(result, 1); err != nil {
		t.Fatal(err)
	}
	return folder, result
}

func TestALargeResultIsStoredInAQuarterOfTheBytes(t *testing.T) {
	// Version 1 stores ten columns of 8 bytes for each parameter, and version 2 five of 4.
	for format, bytesPerParameter := range map[int]float64{1: 80, 2: 20} {
		folder, result := largeResult(t, format)
		before := result.Sides[1].AlphaPaper[7]
		if err := folder.Fit(result.K).SaveOptimum(&Result{Result: result}); err != nil {
			t.Fatal(err)
		}
		info, err := os.Stat(folder.Files.Path(AtK(result.K, ResultFile)))
		if err != nil {
			t.Fatal(err)
		}
		if got := float64(info.Size()) / float64(len(result.Optimum)); math.Abs(got/bytesPerParameter-1) > 0.03 {
			t.Errorf("version %d takes %.1f bytes a parameter", format, got)
		}

		inMemory, _ := folder.Fit(result.K).Optimum()
		folder.Forget(result.K)
		onDisk, err := folder.Fit(result.K).Optimum()
		if err != nil || !reflect.DeepEqual(inMemory, onDisk) {
			t.Fatalf("version %d: what is read differs from what was kept (%v)", format, err)
		}
		if after := onDisk.Result.Sides[1].AlphaPaper[7]; math.Abs(after/before-1) > 2e-7 {
			t.Errorf("version %d turns %v into %v", format, before, after)
		}
	}
}
