package sparse

import (
	"context"
	"slices"

	"piham/model"
)

// Loosen lets some blocks of a partition, which are only parts of a community, find a better use.
// It runs a chain in which they have no anchors, and returns the main communities that it ends with.
// Chains that start there are anchored like any others, and so do not creep on.
func Loosen(ctx context.Context, data *model.Dataset, k int, blocks, parts []int32, length Length) (Start, error) {
	m := New(data, k, []Start{{Blocks: blocks, Overlapping: true, free: parts}}, Describing)
	c := m.NewChain(0, 0, length, 1)
	defer c.Close()
	for !c.Done() && ctx.Err() == nil {
		c.Sweep()
	}
	start, records, p := Start{Blocks: slices.Clone(blocks), Overlapping: true}, []*Record{c.Finish()}, newPool(k)
	for node, block := range blocks {
		if all := p.gather(records, node, int(m.firstSlots[node+1]-m.firstSlots[node]), overall); block >= 0 && len(all) > 0 {
			start.Blocks[node] = int32(largest(all).community)
		}
	}
	return start, ctx.Err()
}
