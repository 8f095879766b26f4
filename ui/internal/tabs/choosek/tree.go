package choosek

import (
	"slices"

	"piham/inference"
	"piham/internal/base/phrase"
	"piham/ui/internal/draw"
)

// A tree places the communities of every level across a line. Those of the finest
// level are evenly spaced, with those of one parent together, and each parent
// stands midway over its children.
type tree struct {
	levels  []inference.Level
	columns [][]int // by level and community
	width   int
}

func newTree(levels []inference.Level, width int) tree {
	const widestLeaf = 12
	last := len(levels) - 1
	t := tree{levels: levels, columns: make([][]int, len(levels)), width: min(width, widestLeaf*levels[last].K)}
	t.columns[last] = make([]int, levels[last].K)
	for place, c := range leafOrder(levels) {
		t.columns[last][c] = (2*place + 1) * t.width / (2 * levels[last].K)
	}
	for n := last; n > 0; n-- {
		t.columns[n-1] = make([]int, levels[n-1].K)
		for parent := range t.columns[n-1] {
			t.columns[n-1][parent] = middle(t.children(n, parent))
		}
	}
	return t
}

// leafOrder lists the communities of the finest level so that no branches cross.
func leafOrder(levels []inference.Level) []int {
	order := []int{0} // the whole network
	for _, level := range levels {
		var next []int
		for _, parent := range order {
			for c := range level.K {
				if parentOf(level, c) == parent {
					next = append(next, c)
				}
			}
		}
		order = next
	}
	return order
}

// parentOf takes the whole network, numbered 0, as the parent of the first level.
func parentOf(level inference.Level, c int) int {
	if level.Parent == nil {
		return 0
	}
	return level.Parent[c]
}

// children returns, from left to right, the columns of the communities of a level that have one parent.
func (t tree) children(level, parent int) (columns []int) {
	for c, column := range t.columns[level] {
		if parentOf(t.levels[level], c) == parent {
			columns = append(columns, column)
		}
	}
	slices.Sort(columns)
	return columns
}

func middle(columns []int) int { return (columns[0] + columns[len(columns)-1]) / 2 }

// level draws two lines: the branches from the level above, and the sizes of the communities.
func (t tree) level(theme *draw.Theme, n int, ink draw.Ink) []string {
	c := draw.NewCanvas(t.width, levelHeight)
	parents := 1
	if n > 0 {
		parents = t.levels[n-1].K
	}
	for parent := range parents {
		children := t.children(n, parent)
		c.Write(children[0], 0, branches(children), theme.Muted)
	}
	for community, size := range t.levels[n].Sizes { // the largest first
		c.Label(t.columns[n][community], 1, phrase.Thousands(size), ink)
	}
	for _, column := range t.columns[n] {
		if c.Free(column-1, 1, 3) {
			c.Write(column, 1, "·", ink)
		}
	}
	return c.Lines(theme)
}

// branches draws the line that leads from a parent, in the middle, down to children at these columns.
func branches(columns []int) string {
	first, last := columns[0], columns[len(columns)-1]
	if first == last {
		return "│"
	}
	line := slices.Repeat([]rune{'─'}, last-first+1)
	for _, column := range columns {
		line[column-first] = '┬'
	}
	line[0], line[last-first] = '┌', '┐'
	stem := &line[middle(columns)-first]
	*stem = map[rune]rune{'─': '┴', '┬': '┼', '┌': '├'}[*stem]
	return string(line)
}
