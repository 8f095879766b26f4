package safetext

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Terminal makes text safe to show on one line of a terminal. Tabs and line
// ends become spaces; other control characters, marks that reorder text, the two
// non-characters that XML forbids and bytes that are not UTF-8 become question marks.
func Terminal(text string) string { return clean(text, false) }

// Lines is Terminal for a message of several lines: it keeps line feeds.
func Lines(text string) string { return clean(text, true) }

func clean(text string, keepLines bool) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r >= ' ' && r <= '~', r == '\n' && keepLines:
			return r
		case r == '\t', r == '\n', r == '\r', r == '\u2028', r == '\u2029':
			return ' '
		case r == utf8.RuneError, r == 0xfffe, r == 0xffff, unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r):
			return '?'
		}
		return r
	}, text)
}
