package cli

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"piham/internal/runs"
)

// cliques returns the ties of groups whose members, named in one string each, are all tied.
func cliques(groups ...string) string {
	edges := "source,target\n"
	for _, group := range groups {
		members := strings.Fields(group)
		for i, from := range members {
			for _, to := range members[:i] {
				edges += fmt.Sprintf("%s,%s\n", from, to)
			}
		}
	}
	return edges
}

func fitAt(t *testing.T, dir string, k int) runs.FitAt {
	t.Helper()
	run, err := runs.Open(dir)
	if err != nil {
		t.Fatal(err)
	}
	return run.At(k)
}

const (
	groupA = "a1 a2 a3 a4 a5 a6 a7 a8 a9"
	groupB = "b1 b2 b3 b4 b5 b6 b7"
	groupC = "c1 c2 c3 c4 c5 c6"
	quick  = " --undirected --map-only --restarts 2 "
)

// inNamedRun fits the three groups, which are numbered by size, in the run "old" and names them.
func inNamedRun(t *testing.T) {
	t.Chdir(t.TempDir())
	writeText(t, "edges.csv", cliques(groupA, groupB, groupC))
	piham(t, "fit edges.csv -k 3 --out old"+quick)
	if err := fitAt(t, "old", 3).SetNames([]string{"Ants", "Bees", "Cats"}); err != nil {
		t.Fatal(err)
	}
}

func TestLikeKeepsTheNumbersWhenTheSizesChangeAndStandsAlone(t *testing.T) {
	inNamedRun(t)
	writeText(t, "edges.csv", cliques("a3 a4 a5 a6 a7 a8 a9", groupB+" b8", groupC+" a1 c7 c8 c9"))
	piham(t, "export old --to nodes.csv").expect(t, statusDone, "edges.csv changed after old was made", "--like old")

	const command = "fit edges.csv -k 3 --like old --out new" + quick
	piham(t, command).expect(t, statusDone, "3 persist", "a1 (1 to 3)", "4 nodes are new, and 1 is gone")
	for _, row := range []string{"\na3,1,", "\nb1,2,", "\nc1,3,"} {
		if !strings.Contains(readText(t, "new", "communities.csv"), row) {
			t.Errorf("communities.csv lacks %q", row)
		}
	}
	if got := readText(t, "new", "changes.csv"); !strings.HasPrefix(got, "node,from,to,probability\na1,1,3,\nb8,,2,\n") {
		t.Errorf("changes.csv is\n%s", got)
	}
	piham(t, strings.Replace(readRunJSON(t, "new").Command[len("piham "):], "--out new", "--out twin", 1))
	sameResults(t, "new", "twin")

	for _, path := range []string{"old", "new/piham-state/k3/result.bin", "new/memberships.csv"} {
		if err := os.RemoveAll(path); err != nil {
			t.Fatal(err)
		}
	}
	piham(t, command)
	sameResults(t, "new", "twin", "changes.csv")
	if names := fitAt(t, "new", 3).Names(); !slices.Equal(names, []string{"Ants", "Bees", "Cats"}) {
		t.Errorf("the names are %q", names)
	}
	attempt(t.Context(), "fit edges.csv -k 3 --out new"+quick).expect(t, statusFailed, "it has --like old")
}

func TestACommunityThatLosesItsNumberKeepsItsColourAndName(t *testing.T) {
	inNamedRun(t)
	writeText(t, "edges.csv", cliques(groupB, groupC))
	piham(t, "fit edges.csv -k 2 --like old --out old --overwrite"+quick).
		expect(t, statusDone, "No longer there: its 1 (Ants)", "its 3 (Cats) is now 1", "none changed")
	fit := fitAt(t, "old", 2)
	if !slices.Equal(fit.Names(), []string{"Cats", "Bees"}) || !slices.Equal(fit.Colours(), []int{2, 1}) {
		t.Errorf("the names are %q, and the colours %v", fit.Names(), fit.Colours())
	}
}

func TestNamesCarryOverToAnotherK(t *testing.T) {
	inNamedRun(t)
	piham(t, "fit old -k 4")
	piham(t, "compare old/k4 --other-k 3").expect(t, statusDone, "(K = 4)", "Ants")
	names := fitAt(t, "old", 4).Names()
	if !slices.Equal(slices.Sorted(slices.Values(names)), []string{"", "Ants", "Bees", "Cats"}) {
		t.Errorf("at K = 4 the names are %q", names)
	}
}

func TestLikeRefusesARunOfOtherNodes(t *testing.T) {
	inNamedRun(t)
	writeText(t, "other.csv", cliques("x y z", "u v w"))
	attempt(t.Context(), "fit other.csv --like old --out new").expect(t, statusFailed, `"a1"`, `"u"`)
	attempt(t.Context(), "fit old -k 2 --like old").expect(t, statusUsage, "--like")
}
