package main

import (
	"strings"
	"testing"
)

func TestAScreenKeepsItsColoursAndDots(t *testing.T) {
	svg := toSVG("\x1b[38;2;255;0;16m<\x1b[0m b\n⢁")
	for _, want := range []string{
		`viewBox="0 0 48 56"`,
		`<text x="12" y="24" fill="#ff0010">&lt;</text>`,
		`<text x="28" y="24" fill="#d8dce2">b</text>`,
		`d="M14 30h0M18 42h0"`, // the top left and the bottom right dot
	} {
		if !strings.Contains(svg, want) {
			t.Errorf("it lacks %s:\n%s", want, svg)
		}
	}
}
