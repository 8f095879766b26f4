package calibration_test

import (
	"context"
	"fmt"
	"testing"

	"piham/inference"
	"piham/internal/study/calibration"
)

func Example() {
	design := calibration.Designs(12, 2)[1]
	report, err := calibration.Measure(context.Background(), design, calibration.Options{
		Datasets: 2, Seed: 1, Threads: 1, Sampling: inference.Sampling{Chains: 1, Warmup: 50, Draws: 50},
	})
	fmt.Println(design.Name, report.Sampled.Memberships.Mean > 0.5, err)
	// Output: dense true <nil>
}

// This holds only if the log-posterior, the simulation, the sampler and the alignment all agree.
func TestAPlainFitsIntervalsCoverNinetyPerCent(t *testing.T) {
	if testing.Short() {
		t.Skip("statistical, and slow under the race detector")
	}
	for _, design := range calibration.Designs(14, 2) {
		report, err := calibration.Measure(t.Context(), design, calibration.Options{
			Datasets: 20, Seed: 1, Threads: 2,
		})
		if err != nil {
			t.Fatal(err)
		}
		for name, c := range map[string]calibration.Proportion{
			"memberships": report.Fit.Memberships, "W": report.Fit.Affinities,
		} {
			if !(c.Mean > 0.82 && c.Mean < 0.96) {
				t.Errorf("%s design: the intervals of %s cover %v", design.Name, name, c)
			}
		}
	}
}
