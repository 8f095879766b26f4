package export

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"piham/inference"
	"piham/internal/report/fitted"
	"piham/internal/report/fitted/fittest"
)

// expected is what testdata/readers.py must find in the exports of the awkward network.
type expected struct {
	K         int       `json:"k"`
	Mixed     bool      `json:"mixed"`
	Out       []float64 `json:"out"`
	OutSD     []float64 `json:"out_sd"`
	TrustMu   []float64 `json:"trust_mu"`
	TrustSD   []float64 `json:"trust_sd"`
	Community []int     `json:"community"`
	MemberOf  []string  `json:"member_of"`
}

func expectedOf(fit *fitted.Fit) expected {
	out := fit.Result.Sides[0]
	want := expected{K: fit.Result.K, Mixed: len(fit.Result.Sides) == 2, Out: out.Value, OutSD: out.SD}
	for _, estimate := range fit.Result.Affinities[1] {
		want.TrustMu = append(want.TrustMu, estimate.Mu)
		if !fit.Settings.MapOnly {
			want.TrustSD = append(want.TrustSD, estimate.SD)
		}
	}
	for _, home := range inference.Homes(fit.Data, fit.Result) {
		want.Community = append(want.Community, home.Community+1)
	}
	for _, members := range inference.Members(fit.Data, fit.Result) {
		var numbers []string
		for _, member := range members {
			numbers = append(numbers, strconv.Itoa(member.Community+1))
		}
		want.MemberOf = append(want.MemberOf, strings.Join(numbers, ";"))
	}
	return want
}

func writeForOtherTools(t *testing.T, fit *fitted.Fit) (dir string) {
	t.Helper()
	dir = t.TempDir()
	for _, extension := range []string{".csv", ".xlsx", ".graphml", ".gexf", ".npz"} {
		written(t, fit, Request{Path: filepath.Join(dir, "fit"+extension)})
	}
	return dir
}

func TestTheRealReadersFindWhatWasWritten(t *testing.T) {
	if testing.Short() {
		t.Skip("starts Python")
	}
	const python = "/usr/bin/python3"
	if exec.Command(python, "-c", "import networkx, igraph, numpy, pandas, openpyxl").Run() != nil {
		t.Skip("needs " + python + " with networkx, igraph, numpy, pandas and openpyxl")
	}
	args := []string{"testdata/readers.py", writeForOtherTools(t, fittest.Fit(t, fittest.TwoClubs(), 2, fittest.Sampled))}
	for _, c := range []struct {
		mixed     bool
		k         int
		intervals fittest.Intervals
	}{
		{true, 3, fittest.Laplace}, {false, 2, fittest.Laplace}, {true, 2, fittest.MapOnly}, {true, 1, fittest.Laplace},
	} {
		fit := fittest.Fit(t, fittest.Awkward(c.mixed), c.k, c.intervals)
		fit.Names = []string{`=Café <&> "one"`}
		dir := writeForOtherTools(t, fit)
		want, err := json.Marshal(expectedOf(fit))
		if err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(dir, "expected.json"), want, 0o666); err != nil {
			t.Fatal(err)
		}
		args = append(args, dir)
	}
	if output, err := exec.Command(python, args...).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
}
