package describe

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"piham/internal/base/phrase"
)

// A change is a sentence on what happens over time. Its size is the share of the ties or of the nodes that it concerns.
type change struct {
	sentence string
	size     float64
}

// withTimeFindings puts the largest change over time before the other findings, and what else there is to say of time after them.
func withTimeFindings(findings []string, s *Summary, names []string) []string {
	if s.Time == nil {
		return findings
	}
	changes := s.Time.changes(names)
	for _, trend := range s.Trends {
		size := 0.0
		for c := range trend.Share {
			if change := trend.Change(c); change.Clear {
				size = max(size, math.Abs(change.Later-change.Earlier))
			}
		}
		if size > 0 {
			changes = append(changes, change{TrendFinding(&trend, names), size})
		}
	}
	all := largestFirst(changes)
	if changes[0].size == 0 {
		return slices.Concat(findings, all)
	}
	return slices.Concat(all[:1], findings, all[1:])
}

// Sentences say how the ties within communities change and who moves, the larger change first.
func (c *Chronicle) Sentences(names []string) []string { return largestFirst(c.changes(names)) }

func (c *Chronicle) changes(names []string) []change {
	return []change{c.moveChange(names), c.mixingChange()}
}

// largestFirst sorts the changes, and returns their sentences.
func largestFirst(changes []change) (sentences []string) {
	slices.SortStableFunc(changes, func(a, b change) int { return cmp.Compare(b.size, a.size) })
	for _, c := range changes {
		sentences = append(sentences, c.sentence)
	}
	return sentences
}

func (c *Chronicle) moveChange(names []string) change {
	movers, nodes := c.LikelyMovers(), len(c.overall.Community)
	switch {
	case c.pending:
		return change{sentence: "Who moves will be known when the fit has finished."}
	case c.Line == nil:
		return change{sentence: "The dense and paper presets do not follow moves: each node has the same memberships in all slices."}
	case len(movers) == 0:
		return change{sentence: fmt.Sprintf("Over the %d slices, no node is likely to have changed community.", len(c.Slices))}
	}
	type route struct{ slice, from, to int }
	counts, most := map[route]int{}, route{}
	for _, mover := range movers {
		for _, shift := range c.Shifts(mover.Node) {
			if r := (route{shift.Slice, shift.From, shift.To}); shift.Likely() {
				counts[r]++
				if counts[r] > counts[most] {
					most = r
				}
			}
		}
	}
	sentence := fmt.Sprintf("Over the %d slices, %s of the %s nodes ", len(c.Slices), phrase.Thousands(len(movers)), phrase.Thousands(nodes))
	where := fmt.Sprintf("from %s to %s at %s.", nameOf(most.from, names), nameOf(most.to, names), c.When(most.slice))
	switch {
	case len(movers) == 1:
		sentence += "changes community, " + where
	case len(counts) == 1:
		sentence += "change community, all " + where
	case counts[most] == 1:
		sentence += "change community, no two of them together."
	default:
		sentence += "change community; in the largest flow, " + phrase.Thousands(counts[most]) + " nodes go " + where
	}
	return change{sentence, float64(len(movers)) / float64(nodes)}
}

// When names a slice in a sentence: by its label, which follows the word "time" if it is a bare number.
func (c *Chronicle) When(slice int) string {
	label := c.Slices[slice].Label
	if slices.ContainsFunc([]rune(label), func(r rune) bool { return (r < '0' || r > '9') && r != '.' }) {
		return label
	}
	return "time " + label
}

// Within returns the share of the slice's ties that lie within a community; NaN without ties.
func (s Slice) Within() float64 { return float64(s.Inside) / float64(s.Ties) }

// mixingChange finds the slice whose share of ties within communities stands out most
// from the median slice's, and compares it with the nearest slice that is as usual.
func (c *Chronicle) mixingChange() change {
	const (
		standardErrors = 4 // since the slice is the pick of many, and ties come in pairs
		slight         = 0.1
	)
	var shares []float64
	for _, s := range c.Slices {
		if s.Ties > 0 {
			shares = append(shares, s.Within())
		}
	}
	steady := change{sentence: "The share of ties within communities does not change clearly over time."}
	if len(shares) < 2 {
		return steady
	}
	slices.Sort(shares)
	usual := shares[len(shares)/2]
	odd, most := -1, 0.0
	for at, s := range c.Slices {
		variance := max(usual*(1-usual), s.Within()*(1-s.Within())) / float64(s.Ties)
		if beyond := math.Abs(s.Within()-usual) - standardErrors*math.Sqrt(variance); beyond > most {
			odd, most = at, beyond
		}
	}
	if odd < 0 || math.Abs(c.Slices[odd].Within()-usual) < slight {
		return steady
	}
	other := c.nearestUsual(odd, usual)
	first, last := c.Slices[min(odd, other)], c.Slices[max(odd, other)]
	verb := "fall"
	if last.Within() > first.Within() {
		verb = "rise"
	}
	// As far as moves explain the change, it is theirs.
	then := func(s Slice) float64 { return float64(s.InsideThen) / float64(s.Ties) }
	return change{
		fmt.Sprintf("Ties within a community %s from %s at %s to %s at %s.",
			verb, Percent(first.Within()), c.When(min(odd, other)), Percent(last.Within()), c.When(max(odd, other))),
		min(math.Abs(last.Within()-first.Within()), math.Abs(then(last)-then(first))),
	}
}

// nearestUsual returns the last slice before the odd one whose share is at the usual one or on its far side; failing that, the first after.
func (c *Chronicle) nearestUsual(odd int, usual float64) int {
	isUsual := func(s Slice) bool { return (s.Within()-usual)*(c.Slices[odd].Within()-usual) <= 0 }
	for at := odd - 1; at >= 0; at-- {
		if isUsual(c.Slices[at]) {
			return at
		}
	}
	return slices.IndexFunc(c.Slices, isUsual)
}
