package formats

import (
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/limit"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

// A markedStyle is a way to write a list of neighbours with one mark after the node
// and another between its neighbours: "a: b, c", "a -> b c" or "a: [b, c]".
type markedStyle struct{ mark, separator string }

// findMarkedStyle judges by the first rows.
func findMarkedStyle(f *text.File) (markedStyle, bool) {
	const sampled = 200
	var lines []string
	for line := range strings.Lines(f.Content) {
		if len(lines) == sampled {
			break
		}
		if isListRow(line) {
			lines = append(lines, line)
		}
	}
	for _, mark := range []string{"->", ":", "\t"} {
		if style, fits := styleWithMark(lines, mark); fits {
			return style, true
		}
	}
	return markedStyle{}, false
}

func styleWithMark(lines []string, mark string) (style markedStyle, fits bool) {
	var sources names.Set
	var lists []string
	spaced := true // white space follows every mark
	for _, line := range lines {
		source, list, found := strings.Cut(line, mark)
		if !found {
			continue
		}
		if strings.Contains(list, mark) {
			return style, false
		}
		sources.Add(text.Trim(source))
		lists = append(lists, list)
		spaced = spaced && (list == "" || list[0] <= ' ')
	}
	style = markedStyle{mark: mark, separator: " "}
	for _, separator := range []string{",", ";", "\t"} {
		if separates(separator, lists) {
			style.separator = separator
		}
	}
	switch {
	case 2*len(lists) <= len(lines):
		return style, false
	case spaced && mark != "\t":
		return style, true
	}
	// The mark may be part of ids such as GO:1, and the separator part of names.
	inSources := strings.Contains(strings.Join(sources.Names, ""), style.separator)
	namesSource := func(list string) bool {
		items := style.split(list)
		return (len(items) > 1 || mark != "\t") && slices.ContainsFunc(items, sources.Has)
	}
	return style, !inSources && slices.ContainsFunc(lists, namesSource)
}

// separates reports whether a separator stands in a fair share of the lists that have several words.
func separates(separator string, lists []string) bool {
	separated, spaced := 0, 0
	for _, list := range lists {
		list = text.Trim(list)
		switch {
		case strings.Contains(list, separator):
			separated++
		case strings.Contains(list, " "):
			spaced++
		}
	}
	return separated > 0 && 4*separated >= spaced
}

func (s markedStyle) split(list string) []string {
	items := text.Items(text.Trim(list), s.separator)
	for i, item := range items {
		items[i] = strings.Trim(item, `"`)
	}
	return items
}

// eachRow visits each row as its node and then its neighbours.
func (s markedStyle) eachRow(f *text.File, visit func(cells []string, at diag.Place) error) error {
	return eachLine(f, isListRow, func(line string, at diag.Place) error {
		if len(line) > limit.LineBytes {
			return at.Errorf("the row is longer than the limit of %d MiB; give its node several rows", limit.LineBytes>>20)
		}
		source, list, _ := strings.Cut(line, s.mark)
		return visit(append([]string{strings.Trim(text.Trim(source), `"`)}, s.split(list)...), at)
	})
}
