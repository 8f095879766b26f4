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
	if len(s.Communities) == 1 {
		return []string{fmt.Sprintf("The %s form a single community: no groups are told apart.", allNodes(data))}
	}
	findings := []string{sizeFinding(data, s), tieFinding(s.Ties), memberFinding(s.Cover), doubtFinding(s.Partition)}
	findings = append(findings, profileFindings(data, s, names)...)
	findings = append(findings, ColumnFindings(s.Columns)...)
	findings = withTimeFindings(findings, s, names)
	return slices.DeleteFunc(findings, func(sentence string) bool { return sentence == "" })
}

func allNodes(data *model.Dataset) string {
	modes := data.Modes
	if modes == nil {
		return Counted(len(data.Nodes), "node", "nodes")
	}
	return fmt.Sprintf("%s nodes (%s: %s; %s: %s)", Grouped(len(data.Nodes)),
		modes.Names[0], Grouped(modes.First), modes.Names[1], Grouped(len(data.Nodes)-modes.First))
}

func nameOf(community int, names []string) string {
	if community < len(names) && names[community] != "" {
		return fmt.Sprintf("%d (%s)", community+1, names[community])
	}
	return fmt.Sprint(community + 1)
}

func sizeFinding(data *model.Dataset, s *Summary) string {
	sizes := slices.DeleteFunc(slices.Clone(s.Partition.Sizes), func(size int) bool { return size == 0 })
	smallest, largest := slices.Min(sizes), slices.Max(sizes)
	span := Grouped(smallest) + " to " + Grouped(largest) + " nodes"
	switch {
	case smallest == largest:
		span = Counted(largest, "node", "nodes")
	case len(sizes) == 2:
		span = Grouped(smallest) + " and " + Grouped(largest) + " nodes"
	}
	sentence := fmt.Sprintf("The %s form %s of %s.",
		allNodes(data), Counted(len(sizes), "community", "communities"), span)
	unused := len(s.Communities) - len(sizes)
	if unused > 0 {
		sentence += fmt.Sprintf(" Of the %d fitted, %s no node's main one.",
			len(s.Communities), Counted(unused, "is", "are"))
	}
	return sentence
}

func tieFinding(m Mixing) string {
	// A modularity nearer to 0 than this is no pattern worth a sentence.
	const slight = 0.1
	if m.Ties == 0 {
		return ""
	}
	figures := fmt.Sprintf("%s of the ties lie within a community, against %s by chance",
		Percent(m.Inside), Percent(m.Chance))
	switch {
	case m.Inside > m.Chance+slight:
		return figures + "."
	case m.Inside < m.Chance-slight:
		return "Only " + figures + ": these are groups of nodes that tie to the same others."
	}
	return figures + ", so ties among their own nodes are not what makes these communities."
}

func memberFinding(cover *Cover) string {
	single := len(cover.Of) - cover.Bridges - cover.Outsiders
	if single == len(cover.Of) {
		return "Every node belongs to exactly one community."
	}
	parts := []string{Counted(single, "node belongs", "nodes belong") + " to one community"}
	if cover.Bridges > 0 {
		parts = append(parts, Grouped(cover.Bridges)+" to several")
	}
	if cover.Outsiders > 0 {
		parts = append(parts, Grouped(cover.Outsiders)+" to none")
	}
	return phrase.List(parts) + "."
}

func doubtFinding(p *Partition) string {
	sure := 0
	for _, home := range p.Homes {
		if math.IsNaN(home.Probability) {
			return ""
		}
		if home.Probability >= SureAbove {
			sure++
		}
	}
	if sure == len(p.Homes) {
		return fmt.Sprintf("Every node's main community is at least %s certain.", Percent(SureAbove))
	}
	share := float64(sure) / float64(len(p.Homes))
	return fmt.Sprintf("For %s of the nodes, the main community is at least %s certain.",
		Percent(share), Percent(SureAbove))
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
				nameOf(c, names), Counted(profile.Size, "node", "nodes"), phrase.List(marks)))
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
