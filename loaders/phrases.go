package loaders

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"piham/internal/base/safetext"
	"piham/internal/base/shellwords"

	"github.com/dustin/go-humanize"
)

// notes collects the sentences of a Report.
type notes []Note

func (n *notes) add(format string, args ...any) {
	*n = append(*n, Note{Text: safetext.Terminal(fmt.Sprintf(format, args...))})
}

func (n *notes) warn(format string, args ...any) {
	n.add(format, args...)
	(*n)[len(*n)-1].Warning = true
}

// shorten cuts text to at most limit characters.
func shorten(text string, limit int) string {
	seen := 0
	for i := range text {
		if seen++; seen > limit {
			return text[:i] + "..."
		}
	}
	return text
}

// quote shows a user's value inside a message.
func quote(text string) string { return strconv.Quote(shorten(text, 60)) }

// some lists the first few names, and counts the rest.
func some(names []string, few int) string {
	shown := make([]string, min(few, len(names)))
	for i := range shown {
		shown[i] = quote(names[i])
	}
	text := strings.Join(shown, ", ")
	if len(names) > few {
		text += fmt.Sprintf(" and %s more", thousands(len(names)-few))
	}
	return text
}

// count writes "1 row" or "1,200 rows".
func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return thousands(n) + " " + noun
}

func thousands(n int) string { return humanize.Comma(int64(n)) }

// exact writes a number so that it reads back the same.
func exact(value float64) string {
	if size := math.Abs(value); size == 0 || size >= 1e-4 && size < 1e15 {
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return strconv.FormatFloat(value, 'g', -1, 64)
}

// rounded writes a number briefly.
func rounded(value float64) string {
	if size := math.Abs(value); size >= 100 && size < 1e10 {
		return strconv.FormatFloat(value, 'f', 0, 64)
	}
	return strconv.FormatFloat(value, 'g', 3, 64)
}

// setting writes a flag such as --layer calls=poisson.
func setting[V ~string](flag, name string, value V) string {
	return "--" + flag + " " + shellwords.Join(shorten(name, 60)+"="+string(value))
}
