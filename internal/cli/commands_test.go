package cli

import (
	"encoding/json"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"piham/inference"
	"piham/internal/base/shellwords"
)

type runJSON struct {
	FormatVersion int `json:"format_version"`
	K             int
	Intervals     string
	Command       string
	Settings      inference.Settings
	Inputs        []struct{ Path, SHA256 string }
	Restarts      []inference.Outcome
}

func readRunJSON(t *testing.T, dir string) (summary runJSON) {
	t.Helper()
	if err := json.Unmarshal([]byte(readText(t, dir, "run.json")), &summary); err != nil {
		t.Fatal(err)
	}
	return summary
}

func TestTheCommandInRunJSONRepeatsTheRun(t *testing.T) {
	inTwoClubs(t)
	const settings = " --membership-sd 2.5 --self-pairs=false --preset paper --restarts 2"
	piham(t, "fit -k 2 --undirected"+settings+clubs, "--out", "my run").expect(t, 0, "piham sample 'my run'")
	piham(t, "sample --chains 2 --warmup 30 --draws 30", "my run").expect(t, 0, "R-hat")
	want := inference.PaperSettings()
	want.Restarts, want.Model.MembershipSD, want.Model.SelfPairs = 2, 2.5, false
	s := readRunJSON(t, "my run")
	if s.FormatVersion != 3 || s.K != 2 || s.Intervals != "sampled" || s.Settings != want {
		t.Errorf("run.json holds %+v", s)
	}
	if len(s.Inputs[1].SHA256) != 64 || s.Restarts[1].Index != 2 {
		t.Errorf("run.json holds %+v", s)
	}

	if err := os.Rename("my run", "first"); err != nil {
		t.Fatal(err)
	}
	for line := range strings.SplitSeq(s.Command, " && ") {
		words, _ := shellwords.Split(line)
		piham(t, "", words[1:]...)
	}
	sameResults(t, "first", "my run", "run.json")
}

func TestFitFindsTheClubsOrSaysThatThereAreNone(t *testing.T) {
	inTwoClubs(t)
	piham(t, "fit --out run"+clubs).expect(t, 0, "K = 2,", "Nodes by main community: 8, 8.")
	piham(t, "fit -k auto --out run"+clubs)
	piham(t, "fit run -k 3")
	words, _ := shellwords.Split(readRunJSON(t, "run").Command)
	piham(t, "", append(words[1:], "--out", "again")...)
	sameResults(t, "run", "again", "communities.csv", "members.csv")

	piham(t, "simulate sparse --nodes 200 -k 1 --out noise")
	piham(t, "fit noise/edges.csv --out none").expect(t, 0, "no communities", "as a single community")
}

func TestSelectFindsTheClubs(t *testing.T) {
	inTwoClubs(t)
	piham(t, "select -k 1,2 --folds 3 --restarts 2 --out run"+clubs).
		expect(t, 0, "Recommended: K = 2", "edge of the range", "piham select run -k 3-4", "auc")
	piham(t, "select run -k 3")
	writeText(t, "few.csv", cliques("a b c", "c d e"))
	piham(t, "select few.csv --folds 2 --restarts 1 --map-only --out few").expect(t, 0, "select over K = 1-5 or more")
	scored := map[string]bool{}
	for _, row := range (outcome{out: readText(t, "run", "cv.csv")}).rows(t)[1:] {
		scored[row[0]+"/"+row[1]] = true
	}
	if len(scored) != 9 || !scored["3/3"] || readRunJSON(t, "run").K != 2 {
		t.Errorf("cv.csv covers %v, and the run is at K = %d", scored, readRunJSON(t, "run").K)
	}
}

func TestPredictAndCheck(t *testing.T) {
	inTwoClubs(t)
	piham(t, "fit -k 2 --restarts 2 --context=false --out run"+clubs)
	number := func(text string) float64 {
		x, err := strconv.ParseFloat(text, 64)
		if err != nil {
			t.Fatal(err)
		}
		return x
	}
	for line, want := range map[string][]string{
		"--top 1":                      {"a1", "a2", "talks"},
		"--surprising 1 --layer talks": {"a8", "b8", "talks"},
	} {
		if rows := piham(t, "predict run "+line).rows(t); len(rows) != 2 || !slices.Equal(rows[1][:3], want) {
			t.Errorf("%s gave %v", line, rows)
		}
	}
	cells := piham(t, "predict run --attributes").rows(t)
	if len(cells) != 3 || cells[1][2] != "club a" || number(cells[1][3]) < 0.6 {
		t.Fatalf("the blanks are %v", cells)
	}
	if number(cells[2][2]) > 45 || number(cells[2][4]) <= 0 {
		t.Errorf("the blanks are %v", cells)
	}
	writeText(t, "pairs.csv", "source,target\nb2,a5\na5,a4\nb2,a5\n")
	pairs := piham(t, "predict run --pairs pairs.csv").rows(t)
	if len(pairs) != 4 || number(pairs[1][3]) > 0.2 || number(pairs[2][3]) < 0.8 || !slices.Equal(pairs[1], pairs[3]) {
		t.Errorf("the pairs are %v", pairs)
	}
	for row, words := range map[string][]string{
		"a1,zed,talks": {"pairs.csv:3", `"zed"`},
		"a1,a2,tlks":   {"pairs.csv:3", `"tlks"`, "talks"},
	} {
		writeText(t, "pairs.csv", "source,target,layer\na1,a2,talks\n"+row+"\n")
		if o := attempt(t.Context(), "predict run --pairs pairs.csv").expect(t, statusFailed, words...); o.out != "" {
			t.Errorf("it printed %q before it failed", o.out)
		}
	}

	piham(t, "check run --draws 20").
		expect(t, 0, "talks (Bernoulli layer)", "log-loss", "reciprocity", "age (Gaussian attribute)")
	rows := piham(t, "check run --draws 20 --csv").rows(t)
	if !slices.Equal(rows[1][:2], []string{"talks", "log-loss"}) || rows[1][7] == "" {
		t.Errorf("the check's table is %v", rows)
	}
}

func TestMistakesGetTheirStatusAndAWayOut(t *testing.T) {
	inTwoClubs(t)
	piham(t, "fit edges.csv -k 2 --restarts 1 --out run")
	for _, c := range []struct {
		status     int
		line, word string
	}{
		{statusUsage, "fit edges.csv -k automatic", "is not a K"},
		{statusUsage, "fit edges.csv -k 2-4", "piham select"},
		{statusUsage, "fit edges.csv -k 0", "smallest K"},
		{statusUsage, "fit -k 2", "name a file"},
		{statusUsage, "fit edges.csv -k 2 --restarts 0", "--restarts"},
		{statusUsage, "fit edges.csv -k 2 --threads -1", "--threads"},
		{statusUsage, "fit edges.csv -k 2 --preset papers", "paper"},
		{statusUsage, "fit edges.csv -k 2 --optimizer sgd", "lbfgs"},
		{statusUsage, "fit edges.csv -k 2 --affinity-sd NaN", "from 0.001 to 1000"},
		{statusUsage, "fit edges.csv -k 2 --slurm=--wrap=x", "--wrap"},
		{statusUsage, "fit run -k 3 --seed 2", "--seed"},
		{statusUsage, "select edges.csv --folds 1", "--folds"},
		{statusUsage, "sample", "one run folder"},
		{statusUsage, "predict run", "one question"},
		{statusUsage, "predict run --top 3 --attributes", "one question"},
		{statusFailed, "fit edges.csv -k 17", "17"},
		{statusFailed, "select edges.csv -k 2,17", "17"},
		{statusFailed, "fit edges.csv -k 3 --restarts 1 --out run", "--overwrite"},
		{statusFailed, "fit edges.csv -k 2 --out .", "not a run"},
		{statusFailed, "fit edges.csv -k 2 --out edges.csv", "not a directory"},
		{statusFailed, "sample absent", "absent"},
		{statusFailed, "sample run -k 5", "piham fit run -k 5"},
		{statusFailed, "check .", "not a run folder"},
		{statusFailed, "predict run --top 1 --layer nosuch", "nosuch"},
	} {
		t.Run(c.line, func(t *testing.T) { attempt(t.Context(), c.line).expect(t, c.status, c.word) })
	}
	t.Setenv("PATH", "")
	attempt(t.Context(), "fit edges.csv -k 2 --slurm").expect(t, statusFailed, "no sbatch")
	if entries, _ := os.ReadDir("."); len(entries) != 3 {
		t.Errorf("the mistakes left %v", entries)
	}
}
