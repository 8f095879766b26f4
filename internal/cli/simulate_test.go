package cli

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"

	sampledata "piham/sample_data"
)

func TestTheSamplesAreWhatSimulateWrites(t *testing.T) {
	for _, sample := range sampledata.Samples() {
		dir := t.TempDir()
		piham(t, "simulate", sample.Name, "--out", dir)
		entries, _ := os.ReadDir(dir)
		if len(entries) != 6 {
			t.Errorf("%s: %d files, want 6", sample.Name, len(entries))
		}
		for _, entry := range entries {
			fresh, _ := os.ReadFile(filepath.Join(dir, entry.Name()))
			kept, _ := os.ReadFile(filepath.Join("..", "..", "sample_data", sample.Name, entry.Name()))
			if !bytes.Equal(fresh, kept) {
				t.Errorf("%s differs; run `go run . simulate %s --out sample_data/%[2]s --overwrite`",
					entry.Name(), sample.Name)
			}
		}
	}
}

func TestSimulateRefusesWhatItCannotDraw(t *testing.T) {
	dir := t.TempDir()
	mine := filepath.Join(dir, "nodes.csv")
	if err := os.WriteFile(mine, []byte("mine"), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		args, says string
		status     int
	}{
		{"town", "choose one of heterogeneous", 2},
		{"village -n 10", "takes no --nodes", 2},
		{"--degree 3", "takes no --degree", 2},
		{"-n 0", "--nodes must", 2},
		{"-n 5 -k 6", "-k must", 2},
		{"sparse --degree NaN", "--degree must", 2},
		{"-n 100000000", "GB of memory", 1},
		{"-n 10", "--overwrite", 1},
	} {
		attempt(t.Context(), "simulate "+c.args, "--out", dir).expect(t, c.status, c.says)
	}
	kept, _ := os.ReadFile(mine)
	if entries, _ := os.ReadDir(dir); len(entries) != 1 || string(kept) != "mine" {
		t.Errorf("a refusal changed the folder: %v", entries)
	}
}
