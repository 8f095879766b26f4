package export

import (
	"bufio"
	"fmt"
	"strings"
	"unicode/utf8"
)

// xmlText spells out, as \u0001, the characters that XML cannot hold at all, so
// that ids which differ in them stay different.
func xmlText(text string) string {
	forbidden := func(r rune) bool {
		return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xfffe || r == 0xffff
	}
	if utf8.ValidString(text) && !strings.ContainsFunc(text, forbidden) {
		return text
	}
	var spelled strings.Builder
	for _, r := range text {
		if forbidden(r) {
			fmt.Fprintf(&spelled, `\u%04x`, r)
		} else {
			spelled.WriteRune(r)
		}
	}
	return spelled.String()
}

var xmlEscaper = strings.NewReplacer(
	"&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\t", "&#9;", "\n", "&#10;", "\r", "&#13;",
)

// escape makes text safe in an element or between double quotes.
func escape(text string) string { return xmlEscaper.Replace(xmlText(text)) }

// A document collects the first error, so that its writers need ask only now and then.
type document struct {
	*bufio.Writer
	err error
}

// put writes pieces that are already escaped.
func (d *document) put(pieces ...string) {
	for _, piece := range pieces {
		if _, err := d.WriteString(piece); err != nil {
			d.err = err
		}
	}
}
