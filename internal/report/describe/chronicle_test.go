package describe

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"piham/model"
)

// twoRooms has 40 nodes in two communities, and a slice for each number given: of how many nodes of the first room visit the second.
func twoRooms(visitors ...int) []string {
	const nodes = 40
	data := &model.Dataset{Nodes: make([]string, nodes)}
	for slice, count := range visitors {
		room := func(node int) bool { return node < count || node >= nodes/2 }
		layer := binaryLayer("talks", nodes, func(from, to int) bool { return room(from) == room(to) })
		layer.Slice = &model.Slice{Of: "talks", Label: fmt.Sprintf("%d:00", 9+slice), Index: slice}
		data.Layers = append(data.Layers, layer)
	}
	result := pure(2, slices.Concat(slices.Repeat([]int{0}, nodes/2), slices.Repeat([]int{1}, nodes/2))...)
	return NewChronicle(data, result, MainCommunities(data, result)).Sentences(nil)
}

func TestTheSliceThatStandsOutLeads(t *testing.T) {
	// With ten visitors, 200 of the 480 tied pairs lie between the communities.
	want := []string{"Ties within a community fall from 100% at 10:00 to 58% at 12:00.", "The dense and paper presets do not follow moves: each node has the same memberships in all slices."}
	equal(t, "at midday", twoRooms(0, 0, 2, 10, 0), want)
	want[0] = "Ties within a community rise from 58% at 9:00 to 100% at 10:00."
	equal(t, "at the start", twoRooms(10, 0, 0), want)
	if steady := twoRooms(0, 1, 0, 1); !strings.Contains(steady[1], "does not change clearly") {
		t.Errorf("with next to no change: %q", steady)
	}
}
