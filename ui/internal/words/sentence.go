package words

import (
	"strings"
	"unicode/utf8"

	"piham/internal/base/phrase"
)

// Capitalised turns the text of an error into the start of a sentence.
func Capitalised(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	return strings.ToUpper(text[:size]) + text[size:]
}

// Counted is [phrase.Count].
func Counted(n int, noun string) string { return phrase.Count(n, noun) }

// Enumerate is [phrase.List].
func Enumerate(words []string) string { return phrase.List(words) }
