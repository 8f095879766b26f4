//go:build unix

package runs

import (
	"testing"

	"piham/internal/runs/store"
)

func TestAReportNamesNobodysFolders(t *testing.T) {
	inputs := []store.Input{{Path: "/home/ann/study/ties/my edges.csv"}, {Path: "/home/ann/study/-nodes.csv"}}
	paths := portablePaths(inputs, "/scratch/ann/run")
	got, err := paths.inCommand("piham fit '/home/ann/study/ties/my edges.csv' --nodes=/home/ann/study/-nodes.csv " +
		"--out /scratch/ann/run && piham sample /scratch/ann/run")
	if want := "piham fit 'ties/my edges.csv' --nodes=./-nodes.csv --out run && piham sample run"; got != want || err != nil {
		t.Errorf("got %q (%v), want %q", got, err, want)
	}
	if got := paths.inNotes([]string{inputs[0].Path + ": dropped 1 row."}); got[0] != "ties/my edges.csv: dropped 1 row." {
		t.Errorf("the note is %q", got)
	}
}
