package spectral

import (
	"math/rand/v2"
	"slices"
	"testing"

	"piham/internal/base/parallel"
)

func TestGroupsFollowThePlantedBlocks(t *testing.T) {
	const nodes, k, degree = 3000, 3, 12
	// Node i lies in block i mod k. The last node has no tie.
	draw := func(shift int) (e Entries) {
		rng := rand.New(rand.NewPCG(1, 1))
		for i := range nodes * degree {
			from := i / degree
			e.Row, e.Weight = append(e.Row, int32(from)), append(e.Weight, 1)
			e.Column = append(e.Column, int32(rng.IntN(nodes/k)*k+(from+shift)%k))
		}
		return e
	}
	for name, graph := range map[string]Graph{
		"ties inside blocks":     Symmetric(nil, nodes+1, draw(0)),
		"ties to the next block": Rectangular(nil, nodes+1, nodes+1, draw(1)),
	} {
		find := func(threads int) []int32 {
			team, rng := parallel.NewTeam(threads), rand.New(rand.NewPCG(2, 2))
			defer team.Close()
			embedding, err := Embed(t.Context(), nodes+1, k, []Graph{graph}, rng, team)
			if err != nil {
				t.Fatal(err)
			}
			return embedding.Groups(k, 5, rng, team)
		}
		groups := find(1)
		for node, group := range groups[:nodes] {
			if group != groups[node%k] || group == groups[(node+1)%k] {
				t.Fatalf("%s: node %d is in group %d; the blocks are %v", name, node, group, groups[:k])
			}
		}
		if groups[nodes] != -1 || !slices.Equal(groups, find(3)) {
			t.Errorf("%s: the isolate is in group %d, or the groups depend on the threads", name, groups[nodes])
		}
	}
}
