package describe

import (
	"cmp"
	"fmt"
	"slices"

	"piham/inference"
	"piham/internal/base/align"
	"piham/internal/base/phrase"
	"piham/model"
)

// An Earlier is what a run keeps of the fit that it was made like, so that it stands alone.
type Earlier struct {
	Run string // its folder, as the user named it
	// Main holds, for each node of the new data, its community then, or Newcomer or Unplaced.
	Main []int32
	Gone int // the nodes that only it had

	// By its communities.
	Names   []string
	Colours []int
}

// What stands for a community where a node had none.
const (
	Newcomer = -1 // the fit did not have the node
	Unplaced = -2 // nothing was known of it
)

// Placed returns each node's main community, or Unplaced.
func Placed(homes []inference.Home) []int32 {
	main := make([]int32, len(homes))
	for node, home := range homes {
		main[node] = int32(home.Community)
		if home.PlacedBy == inference.ByNothing {
			main[node] = Unplaced
		}
	}
	return main
}

// A Likeness says what has changed since an earlier fit.
type Likeness struct {
	*Earlier
	// Continues gives, by community, the earlier one that it carries on, or -1 for a new one.
	Continues []int
	Homes     []inference.Home

	Compared  int   // the nodes that have a community in both fits
	Changed   []int // those of them whose community does not carry on the one they had, the surest first
	Newcomers []int
}

// NewLikeness compares the main communities of a fit at k with the earlier ones.
func NewLikeness(earlier *Earlier, homes []inference.Home, k int) *Likeness {
	main := Placed(homes)
	l := &Likeness{Earlier: earlier, Homes: homes, Continues: align.Continues(earlier.Main, len(earlier.Names), main, k)}
	for node, then := range earlier.Main {
		switch {
		case then == Newcomer:
			l.Newcomers = append(l.Newcomers, node)
		case then >= 0 && main[node] >= 0:
			l.Compared++
			if l.Continues[main[node]] != int(then) {
				l.Changed = append(l.Changed, node)
			}
		}
	}
	slices.SortStableFunc(l.Changed, func(a, b int) int { return cmp.Compare(homes[b].Probability, homes[a].Probability) })
	return l
}

// CarriedNames gives each community the name of the one that it continues; "" where there is none.
func CarriedNames(continues []int, earlier []string) []string {
	names := make([]string, len(continues))
	for c, then := range continues {
		if then >= 0 {
			names[c] = earlier[then]
		}
	}
	return names
}

// Sentences say which communities persist, and who has changed. They hold text from the data.
func (l *Likeness) Sentences(data *model.Dataset) []string {
	const mostNamed = 5
	var ended, begun, renumbered []string
	for then := range l.Names {
		if !slices.Contains(l.Continues, then) {
			ended = append(ended, nameOf(then, l.Names))
		}
	}
	for c, then := range l.Continues {
		if then < 0 {
			begun = append(begun, fmt.Sprint(c+1))
		} else if then != c {
			renumbered = append(renumbered, fmt.Sprintf("its %s is now %d", nameOf(then, l.Names), c+1))
		}
	}
	sentences := []string{fmt.Sprintf("Of the %s of %s, %s.", phrase.Count(len(l.Names), "community"),
		l.Run, phrase.CountAs(len(l.Names)-len(ended), "persists", "persist"))}
	for _, part := range []struct {
		lead  string
		items []string
	}{{"No longer there: its ", ended}, {"Renumbered: ", renumbered}, {"New: community ", begun}} {
		if part.items != nil {
			sentences = append(sentences, part.lead+phrase.Some(part.items, mostNamed)+".")
		}
	}
	changed := make([]string, len(l.Changed))
	for i, node := range l.Changed[:min(len(changed), mostNamed)] {
		changed[i] = fmt.Sprintf("%s (%d to %d)", NodeName(data, node), l.Main[node]+1, l.Homes[node].Community+1)
	}
	who := fmt.Sprintf("Of the %s in both, ", phrase.Count(l.Compared, "node"))
	if len(changed) == 0 {
		who += "none changed community."
	} else {
		who += phrase.Thousands(len(changed)) + " changed community: " + phrase.Some(changed, mostNamed) + "."
	}
	sentences = append(sentences, who)
	if len(l.Newcomers)+l.Gone > 0 {
		sentences = append(sentences, fmt.Sprintf("%s new, and %s gone.",
			phrase.CountAs(len(l.Newcomers), "node is", "nodes are"), phrase.CountAs(l.Gone, "is", "are")))
	}
	return sentences
}
