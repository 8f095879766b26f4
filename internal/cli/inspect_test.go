package cli

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"piham/loaders"
	"piham/model"
)

func inspectStream(t *testing.T, ties string, flags ...string) (status int, stdout, stderr string) {
	t.Helper()
	var out, errs strings.Builder
	status = execute(t.Context(), append([]string{"inspect", "-"}, flags...), strings.NewReader(ties), &out, &errs)
	return status, out.String(), errs.String()
}

func TestInspectJSONListsIgnoredLayersApart(t *testing.T) {
	status, out, errs := inspectStream(t, "source,target,kin,calls\na,b,1,2\nb,a,1,0\n", "--json", "--undirected=kin",
		"--layer", "calls=ignore")
	type layer struct {
		Name, Distribution string
		Directed           bool
		Ties               int
	}
	var got struct {
		Nodes   int
		Layers  []layer
		Ignored []layer `json:"ignored_layers"`
	}
	if err := json.Unmarshal([]byte(out), &got); err != nil || status != statusDone {
		t.Fatalf("status %d, %v: %s", status, err, errs)
	}
	if got.Nodes != 2 || !reflect.DeepEqual(got.Layers, []layer{{"kin", "bernoulli", false, 1}}) ||
		!reflect.DeepEqual(got.Ignored, []layer{{"calls", "ignore", true, 1}}) {
		t.Errorf("got %+v", got)
	}
}

func TestInspectKeepsControlCharactersFromTheTerminal(t *testing.T) {
	const ties = "source,target,\x1b[2Jkin\u009b\u202e,calls\na,b,1,2\n"
	for _, flags := range [][]string{nil, {"--json"}, {"--layer", "other=poisson"}} {
		_, out, errs := inspectStream(t, ties, flags...)
		if strings.ContainsAny(out+errs, "\x1b\u009b\u202e") || !strings.Contains(out+errs, "2Jkin") {
			t.Errorf("with %v: %q", flags, out+errs)
		}
	}
}

func TestInspectTellsWrongUsageFromBadData(t *testing.T) {
	for flags, want := range map[string]int{
		"--layer stdin=poison": statusUsage, "--layer poisson": statusUsage, "--absent stdin=maybe": statusUsage,
		"--format csv2": statusUsage, "--slices hourly": statusUsage, "--proximity x": statusUsage,
		"--column-weight stdin=-1": statusUsage, "--column-weight stdin=NaN": statusUsage,
		"--encoding morse": statusUsage, "--layer stdin=poisson": statusFailed, "--undirected=other": statusFailed,
	} {
		if status, _, errs := inspectStream(t, "source,target,weight\na,b,2.5\n",
			strings.Fields(flags)...); status != want {
			t.Errorf("%s: status %d, want %d: %s", flags, status, want, errs)
		}
	}
}

func TestOptionsSurviveTheCommandLine(t *testing.T) {
	want := loaders.Options{
		Input: loaders.Input{
			Files: []string{"a b.csv", "-"}, Nodes: "n.csv", ID: "2", LayerNames: "l.txt", Format: "wide",
			Source: "-x", Target: "y", LayerColumn: "none", Weight: "w",
			Sheet: "s", NodeSheet: "t", Header: loaders.HeaderYes, NodesHeader: loaders.HeaderNo, Delimiter: "tab",
			Decimal: "comma", Dates: "mdy", Encoding: "gbk",
			Features: "f.csv", DirectionColumn: "d", Time: "when", Slices: "week", Modes: loaders.OneMode,
		},
		Choices: loaders.Choices{
			Undirected: true, Label: "name", Proximity: []string{"x, km", `"y"`},
			Directions: map[string]loaders.Direction{"all": loaders.Undirected, "a,b": loaders.Directed},
			Layers:     map[string]model.Distribution{"a=b": model.NegativeBinomial, "c": loaders.Ignore},
			Attributes: map[string]model.Distribution{"age": model.Poisson, "tags": loaders.AsFeatures},
			Weights:    map[string]float64{"a=b": 0.25, "features": 0}, BinaryFeatures: true,
			Absent: map[string]loaders.Absent{"c": loaders.AbsentMissing},
		},
	}
	cmd := new(cobra.Command)
	got := addDataFlags(cmd)
	if err := cmd.ParseFlags(want.Args()); err != nil {
		t.Fatal(err)
	}
	if got.Files = cmd.Flags().Args(); !reflect.DeepEqual(*got, want) {
		t.Errorf("%q gave\n%+v", want.Args(), *got)
	}
}

func TestThePresetDecidesTheGuessAndWhatIsRefused(t *testing.T) {
	inTwoClubs(t)
	ties := "source,target,weight\n"
	for pair := range 60 {
		ties += fmt.Sprintf("n%d,n%d,%v\n", pair%20, (pair+1+pair/20)%20, math.Pow(float64(1+pair%30), -2))
	}
	writeText(t, "hours.csv", ties)
	piham(t, "inspect hours.csv").expect(t, 0, "strength")
	piham(t, "fit hours.csv --preset dense -k 2 --restarts 1 --map-only --out run")
	if summary := readText(t, "run", "run.json"); !strings.Contains(summary, "try strength, with the default preset") {
		t.Errorf("the advice is not in run.json:\n%s", summary)
	}
	attempt(t.Context(), "fit hours.csv --layer hours=strength --preset dense --out other").
		expect(t, 1, "only the default preset", "leave out --preset")
	if _, err := os.Stat("other"); err == nil {
		t.Error("the refusal came after the run was made")
	}
}
