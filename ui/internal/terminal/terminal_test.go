package terminal

import (
	"strings"
	"testing"

	"github.com/muesli/termenv"
)

func environmentOf(assignments string) func(string) string {
	return func(name string) string {
		for assignment := range strings.FieldsSeq(assignments) {
			value, ok := strings.CutPrefix(assignment, name+"=")
			if ok {
				return value
			}
		}
		return ""
	}
}

func TestColourFollowsTheFlagAndThenTheEnvironment(t *testing.T) {
	for _, c := range []struct {
		flag, environment string
		want              termenv.Profile
	}{
		{"auto", "TERM=tmux-256color", termenv.ANSI256},
		{"auto", "TERM=screen", termenv.ANSI},
		{"auto", "TERM=xterm-256color NO_COLOR=1", termenv.Ascii},
		{"auto", "TERM=vt100", termenv.Ascii},
		{"always", "TERM=xterm NO_COLOR=1", termenv.ANSI},
		{"16", "TERM=xterm-256color", termenv.ANSI},
		{"never", "TERM=xterm-256color", termenv.Ascii},
	} {
		got := ColourProfile(c.flag, environmentOf(c.environment))
		if got != c.want {
			t.Errorf("--color %s with %s gives %s", c.flag, c.environment, got.Name())
		}
	}
}

func TestASCIIFollowsOnlyALocaleThatNamesAnotherCharacterSet(t *testing.T) {
	for environment, want := range map[string]bool{
		"": false, "LANG=C": false, "LANG=en_GB.UTF-8": false, "LANG=de_DE.utf8 LC_ALL=de_DE.ISO-8859-1": true,
	} {
		if NeedsASCII(environmentOf(environment)) != want {
			t.Errorf("%q: want %v", environment, want)
		}
	}
}

func TestCopyingWritesOSC52(t *testing.T) {
	const bare = "\x1b]52;c;aGk=\a"
	if got := Clipboard("hi", environmentOf("")); got != bare {
		t.Errorf("got %q", got)
	}
	if got := Clipboard("hi", environmentOf("TMUX=1")); got != bare+"\x1bPtmux;\x1b"+bare+"\x1b\\" {
		t.Errorf("in tmux got %q", got)
	}
}
