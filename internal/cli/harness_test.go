package cli

import (
	"bytes"
	"context"
	"encoding/csv"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// asProgram makes the test binary act as the program, so that tests can run it as a process of its own.
const asProgram = "PIHAM_TEST_AS_PROGRAM"

// packageDir is where the tests began.
var packageDir, _ = os.Getwd()

func TestMain(m *testing.M) {
	if os.Getenv(asProgram) != "" {
		os.Exit(Main(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
	}
	state, err := os.MkdirTemp("", "piham-state")
	if err != nil {
		panic(err)
	}
	variables := map[string]string{asProgram: "yes", "XDG_STATE_HOME": state, "GORACE": "atexit_sleep_ms=0"}
	for name, value := range variables {
		if err := os.Setenv(name, value); err != nil {
			panic(err)
		}
	}
	m.Run()
	_ = os.RemoveAll(state)
}

// An outcome is how a command line ended.
type outcome struct {
	status   int
	out, err string
}

// attempt runs a command line in this process. Its words are split at blanks, and more may follow.
func attempt(ctx context.Context, line string, more ...string) outcome {
	var out, err bytes.Buffer
	status := execute(ctx, append(strings.Fields(line), more...), strings.NewReader(""), &out, &err)
	return outcome{status, out.String(), err.String()}
}

// expect checks the status, and that each word stands in one of the outputs.
func (o outcome) expect(t *testing.T, status int, words ...string) outcome {
	t.Helper()
	if o.status != status {
		t.Fatalf("status %d, want %d, after:\n%s%s", o.status, status, o.out, o.err)
	}
	for _, word := range words {
		if !strings.Contains(o.out+o.err, word) {
			t.Errorf("no %q in:\n%s%s", word, o.out, o.err)
		}
	}
	return o
}

func piham(t *testing.T, line string, more ...string) outcome {
	t.Helper()
	return attempt(t.Context(), line, more...).expect(t, statusDone)
}

func (o outcome) rows(t *testing.T) [][]string {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(o.out)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func writeText(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o777); err != nil {
		t.Fatal(err)
	}
}

func readText(t *testing.T, path ...string) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// inTwoClubs moves to a scratch folder with edges.csv and nodes.csv. In the
// layer "talks", each of a1 to a8 and b1 to b8 is tied to all its own club but
// for a1 to a2, and a8 is tied to b8. The club and the age of a3 are blank.
func inTwoClubs(t *testing.T) {
	t.Chdir(t.TempDir())
	edges, nodes := "source,target,layer\na8,b8,talks\n", "id,club,age\n"
	for club, decade := range map[string]string{"a": "2", "b": "6"} {
		for _, i := range strings.Split("12345678", "") {
			if club+i == "a3" {
				nodes += "a3,,\n"
			} else {
				nodes += club + i + ",club " + club + "," + decade + i + ".5\n"
			}
			for _, j := range strings.Split("12345678", "") {
				if i != j && club+i+j != "a12" {
					edges += club + i + "," + club + j + ",talks\n"
				}
			}
		}
	}
	writeText(t, "edges.csv", edges)
	writeText(t, "nodes.csv", nodes)
}

const clubs = " edges.csv --nodes nodes.csv "

func sameResults(t *testing.T, one, other string, more ...string) {
	t.Helper()
	for _, name := range append(more, "memberships.csv", "node_summary.csv", "affinity.csv", "attributes.csv") {
		if readText(t, one, name) != readText(t, other, name) {
			t.Errorf("%s differs between %s and %s", name, one, other)
		}
	}
}
