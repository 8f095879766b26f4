package cli

import (
	"fmt"
	"slices"
	"testing"
)

func TestPlaceReadsNewFilesAsTheRunsOwnAndWritesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	visits := "year,who,where\n"
	for person := range 12 {
		for place := range 4 {
			visits += fmt.Sprintf("2020,%d,%d\n", person, person/6*4+place)
		}
	}
	writeText(t, "visits.csv", visits)
	const form = " --source who --target where --two-mode "
	piham(t, "fit visits.csv -k 2 --out run"+form)
	before := readText(t, "run", "communities.csv")
	old := outcome{out: before}.rows(t)

	writeText(t, "new.csv", "year,who,where\n2021,12,0\n2021,12,1\n2021,12,2\n2021,9,9\n2021,10,9\n2021,11,9\n")
	rows := piham(t, "place run new.csv").rows(t)
	mode := slices.Index(old[0], "mode")
	brief := func(row []string) string { return row[0] + " " + row[1] + " " + row[mode] }
	if len(rows) != 3 || !slices.Equal(rows[0], old[0]) ||
		brief(rows[1]) != "12 "+old[1][1]+" 1" || brief(rows[2]) != "9 "+old[12][1]+" 2" {
		t.Errorf("the rows are %q, beside\n%s", rows, before)
	}
	if readText(t, "run", "communities.csv") != before {
		t.Error("the run has changed")
	}

	writeText(t, "plain.csv", "source,target\nzoe,0\n")
	piham(t, "place run plain.csv").expect(t, statusDone, "\nzoe,")
	if rows := piham(t, "place run visits.csv").expect(t, statusDone, "has all these nodes").rows(t); len(rows) != 1 {
		t.Errorf("without new nodes the rows are %q", rows)
	}
	writeText(t, "other.csv", "who,where\nann,inn\n")
	attempt(t.Context(), "place run other.csv").expect(t, statusFailed, "other.csv", `"ann"`, `"0"`)
	piham(t, "fit visits.csv -k 2 --map-only --preset dense --out dense"+form)
	attempt(t.Context(), "place dense new.csv").expect(t, statusFailed, "only the default preset", "--like dense")
}
