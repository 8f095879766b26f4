package formats

import (
	"regexp"
	"strings"

	"piham/loaders/internal/text"
)

// dlWords splits a DL file into words. Spaces, commas and semicolons set them
// apart, and in the header so does an equals sign; a colon ends a keyword.
type dlWords struct {
	rest     string
	line     int
	inHeader bool
}

const dlSeparators = " \t\n,;"

// skip passes over the characters given.
func (w *dlWords) skip(characters string) {
	rest := strings.TrimLeft(w.rest, characters)
	w.line += strings.Count(w.rest[:len(w.rest)-len(rest)], "\n")
	w.rest = rest
}

func (w *dlWords) next() (word string, found bool) {
	if !w.inHeader {
		return w.nextLabel()
	}
	const separators = dlSeparators + "=:"
	word, found = w.upTo(separators)
	w.skip(" \t:")
	return word, found
}

func (w *dlWords) nextLabel() (word string, found bool) { return w.upTo(dlSeparators) }

func (w *dlWords) upTo(separators string) (word string, found bool) {
	w.skip(separators)
	if w.rest == "" {
		return "", false
	}
	quote := w.rest[0]
	if quote == '"' || quote == '\'' {
		end := strings.IndexAny(w.rest[1:], string(quote)+"\n") + 1
		if end > 0 && w.rest[end] == quote {
			word, w.rest = w.rest[1:end], w.rest[end+1:]
			return text.Trim(word), true
		}
	}
	end := strings.IndexAny(w.rest, separators)
	if end < 0 {
		end = len(w.rest)
	}
	word, w.rest = w.rest[:end], w.rest[end:]
	return word, true
}

func (w *dlWords) peek() string {
	ahead := *w
	word, _ := ahead.next()
	return word
}

// nextLine returns the words of the next line that has any.
func (w *dlWords) nextLine() (words []string) {
	for {
		word, found := w.next()
		if !found {
			return words
		}
		words = append(words, word)
		w.skip(" \t,;")
		if strings.HasPrefix(w.rest, "\n") {
			return words
		}
	}
}

var dlKeyword = regexp.MustCompile(`^(?i:data[ \t]*:|data[ \t]*\n[\s"]*\d|(?:(?:row|col|column|matrix|level)\s+)?` +
	`labels(?:\s*:|\s+embedded)|(?:format|diagonal|n[mrc]?)\s*=|diagonal\s+(?:absent|present))`)

// atKeyword reports whether a list of labels has ended.
func (w *dlWords) atKeyword() bool {
	w.skip(dlSeparators)
	return w.rest == "" || dlKeyword.MatchString(w.rest[:min(len(w.rest), 100)])
}
