package cli

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"
)

type comparison struct {
	AMI, NMI, ARI  float64
	OverlappingNMI float64 `json:"overlapping_nmi"`
	Labelled       int
	Disagreeing    []string
}

func compared(t *testing.T, line string) comparison {
	t.Helper()
	var c comparison
	if err := json.Unmarshal([]byte(piham(t, "compare --json "+line).out), &c); err != nil {
		t.Fatal(err)
	}
	return c
}

// writeClubs writes labels.csv with each node's club, but for a8, who is put in the other.
func writeClubs(t *testing.T) {
	text := "node,community\n"
	for i := 1; i <= 8; i++ {
		text += fmt.Sprintf("a%d,chess\nb%d,choir\n", i, i)
	}
	writeText(t, "labels.csv", strings.Replace(text, "a8,chess", "a8,choir", 1))
}

func TestCompare(t *testing.T) {
	inTwoClubs(t)
	writeClubs(t)
	piham(t, "fit"+clubs+"-k 2 --map-only --out run")
	piham(t, "fit"+clubs+"-k 2 --map-only --attr club=ignore --out blind")

	same := comparison{AMI: 1, NMI: 1, ARI: 1, OverlappingNMI: 1, Labelled: 16, Disagreeing: []string{}}
	if got := compared(t, "run blind"); !reflect.DeepEqual(got, same) {
		t.Errorf("against another run: %+v", got)
	}
	// Pairs together: 49 in both, 56 and 57 in each, of 120.
	got := compared(t, "blind --truth labels.csv")
	if gap := got.ARI - (49-26.6)/(56.5-26.6); gap*gap > 1e-20 || !slices.Equal(got.Disagreeing, []string{"a8"}) {
		t.Errorf("against labels: %+v", got)
	}
	piham(t, "compare blind --truth labels.csv --table").expect(t, statusDone, ",chess,7\n", ",choir,1\n", ",choir,8\n")
	piham(t, "compare blind --truth labels.csv --disagreeing").expect(t, statusDone, "\na8,", ",choir,chess\n")

	piham(t, "compare run --attr club").expect(t, statusDone, "helped to form", "--attr club=ignore", "same (p = ")
	if fair := piham(t, "compare blind --attr club"); fair.err != "" {
		t.Errorf("an ignored attribute gave %q", fair.err)
	}

	piham(t, "compare blind --attr club").expect(t, statusDone, "Over-represented", "club b: 100% (75% to 100%)", "cross club most")
	piham(t, "compare blind --attr club --crossing").expect(t, statusDone, "node,community,label,crossing_ties,ties\n")
	piham(t, "compare run --attr age").expect(t, statusDone, "helped to form", "of its variance", "90% interval")

	writeText(t, "odd.csv", strings.ReplaceAll(readText(t, "labels.csv"), "chess", "ch\u009b2Jess"))
	piham(t, "compare blind --truth odd.csv --json").expect(t, statusDone, `ch\u009b2Jess`)

	piham(t, "compare blind --truth labels.csv --name").expect(t, statusDone, "Named 2 of 2")
	piham(t, "compare run blind").expect(t, statusDone, "chess (8)", "choir (8)")
}

func TestCompareRefuses(t *testing.T) {
	inTwoClubs(t)
	piham(t, "fit"+clubs+"-k 2 --map-only --out run")
	writeText(t, "other.csv", "source,target\nx,y\ny,z\nz,x\n")
	piham(t, "fit other.csv -k 1 --map-only --out other")
	writeText(t, "strangers.csv", "node,community\nx1,chess\nx2,chess\nx3,choir\n")
	for _, c := range []struct {
		line   string
		status int
		words  []string
	}{
		{"run", statusUsage, []string{"one thing"}},
		{"run other --attr club", statusUsage, []string{"one thing"}},
		{"run --attr club --json --table", statusUsage, []string{"choose one"}},
		{"run strangers.csv", statusUsage, []string{"--truth"}},
		{"run --attr clubs", statusFailed, []string{"the run has club"}},
		{"run other", statusFailed, []string{`"a1"`, `"x"`}},
		{"run --truth strangers.csv", statusFailed, []string{"a1", "x1"}},
	} {
		attempt(t.Context(), "compare "+c.line).expect(t, c.status, c.words...)
	}
}
