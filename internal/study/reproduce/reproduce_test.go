package reproduce

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var tiny = Plan{
	Name: "tiny", Seed: 1, Samples: 1, Folds: 1, Restarts: 2,
	Nodes: []int{40, 80}, Ks: []int{3}, Degrees: []int{30}, VillageKs: []int{2}, Draws: 10,
}

func only(name string) []Experiment {
	return slices.DeleteFunc(Experiments(), func(e Experiment) bool { return e.Name != name })
}

func quietly(dir string, threads int) Options {
	return Options{Dir: dir, Threads: threads, Summary: io.Discard, Report: func(string) {}}
}

// read returns a table's last numbers for each "column metric", by heading.
func read(t *testing.T, dir, name string) map[string]map[string]float64 {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(dir, name+".csv"))
	if err != nil {
		t.Fatal(err)
	}
	records, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	rows := map[string]map[string]float64{}
	for _, record := range records[1:] {
		row := map[string]float64{}
		for i, cell := range record {
			row[records[0][i]], _ = strconv.ParseFloat(cell, 64)
		}
		rows[record[3]+" "+record[4]] = row
	}
	return rows
}

func TestTheExperimentsFindWhatWasPlanted(t *testing.T) {
	if testing.Short() {
		t.Skip("fits networks of 500 nodes")
	}
	dir := t.TempDir()
	if err := Run(t.Context(), tiny, Experiments(), quietly(dir, 2)); err != nil {
		t.Fatal(err)
	}
	mixed, alike, graded := read(t, dir, "heterogeneous"), read(t, dir, "homogeneous"), read(t, dir, "interpretation")
	for _, p := range []string{"paper", "default"} {
		for claim, holds := range map[string]bool{
			"binary ties beat chance":     mixed["binary auc"][p] > 0.65,
			"real ties beat the mean":     mixed["real rmse"][p] < 0.8*mixed["real rmse"]["baseline"],
			"count ties beat chance":      alike["assortative auc"][p] > 0.65,
			"shares are recovered":        alike["softmax cosine_similarity"][p] > 0.95,
			"so are the Dirichlets":       alike["Dirichlet mean cosine_similarity"][p] > 0.95,
			"hard nodes overlap less":     graded["hard overlap_paper"][p] < graded["mixed overlap_paper"][p],
			"hard nodes spread":           graded["hard barycenter_variance"][p] > graded["mixed barycenter_variance"][p],
			"the village's K is reported": read(t, dir, "village-fit")[" recommended_k"][p] == 2,
		} {
			if !holds {
				t.Errorf("%s: it is not so that %s", p, claim)
			}
		}
	}
	if figures, _ := filepath.Glob(filepath.Join(dir, "*.pdf")); len(figures) != 4+2*(3+5) {
		t.Errorf("the figures are %q", figures)
	}
}

func TestAnInterruptedRunGoesOnToTheSameTable(t *testing.T) {
	whole, broken := t.TempDir(), t.TempDir()
	if err := Run(t.Context(), tiny, only("heterogeneous"), quietly(whole, 2)); err != nil {
		t.Fatal(err)
	}

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var lines []string
	options := quietly(broken, 1)
	options.Report = func(line string) {
		if lines = append(lines, line); len(lines) == 2 {
			cancel()
		}
	}
	if err := Run(ctx, tiny, only("heterogeneous"), options); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v, want an interruption", err)
	}
	saved, _ := filepath.Glob(filepath.Join(broken, tasksDir, "*"))
	damage := os.Truncate(saved[0], 9)
	if err := errors.Join(damage, Run(t.Context(), tiny, only("heterogeneous"), options)); err != nil {
		t.Fatal(err)
	}
	if len(lines) != 6 || !strings.Contains(lines[2], "1 of 4 were saved") {
		t.Errorf("want the damaged task and the two others redone, got %q", lines)
	}
	if !maps.EqualFunc(read(t, whole, "heterogeneous"), read(t, broken, "heterogeneous"), maps.Equal) {
		t.Error("the resumed table differs")
	}

	err := Run(t.Context(), Quick(1), nil, options)
	if err == nil || !strings.Contains(err.Error(), "another setting") {
		t.Errorf("another plan in the same folder: %v", err)
	}
	err = Run(t.Context(), tiny, nil, quietly(filepath.Join(whole, tasksDir), 1))
	if err == nil || !strings.Contains(err.Error(), "other files") {
		t.Errorf("a folder of other files: %v", err)
	}
}
