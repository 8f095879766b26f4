package draw

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// ProseWidth keeps sentences readable on a wide terminal.
const ProseWidth = 110

// Wrap breaks plain text into lines of at most that width. It never breaks at a
// hyphen, which may be a minus sign or begin a flag.
func Wrap(text string, width int) []string {
	const unbreakable = "\u2011"
	wrapped := ansi.Wrap(strings.ReplaceAll(text, "-", unbreakable), max(width, 1), "")
	return strings.Split(strings.ReplaceAll(wrapped, unbreakable, "-"), "\n")
}

// Paragraph wraps plain text after a lead such as "! ", indents the further
// lines to match, and paints the text.
func Paragraph(lead, text string, ink Ink, width int) []string {
	lines := Wrap(text, width-Width(lead))
	for n, line := range lines {
		lines[n] = lead + ink.Paint(line)
		lead = Repeat(" ", Width(lead))
	}
	return lines
}

// Fill cuts lines, or adds empty ones, to make exactly that height.
func Fill(lines []string, height int) []string {
	filled := make([]string, max(height, 0))
	copy(filled, lines)
	return filled
}

// Beside joins two blocks line by line, with the left one padded to its width.
func Beside(left []string, width int, gap string, right []string) []string {
	height := max(len(left), len(right))
	lines := Fill(left, height)
	for n, line := range Fill(right, height) {
		lines[n] = Pad(lines[n], width) + gap + line
	}
	return lines
}

// Above stacks two blocks in that height, with the second at the bottom. The first gives way.
func Above(top, bottom []string, height int) []string {
	return append(Fill(top, height-len(bottom)), bottom...)
}

// Flow packs items after a lead into at most that many lines, breaking only
// between items, and ends with an ellipsis if some are left over.
func Flow(lead string, items []string, gap string, width, height int) []string {
	if height < 1 {
		return nil
	}
	lines, indent := []string{lead}, Width(lead)
	used := indent
	for n, item := range items {
		last, size, room := len(lines)-1, Width(item), width
		if len(lines) == height && !allFit(items[n:], gap, width-used) {
			room -= Width(" …")
		}
		switch {
		case n == 0:
			lines[last], used = lead+Clip(item, width-indent), used+size
		case used+Width(gap)+size <= room:
			lines[last], used = lines[last]+gap+item, used+Width(gap)+size
		case len(lines) == height:
			lines[last] = Clip(lines[last]+" …", width)
			return lines
		default:
			lines[last] = Clip(lines[last]+strings.TrimRight(gap, " "), width)
			lines, used = append(lines, Repeat(" ", indent)+Clip(item, width-indent)), indent+size
		}
	}
	return lines
}

// allFit reports whether the items, each after a gap, fit in that width.
func allFit(items []string, gap string, width int) bool {
	for _, item := range items {
		width -= Width(gap) + Width(item)
		if width < 0 {
			return false
		}
	}
	return true
}

// Cut keeps at most that many lines.
func Cut(lines []string, height int) []string { return lines[:max(min(len(lines), height), 0)] }

// Abridge is Cut for running text, which ends in an ellipsis if lines are lost.
func Abridge(lines []string, width, height int) []string {
	kept := slices.Clone(Cut(lines, height))
	if last := len(kept) - 1; last >= 0 && len(kept) < len(lines) {
		kept[last] = Clip(kept[last]+" …", width)
	}
	return kept
}
