package draw

import (
	"strings"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/text/unicode/norm"
)

// asciiTwins lists, for each ASCII character, the glyphs that it stands in for.
var asciiTwins = map[byte]string{
	'#': "█▉▊■▇", '%': "▓▆", '=': "▒▅▋▌▀▄═━≈", '.': "▁·…∙⋅", ':': "░▂▍▎┊┆╎", '-': "─╴╶–—−▃╌┄",
	'|': "│┃▏▕▐├┤╷╵", '+': "┼┬┴┌┐└┘╭╮╰╯±", '*': "●•◆★◉✱", 'o': "○◦◇□°", 'x': "×✗╳", '/': "╱", '\\': "╲",
	'<': "←‹◀◂≤«", '>': "→›▶▸≥»", '^': "↑▲▴", 'v': "↓▼▾✓", '~': "↔⇄", '\'': "‘’′", '"': "“”",
	'a': "α", 'm': "μ", 's': "σ", 'S': "Σ", 'D': "Δ", '2': "²",
}

var asciiTwin = func() map[rune]byte {
	twin := map[rune]byte{}
	for plain, glyphs := range asciiTwins {
		for _, glyph := range glyphs {
			twin[glyph] = plain
		}
	}
	return twin
}()

// ToASCII replaces every other character of a frame by as many ASCII cells as
// it takes, so that columns stay in line. Accents are dropped.
func ToASCII(frame string) string {
	var out strings.Builder
	out.Grow(len(frame))
	for frame != "" {
		if frame[0] < utf8.RuneSelf {
			out.WriteByte(frame[0])
			frame = frame[1:]
			continue
		}
		cluster, width := ansi.FirstGraphemeCluster(frame, ansi.GraphemeWidth)
		frame = frame[len(cluster):]
		out.WriteString(Repeat(string(rune(plainTwin(cluster))), width))
	}
	return out.String()
}

func plainTwin(cluster string) byte {
	const blankBraille, fullBraille = '\u2800', '\u28ff'
	glyph, _ := utf8.DecodeRuneInString(cluster)
	plain, ok := asciiTwin[glyph]
	if ok {
		return plain
	}
	letter := norm.NFD.String(cluster)[0]
	switch {
	case glyph == blankBraille:
		return ' '
	case glyph > blankBraille && glyph <= fullBraille:
		return '*'
	case letter < utf8.RuneSelf:
		return letter
	}
	return '?'
}
