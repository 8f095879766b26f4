package runs

import "testing"

func TestRunsOfOneTitleAreToldApartByFolderAndFlags(t *testing.T) {
	entries := []Entry{
		{Dir: "x/one", Title: "firm", command: "piham fit e.csv --nodes n.csv --out x/one"},
		{Dir: "x/two", Title: "firm", command: "piham fit e.csv --nodes n.csv --control office -k 3 --out x/two"},
		{Dir: "three", Title: "village", command: "piham fit v.csv --undirected --out three"},
	}
	distinguish(entries)
	for n, want := range []string{"in one", "--control office -k 3 in two", ""} {
		if got := entries[n].Distinction; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
