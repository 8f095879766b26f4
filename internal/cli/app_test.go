package cli

import "testing"

func TestTheAppRefusesBeforeItTakesTheScreen(t *testing.T) {
	t.Chdir(t.TempDir())
	writeText(t, "edges.csv", "source,target\na,b\n")
	for _, c := range []struct {
		line   string
		status int
		says   string
	}{
		{"edges.csv", statusUsage, "needs a terminal"},
		{"selct", statusUsage, "did you mean 'piham select'"},
		{"edges.csv --nodes nodes.csv", statusFailed, "nodes.csv: there is no such file"},
		{"edges.csv --theme pink", statusUsage, "auto, light, dark"},
		{"edges.csv --restarts 0", statusUsage, "--restarts"},
		{"edges.csv --slices hourly", statusUsage, "--slices"},
		{".", statusFailed, "not a run folder"},
		{". --seed 2", statusUsage, "--seed does not go with"},
	} {
		attempt(t.Context(), c.line).expect(t, c.status, c.says)
	}
}
