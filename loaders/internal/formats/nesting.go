package formats

import (
	"strings"

	"piham/loaders/internal/limit"
	"piham/loaders/internal/text"
)

// checkNesting refuses brackets that are nested past the limit, outside quoted strings.
func checkNesting(f *text.File, opening, closing string) error {
	depth, line, quoted := 0, 1, false
	for i := 0; i < len(f.Content); i++ {
		switch c := f.Content[i]; {
		case c == '\n':
			line++
		case c == '\\' && quoted:
			i++
		case c == '"':
			quoted = !quoted
		case quoted || c < '[':
		case strings.IndexByte(opening, c) >= 0:
			depth++
		case strings.IndexByte(closing, c) >= 0:
			depth--
		}
		if depth > limit.Nesting {
			return f.At(line).Errorf("brackets are nested deeper than the limit of %d; check them", limit.Nesting)
		}
	}
	return nil
}
