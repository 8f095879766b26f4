package agreement

import "slices"

// OverlappingNMI scores two covers, each given as the groups of every node:
// several, one or none (McDaid, Greene and Hurley, arXiv:1110.2515).
//
// A group is a yes-or-no question about a node. What one cover tells about a
// group of the other is the mutual information with its most telling group. The
// score is the sum of that over the groups, averaged over both directions and
// divided by the larger of the covers' entropies. It is 1 for equal covers and
// 0 if either has no group.
func OverlappingNMI(first, second [][]int32) float64 {
	nodes := len(first)
	firstGroups, secondGroups := membersByGroup(first), membersByGroup(second)
	term := make(entropyTerms, nodes+1)
	for count := range term {
		term[count] = entropyTerm(count, nodes)
	}

	toldOfFirst, toldOfSecond := make([]float64, len(firstGroups)), make([]float64, len(secondGroups))
	shared := make([]int, len(secondGroups))
	for x, members := range firstGroups {
		clear(shared)
		for _, node := range members {
			for _, y := range second[node] {
				shared[y]++
			}
		}
		for y, both := range shared {
			told := term.information(len(members), len(secondGroups[y]), both)
			toldOfFirst[x] = max(toldOfFirst[x], told)
			toldOfSecond[y] = max(toldOfSecond[y], told)
		}
	}

	entropy := max(term.ofCover(firstGroups), term.ofCover(secondGroups))
	if entropy == 0 {
		// Every group holds all the nodes or none.
		if len(firstGroups) > 0 && len(secondGroups) > 0 {
			return 1
		}
		return 0
	}
	told := 0.0
	for _, information := range slices.Concat(toldOfFirst, toldOfSecond) {
		told += information
	}
	return told / 2 / entropy
}

func membersByGroup(cover [][]int32) [][]int32 {
	var members [][]int32
	for node, groups := range cover {
		for _, group := range groups {
			for int(group) >= len(members) {
				members = append(members, nil)
			}
			members[group] = append(members[group], int32(node))
		}
	}
	return members
}

// entropyTerms holds entropyTerm for every count from none to all of the nodes.
type entropyTerms []float64

func (term entropyTerms) ofGroup(size int) float64 { return term[size] + term[len(term)-1-size] }

func (term entropyTerms) ofCover(groups [][]int32) float64 {
	sum := 0.0
	for _, members := range groups {
		sum += term.ofGroup(len(members))
	}
	return sum
}

// information returns the mutual information of two groups with x and y
// members, of which they share both. It counts as 0 where one group is more
// like the other's complement than like the other.
func (term entropyTerms) information(x, y, both int) float64 {
	neither := len(term) - 1 - x - y + both
	agreeing := term[both] + term[neither]
	differing := term[x-both] + term[y-both]
	if agreeing < differing {
		return 0
	}
	return term.ofGroup(x) + term.ofGroup(y) - agreeing - differing
}
