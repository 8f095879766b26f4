package cli

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	"piham/internal/runs"
)

func TestExportCarriesNamesAndSparesTheRunsFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	expect := func(line string, status int, says string) {
		t.Helper()
		attempt(t.Context(), line).expect(t, status, says)
	}
	expect("simulate -n 30 --out .", 0, "")
	expect("fit edges.csv --nodes nodes.csv -k 2 --restarts 1 --out run", 0, "")
	run, err := runs.Open("run")
	if err != nil {
		t.Fatal(err)
	}
	if err := run.At(2).SetNames([]string{"Larks", "Owls"}); err != nil {
		t.Fatal(err)
	}
	run.Close()

	for file, flags := range map[string]string{
		"a.csv": "", "a.graphml": "", "a.gexf": "", "a.html": "",
		"a.svg": "", "b.svg": "--node n07 --side in", "c.svg": "--figure W", "d.svg": "--figure network",
	} {
		expect("export run --to "+file+" "+flags, 0, file)
		if text, _ := os.ReadFile(file); !bytes.Contains(text, []byte("Owls")) {
			t.Errorf("%s lacks the community's name", file)
		}
	}
	if report, _ := os.ReadFile("a.html"); !bytes.Contains(report, []byte("piham fit ")) {
		t.Error("the report lacks the command that repeats the run")
	}
	expect("export run --to a.csv", 0, "")
	expect("export run", 2, "--to")
	expect("export run --to a.txt", 2, ".graphml")
	expect("export run --to a.csv --figure map", 2, "is for figures")
	expect("export run --to a.svg --figure pie", 2, "memberships")
	expect("export run --to a.svg --figure map --node n07", 2, "--figure node")
	expect("export run --to a.svg --side up", 2, "out or in")
	expect("export run --to a.svg --figure check", 1, "piham check")
	expect("export run --to a.svg --figure k", 1, "without -k")
	expect("fit edges.csv --nodes nodes.csv --map-only --out found", 0, "")
	expect("export found --to k.svg --figure k", 0, "k.svg")
	expect("export run --to a.svg -k 5", 1, "K = 5")
	expect("export run --to "+filepath.Join("absent", "a.svg"), 1, "cannot write")
	expect("export run --to nodes.csv", 1, "inputs or tables")
	expect("export run --to "+filepath.Join("run", "memberships.csv"), 1, "inputs or tables")
}

func TestDamagedNamesAndChecksAreToldOfAndMended(t *testing.T) {
	inTwoClubs(t)
	piham(t, "fit edges.csv -k 2 --restarts 1 --out run")
	state := filepath.Join("run", "piham-state", "k2")
	piham(t, "check run --draws 20")
	writeText(t, filepath.Join(state, "names.bin"), "not names")
	writeText(t, filepath.Join(state, "derived", "checks.bin"), "not checks")
	attempt(t.Context(), "export run --to a.csv").expect(t, 0, "lost their names", "check at this K is lost", "resume run")
	attempt(t.Context(), "resume run").expect(t, 0, "making it again", "names.bin.damaged")
	attempt(t.Context(), "export run --to a.svg --figure check").expect(t, 0)
	if losses := runs.Losses("run"); losses != nil {
		t.Errorf("still lost: %v", losses)
	}
}

func TestStepsThatWouldNotFitAreRefused(t *testing.T) {
	inTwoClubs(t)
	piham(t, "fit edges.csv --nodes nodes.csv -k 2 --restarts 1 --out run")
	t.Setenv("SLURM_MEM_PER_NODE", "20")
	writeText(t, "new.csv", "source,target,layer\nzoe,a1,talks\n")
	for line, step := range map[string]string{
		"predict run --top 3": "predicting ties", "predict run --attributes": "predicting attributes",
		"export run --to a.csv": "exporting", "effects run": "explaining the ties", "place run new.csv": "placing the new nodes",
		"compare run --attr club": "comparing", "check run": "the check", "check run --rewire": "rewiring", "sample run": "one chain",
	} {
		attempt(t.Context(), line).expect(t, statusFailed, step+" needs about", "larger machine")
	}
}
