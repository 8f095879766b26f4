package formats

import (
	"regexp"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/text"
)

// parseDOT parses a file. If that fails, it rewrites what Graphviz allows and the parser does not, and tries again.
func parseDOT(f *text.File) (*ast.File, error) {
	if err := checkNesting(f, "{", "}"); err != nil {
		return nil, err
	}
	parsed, err := dot.ParseString(f.Content)
	if err != nil && strings.ContainsAny(f.Content, "+,") {
		first := err
		parsed, err = dot.ParseString(chainDOTLists(joinDOTStrings(f.Content)))
		if err != nil && strings.HasSuffix(err.Error(), `"--"`) { // the file has a stray comma there
			err = first
		}
	}
	if err != nil {
		return nil, explainDOT(f, err)
	}
	return parsed, nil
}

const dotQuoted = `"(?:[^"\\]|\\[\s\S])*"`

var dotString, dotSum = regexp.MustCompile(dotQuoted), regexp.MustCompile(dotQuoted + `(?:\s*\+\s*` + dotQuoted + `)*`)

// joinDOTStrings carries out "a" + "b".
func joinDOTStrings(content string) string {
	return dotSum.ReplaceAllStringFunc(content, func(sum string) string {
		var joined strings.Builder
		for _, quoted := range dotString.FindAllString(sum, -1) {
			joined.WriteString(quoted[1 : len(quoted)-1])
		}
		return `"` + joined.String() + `"`
	})
}

// dotComma is the node that stands for a comma between two nodes.
const dotComma = "\"\x01\""

// dotCommas matches a comma, or something inside which a comma has another meaning:
// a string, an HTML label, a comment, or a list of attributes.
var dotCommas = func() *regexp.Regexp {
	const opaque = dotQuoted + `|<(?:[^<>]|<[^<>]*>)*>|(?://|#).*|/\*(?s:.*?)\*/`
	return regexp.MustCompile(opaque + `|\[(?:` + opaque + `|[^\]])*\]|,`)
}()

// chainDOTLists rewrites a list of nodes such as a, b as a chain of edges through dotComma, which readChain takes apart again.
func chainDOTLists(content string) string {
	return dotCommas.ReplaceAllStringFunc(content, func(match string) string {
		if match == "," {
			return " -- " + dotComma + " -- "
		}
		return match
	})
}

var dotErrorLine = regexp.MustCompile(`^(\d+):\d+: error: |line=(\d+)`)

func explainDOT(f *text.File, err error) error {
	cause, line := err.Error(), 0
	if match := dotErrorLine.FindStringSubmatch(cause); match != nil {
		line, _ = text.WholeNumber(match[1] + match[2])
		cause = strings.TrimPrefix(cause, match[0])
	}
	return f.At(line).Errorf("the DOT is malformed (%s); mend it, or export the file again", diag.Shorten(cause, 120))
}
