package cli

import (
	"strings"
	"testing"
)

func TestCalibrateRefusesSizesThatMeasureNothing(t *testing.T) {
	for _, flag := range []string{"--datasets 1", "--size 3", "-k 1", "--threads -1", "--preset paper"} {
		attempt(t.Context(), "calibrate "+flag).expect(t, statusUsage, strings.Fields(flag)[0])
	}
}

func TestCalibratePrintsTheSameTableOnAnyThreads(t *testing.T) {
	if testing.Short() {
		t.Skip("fits fourteen data sets")
	}
	const line = "calibrate --datasets 2 --size 10 -k 2 --threads"
	both := piham(t, line, "2").expect(t, statusDone, "sparse", "dense", "Laplace", "plain fit", "sampled", "of 2",
		"nobody mixed", "all mixed", "misplaced")
	dense := piham(t, line, "1", "--preset", "dense")
	cells := func(table string) string { return strings.Join(strings.Fields(table), " ") }
	if !strings.HasPrefix(cells(both.out), cells(dense.out)) ||
		strings.Count(dense.out, "%") != 18 || strings.Count(both.out, "%") != 27 {
		t.Errorf("two threads print\n%s\nand one, for the dense preset,\n%s", both.out, dense.out)
	}
}
