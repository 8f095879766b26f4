package kernel

import (
	"math"
	"testing"
)

func TestMixedLogs(t *testing.T) {
	eachLength(t, func(f *fixture, n int) {
		// A NaN lies after each column and after the amounts.
		var cells, amounts []float32
		var m Mixture
		for x := range m.Columns {
			m.Columns[x], m.Weights[x] = int32(len(cells)), f.Float32()
			for range n {
				cells = append(cells, float32(math.Exp(60*f.Float64()-40)))
			}
			cells = append(cells, float32(math.NaN()))
		}
		want := 0.0
		for i := range n {
			mixed := 0.0
			for x, first := range m.Columns {
				mixed += float64(m.Weights[x]) * float64(cells[int(first)+i])
			}
			amounts = append(amounts, f.Float32())
			want += float64(amounts[i]) * math.Log(mixed)
		}
		amounts = append(amounts, float32(math.NaN()))
		f.near("MixedLogs", MixedLogs(amounts[:n], cells, &m), want, 2e-6)
		f.near("the logarithm of 0", MixedLogs([]float32{1}, []float32{0}, &Mixture{}), -88, 1e-3)
	})
}
