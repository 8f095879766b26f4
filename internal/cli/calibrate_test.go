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
		t.Skip("fits twenty data sets")
	}
	const line = "calibrate --datasets 2 --size 10 -k 2 --threads"
	one := piham(t, line, "1").expect(t, statusDone, "sparse", "dense", "Laplace", "plain fit", "sampled", "of 2",
		"nobody mixed", "all mixed", "misplaced")
	if two := piham(t, line, "2"); two.out != one.out || strings.Count(one.out, "%") != 27 {
		t.Errorf("one thread prints\n%s\nand two\n%s", one.out, two.out)
	}
}
