package describe

import (
	"fmt"
	"math"
	"slices"

	"piham/internal/base/phrase"
	"piham/model"
)

// SureAbove is the probability of its main community from which a node counts as surely placed.
const SureAbove = 0.9

// Findings says in a few plain sentences what a fit found, the main thing first.
// The communities' names may be missing or empty. The sentences hold text from
// the data, which the caller must make safe for where it is shown.
func Findings(data *model.Dataset, s *Summary, names []string) []string {
	findings := SizeFindings(data, s.Partition)
	if len(s.Communities) == 1 || s.Partition.Strays == len(data.Nodes) {
		return findings
	}
	for _, column := range s.Columns { // these qualify all that follows
		findings = append(findings, alarm(column, s.Columns))
	}
	findings = append(findings, tieFinding(s.Ties), s.Cohesion.RoleFinding(), mixedFinding(s), doubtFinding(s.Partition))
	findings = append(findings, profileFindings(data, s, names)...)
	findings = append(findings, idleFinding(s))
	findings = withTimeFindings(findings, s, names)
	return slices.DeleteFunc(findings, func(sentence string) bool { return sentence == "" })
}

// placedNodes counts the nodes that are in a community: "The 71 nodes", or "68 of the 71 nodes".
func placedNodes(data *model.Dataset, p *Partition) string {
	all := phrase.Count(len(data.Nodes), "node")
	if modes := data.Modes; modes != nil {
		all += " " + ByMode(modes, [2]int{modes.First, len(data.Nodes) - modes.First})
	}
	if p.Strays == 0 {
		return "The " + all
	}
	return phrase.Thousands(len(data.Nodes)-p.Strays) + " of the " + all
}

// ByMode writes "(people: 18; events: 14)".
func ByMode(modes *model.Modes, nodes [2]int) string {
	return fmt.Sprintf("(%s: %s; %s: %s)",
		modes.Names[0], phrase.Thousands(nodes[0]), modes.Names[1], phrase.Thousands(nodes[1]))
}

func nameOf(community int, names []string) string {
	if community < len(names) && names[community] != "" {
		return fmt.Sprintf("%d (%s)", community+1, names[community])
	}
	return fmt.Sprint(community + 1)
}

// SizeFindings says how large the communities are, and how many nodes are in none.
func SizeFindings(data *model.Dataset, p *Partition) []string {
	const why = "no ties, or ties only within a small fragment, and nothing else is known of "
	switch p.Strays {
	case len(data.Nodes):
		return []string{"There are no communities: every node has " + why + "it."}
	case 0:
		return []string{sizeFinding(data, p)}
	case 1:
		return []string{sizeFinding(data, p), "1 stray is in no community: it has " + why + "it."}
	}
	return []string{
		sizeFinding(data, p), phrase.Count(p.Strays, "stray") + " are in no community: they have " + why + "them.",
	}
}

func sizeFinding(data *model.Dataset, p *Partition) string {
	if len(p.Sizes) == 1 {
		return placedNodes(data, p) + " are taken as a single community: no groups are told apart."
	}
	sizes := slices.DeleteFunc(slices.Clone(p.Sizes), func(size int) bool { return size == 0 })
	smallest, largest := slices.Min(sizes), slices.Max(sizes)
	span := phrase.Count(largest, "node")
	switch {
	case smallest == largest:
	case len(sizes) == 2:
		span = phrase.Thousands(smallest) + " and " + span
	default:
		span = phrase.Thousands(smallest) + " to " + span
	}
	sentence := fmt.Sprintf("%s form %s of %s.", placedNodes(data, p), phrase.Count(len(sizes), "community"), span)
	if unused := len(p.Sizes) - len(sizes); unused > 0 {
		sentence += fmt.Sprintf(" Of the %d fitted, %d %s no node's main one.",
			len(p.Sizes), unused, phrase.Agree(unused, "is", "are"))
	}
	return sentence
}

func tieFinding(m Mixing) string {
	// A modularity nearer to 0 than this is no pattern worth a sentence.
	const slight = 0.1
	if m.Ties == 0 {
		return ""
	}
	figures := fmt.Sprintf("%s of the ties lie within a community, against %s by chance (modularity %s)",
		Percent(m.Inside), Percent(m.Chance), modularityWords(m.Inside-m.Chance))
	switch {
	case m.Inside > m.Chance+slight:
		return figures + "."
	case m.Inside < m.Chance-slight:
		return "Only " + figures + ": these are groups of nodes that tie to the same others."
	}
	return figures + ", so ties among their own nodes are not what makes these communities."
}

func mixedFinding(s *Summary) string {
	switch {
	case s.Provisional:
		return "This first answer puts each node in one community; who is mixed will be known when the fit has finished."
	case s.Mixed == 0:
		return "No node clearly belongs to more than one community."
	}
	return phrase.CountAs(s.Mixed, "node is mixed: it belongs", "nodes are mixed: they belong") + " to more than one community."
}

func doubtFinding(p *Partition) string {
	sure, placed := 0, len(p.Homes)-p.Strays
	for node, home := range p.Homes {
		switch {
		case p.IsStray(node):
		case math.IsNaN(home.Probability):
			return ""
		case home.Probability >= SureAbove:
			sure++
		}
	}
	who := "the nodes"
	if p.Strays > 0 {
		who += " in a community"
	}
	part := "all"
	if sure < placed {
		part = Percent(float64(sure)/float64(placed)) + " of"
	}
	return fmt.Sprintf("For %s %s, the main community is at least %s sure.", part, who, Percent(SureAbove))
}

// profileFindings describes the first few communities that anything sets apart.
func profileFindings(data *model.Dataset, s *Summary, names []string) []string {
	const mostCommunities, traitsEach, featuresEach = 4, 2, 3
	var findings []string
	for c, profile := range s.Communities {
		var marks []string
		for _, trait := range profile.Traits[:min(len(profile.Traits), traitsEach)] {
			marks = append(marks, trait.Words(data))
		}
		for _, feature := range profile.Features[:min(len(profile.Features), featuresEach)] {
			marks = append(marks, "“"+feature.Name+"”")
		}
		if len(marks) > 0 && len(findings) < mostCommunities {
			findings = append(findings, fmt.Sprintf("Community %s, with %s, stands out by %s.",
				nameOf(c, names), phrase.Count(profile.Size, "node"), phrase.List(marks)))
		}
	}
	return findings
}

// TrendFinding names the communities that clearly rose most and fell most. It is empty for a single slice.
func TrendFinding(t *Trend, names []string) string {
	if len(t.Layers) < 2 {
		return ""
	}
	var moves []string
	for _, way := range []struct {
		verb string
		sign float64
	}{{"rises", 1}, {"falls", -1}} {
		words, largest := "", 0.0
		for c := range t.Share {
			change := t.Change(c)
			size := way.sign * (change.Later - change.Earlier)
			if change.Clear && size > largest {
				largest = size
				words = fmt.Sprintf("community %s %s from %s to %s",
					nameOf(c, names), way.verb, Percent(change.Earlier), Percent(change.Later))
			}
		}
		if words != "" {
			moves = append(moves, words)
		}
	}
	lead := "Between the earlier and the later slices of " + t.Of + ", "
	if len(moves) == 0 {
		return lead + "no community's share of the ties changes clearly."
	}
	return lead + phrase.List(moves) + " of the ties."
}
