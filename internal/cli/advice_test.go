package cli

import (
	"fmt"
	"strings"
	"testing"

	"piham/inference"
	"piham/model"
)

func TestAFitThatIsTooLargeNamesTheFlagsThatHelp(t *testing.T) {
	for _, c := range []struct {
		err  error
		want string
	}{
		{&inference.AllPairsError{Layer: "calls", Distribution: model.NegativeBinomial}, "try --layer calls=poisson"},
		{&inference.AllPairsError{Layer: "calls", Distribution: model.Bernoulli}, "in place of --preset paper"},
		{&inference.MemoryError{MapOnly: true}, "try --map-only, or"},
		{&inference.MemoryError{MapOnly: true, OneRestart: true, K: 3}, "try --map-only --restarts 1 -k 3, or"},
		{&inference.MemoryError{}, "leave out layers"},
	} {
		if got := fitWayOut(fmt.Errorf("estimating: %w", c.err)); !strings.Contains(got, c.want) {
			t.Errorf("%#v: got %q, want %q", c.err, got, c.want)
		}
	}
}
