package contract

import (
	"flag"
	"os"
	"slices"
	"strings"
	"testing"
)

var rewrite = flag.Bool("rewrite", false, "write testdata/unreleased.txt anew")

const releasedFile, unreleasedFile = "testdata/released.txt", "testdata/unreleased.txt"

func readLines(t *testing.T, path string) []string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
}

// without returns the lines that are not among the others.
func without(lines, others []string) []string {
	return slices.DeleteFunc(slices.Clone(lines), func(line string) bool { return slices.Contains(others, line) })
}

func TestNamesAndFlagsAreThosePromised(t *testing.T) {
	now := slices.Sorted(slices.Values(append(exportedNames(t), commandsAndFlags(t)...)))
	released := readLines(t, releasedFile)
	for _, line := range without(released, now) {
		t.Errorf("released, but gone or changed: %s", line)
	}

	added := without(now, released)
	if *rewrite {
		if err := os.WriteFile(unreleasedFile, []byte(strings.Join(added, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	listed := readLines(t, unreleasedFile)
	if !slices.Equal(added, listed) {
		t.Errorf("%s is out of date.\nNew:\n%s\nGone:\n%s\nIf that is meant, run: go test ./internal/contract -rewrite",
			unreleasedFile, strings.Join(without(added, listed), "\n"), strings.Join(without(listed, added), "\n"))
	}
}
