package safetext

import (
	"testing"

	"pgregory.net/rapid"
)

func TestTerminal(t *testing.T) {
	for text, want := range map[string]string{
		"Zoë 张伟":             "Zoë 张伟",
		"\x1b[31mred":        "?[31mred",
		"a\tb\r\nc":          "a b  c",
		"\u009b2J":           "?2J",
		"abc\u202edef\u2066": "abc?def?",
		"caf\xe9\x7f":        "caf??",
	} {
		if got := Terminal(text); got != want {
			t.Errorf("Terminal(%q) = %q, want %q", text, got, want)
		}
	}
	if got := Lines("a\nb\x07"); got != "a\nb?" {
		t.Errorf("Lines gave %q", got)
	}
}

func TestGuardCSV(t *testing.T) {
	for text, want := range map[string]string{
		"": "", "-3": "-3", "@alice": "@alice", "+44 20": "+44 20", "'tis": "'tis", "a=b": "a=b",
		"=1+1": "'=1+1", "@SUM(A1)": "'@SUM(A1)", "-2|cmd": "'-2|cmd", "+A!B": "'+A!B", "'=1": "''=1",
	} {
		if got := GuardCSV(text); got != want {
			t.Errorf("GuardCSV(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestUnguardUndoesGuard(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text := rapid.StringMatching(`['=+@(|!a-]{0,6}`).Draw(t, "text")
		if got := UnguardCSV(GuardCSV(text)); got != text {
			t.Fatalf("%q came back as %q", text, got)
		}
	})
}
