package draw

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"
	"pgregory.net/rapid"
)

func TestPaddingIsExactForWideAndPaintedText(t *testing.T) {
	red := NewTheme(termenv.ANSI256, false, false).Bad
	rapid.Check(t, func(t *rapid.T) {
		glyphs := []string{"a", " ", "東", "한", "e\u0301", "█", red.Paint("x京")}
		pieces := rapid.SliceOf(rapid.SampledFrom(glyphs)).Draw(t, "pieces")
		text, width := strings.Join(pieces, ""), rapid.IntRange(0, 12).Draw(t, "width")
		if Width(Pad(text, width)) != width || Width(PadLeft(text, width)) != width {
			t.Fatalf("%q and %q are not %d wide", Pad(text, width), PadLeft(text, width), width)
		}
		if Width(ClipStart(text, width)) > width || Width(Spread(text, text, width)) > width {
			t.Fatalf("%q is not cut to %d", text, width)
		}
		plain := ToASCII(text)
		if Width(plain) != Width(text) || len(ansi.Strip(plain)) != Width(text) {
			t.Fatalf("%q in ASCII is %q", text, plain)
		}
	})
}

func TestLinesAreCutAndReduced(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{ClipStart("/a/long/path", 6), "…/path"},
		{ClipStart("東京大学", 6), "…大学"},
		{ToASCII("José ‹█▓▒░› 東 ├─●─┤ ⠁\u2800"), "Jose <#%=:> ?? |-*-| * "},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestACanvasKeepsItsWidthAndClipsItsLines(t *testing.T) {
	plain := NewTheme(termenv.Ascii, false, false)
	for _, c := range []struct {
		name  string
		paint func(*Canvas)
		want  string
	}{
		{"wide text", func(c *Canvas) { c.Write(0, 0, "東京大", "") }, "東京 "},
		{"half a wide glyph covered", func(c *Canvas) {
			c.Write(0, 0, "東京", "")
			c.Write(1, 0, "x", "")
		}, " x京 "},
		{"a line from far outside", func(c *Canvas) { c.Line(-1e9, 0, 1e9, 0, "") }, "⠉⠉⠉⠉⠉"},
		{"a line that misses", func(c *Canvas) { c.Line(-1e9, -1, 1e9, -1, "") }, "     "},
	} {
		canvas := NewCanvas(5, 1)
		c.paint(canvas)
		got := canvas.Lines(plain)[0]
		if got != c.want {
			t.Errorf("%s: got %q, want %q", c.name, got, c.want)
		}
	}
}

func TestShadesAreAsManyAsTheTerminalAllows(t *testing.T) {
	for profile, want := range map[termenv.Profile]int{termenv.Ascii: 5, termenv.ANSI: 5, termenv.ANSI256: 16} {
		for _, light := range []bool{false, true} {
			theme, shades := NewTheme(profile, light, false), map[string]bool{}
			for step := range 101 {
				shade := Shade(theme, float64(step)/100, 2)
				if profile == termenv.ANSI256 {
					shade, _, _ = strings.Cut(shade, "m") // the colour alone
				}
				shades[shade] = true
			}
			if len(shades) != want {
				t.Errorf("%s has %d shades, want %d", profile.Name(), len(shades), want)
			}
		}
	}
}

func TestAFlowCutsNoItemShort(t *testing.T) {
	items := []string{"n1", "n53", "n7"}
	for width, want := range map[int]string{7: "n1 …", 8: "n1 …", 9: "n1, n53 …", 11: "n1, n53, n7"} {
		got := Flow("", items, ", ", width, 1)[0]
		if got != want {
			t.Errorf("in %d cells: got %q, want %q", width, got, want)
		}
	}
}
