package effects

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"piham/model"
)

// addSparseLayer draws that many ties at random, three times as readily within a club and four times within a block.
func (v *village) addSparseLayer(ties int) *model.Layer {
	var drawn []pair
	for len(drawn) < ties {
		a, b := v.rng.Int32N(int32(len(v.Nodes))), v.rng.Int32N(int32(len(v.Nodes)))
		if a != b && 12*v.rng.Float64() < (1+2*indicator(v.club[a] == v.club[b]))*(1+3*indicator(v.blocks[a] == v.blocks[b])) {
			drawn = append(drawn, pairOf(a, b))
		}
	}
	slices.Sort(drawn)
	layer := model.Layer{Name: fmt.Sprint(len(v.Layers)), Distribution: model.Bernoulli, Directed: true}
	for _, tie := range slices.Compact(drawn) {
		from, to := tie.ends()
		list(&layer, from, to, 1)
	}
	v.Layers = append(v.Layers, layer)
	return &v.Layers[len(v.Layers)-1]
}

// BenchmarkOf also reports the club's mean ratio, which was planted at 3.
func BenchmarkOf(b *testing.B) {
	for _, c := range []struct{ nodes, slices, ties int }{
		{10_000, 1, 100_000}, {100_000, 1, 1_000_000}, {100_000, 1, 150_000}, {2000, 100, 1000}, {2000, 400, 1000},
	} {
		b.Run(fmt.Sprintf("nodes=%d/slices=%d/ties=%d", c.nodes, c.slices, c.ties), func(b *testing.B) {
			v := newVillage(1, c.nodes, 4)
			for index := range c.slices {
				v.addSparseLayer(c.ties).Slice = &model.Slice{Index: index}
			}
			var effects []Effect
			for b.Loop() {
				effects, _ = Of(b.Context(), v.Dataset, v.blocks, 1)
			}
			mean := 0.0
			for _, effect := range effects {
				if effect.Term == "club" {
					mean += effect.Beyond.Log / float64(c.slices)
				}
			}
			b.ReportMetric(math.Exp(mean), "ratio")
		})
	}
}
