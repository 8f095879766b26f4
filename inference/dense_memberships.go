package inference

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"piham/internal/base/kernel"
	"piham/internal/base/parallel"
	"piham/model"
)

// overNodes calls job for each of a few dozen runs of nodes, which do not depend on the number of threads.
func overNodes(team *parallel.Team, nodes int, job func(first, end int)) {
	length := max(nodes/32, 64)
	team.Run((nodes+length-1)/length, func(run, _ int) { job(run*length, min(nodes, (run+1)*length)) })
}

// newMemberships allocates every node's K memberships, side by side.
func newMemberships(layout *model.Layout) [][]float64 {
	sides := make([][]float64, layout.Sides)
	for side := range sides {
		sides[side] = kernel.Floats(layout.Nodes * layout.K)
	}
	return sides
}

// setMemberships writes the memberships at theta.
func setMemberships(sides [][]float64, layout *model.Layout, theta []float64, team *parallel.Team) {
	k := layout.K
	overNodes(team, layout.Nodes, func(first, end int) {
		for side, all := range sides {
			run := all[first*k : end*k]
			for node := first; node < end; node++ {
				raw := theta[layout.Membership(model.Side(side), node):][:k]
				top := floats.Max(raw)
				for c, x := range raw {
					all[node*k+c] = x - top
				}
			}
			kernel.Exp(run, run)
			for row := range slices.Chunk(run, k) {
				floats.Scale(1/floats.Sum(row), row)
			}
		}
	})
}

func (r *Result) memberships() [][]float64 {
	sides := make([][]float64, len(r.Sides))
	for side := range sides {
		sides[side] = r.Sides[side].Value
	}
	return sides
}

// communitySizes sums the memberships over nodes and sides.
func communitySizes(sides [][]float64, k int) []float64 {
	sizes := make([]float64, k)
	for _, side := range sides {
		for row := range slices.Chunk(side, k) {
			floats.Add(sizes, row)
		}
	}
	return sizes
}

// leadingCommunities returns each node's largest community over both sides.
func leadingCommunities(sides [][]float64, k int) []int {
	leading, both := make([]int, len(sides[0])/k), make([]float64, k)
	for node := range leading {
		leading[node] = floats.MaxIdx(floats.AddTo(both, sides[0][node*k:][:k], sides[len(sides)-1][node*k:][:k]))
	}
	return leading
}

func strongestCommunities(side []float64, k int) []int32 {
	strongest := make([]int32, len(side)/k)
	for node := range strongest {
		strongest[node] = int32(floats.MaxIdx(side[node*k:][:k]))
	}
	return strongest
}
