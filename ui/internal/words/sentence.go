package words

import (
	"strings"
	"unicode/utf8"
)

// Capitalised turns the text of an error into the start of a sentence.
func Capitalised(text string) string {
	_, size := utf8.DecodeRuneInString(text)
	return strings.ToUpper(text[:size]) + text[size:]
}
