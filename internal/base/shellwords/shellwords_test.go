package shellwords

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

var awkward = []string{
	"plain", "", "two words", "it's", `"`, `\`, "$HOME", "`id`", "a;b&c|d", "*", "~", "#",
	"line\nbreak", "Zoë", "{a,b}", "-k", "!",
}

func TestAShellReadsTheWordsThatWereJoined(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no sh")
	}
	out, err := exec.Command("sh", "-c", `printf '%s\0' `+Join(awkward...)).Output()
	if want := strings.Join(awkward, "\x00") + "\x00"; err != nil || string(out) != want {
		t.Errorf("got %q (%v), want %q", out, err, want)
	}
}

func TestSplit(t *testing.T) {
	for line, want := range map[string][]string{
		Join(awkward...):             awkward,
		"  ":                         nil,
		`-p short --comment="a b" x`: {"-p", "short", "--comment=a b", "x"},
		`a\ b "c\"d\e" $X`:           {"a b", `c"d\e`, "$X"},
	} {
		if got, err := Split(line); err != nil || !slices.Equal(got, want) {
			t.Errorf("Split(%q) = %q, %v; want %q", line, got, err, want)
		}
	}
	for _, open := range []string{`"a`, `a'`, `a\`} {
		if _, err := Split(open); err == nil {
			t.Errorf("Split(%q) passed", open)
		}
	}
}
