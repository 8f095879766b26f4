package kernel

import "math"

// A Mixture is a weighted sum of four columns of one slice. A column that is
// not needed has the weight 0, and must still lie within the slice.
type Mixture struct {
	Columns [4]int32 // where each begins
	Weights [4]float32
}

// At returns the mixture's value in one cell.
func (m *Mixture) At(cells []float32, cell int32) float32 {
	return m.Weights[0]*cells[m.Columns[0]+cell] + m.Weights[1]*cells[m.Columns[1]+cell] +
		m.Weights[2]*cells[m.Columns[2]+cell] + m.Weights[3]*cells[m.Columns[3]+cell]
}

// MixedLogs returns Σ amounts[i] × log(m.At(cells, i)). Each logarithm has single precision, and that of 0 is -88.
func MixedLogs(amounts, cells []float32, m *Mixture) float64 {
	_ = cells[:int(max(m.Columns[0], m.Columns[1], m.Columns[2], m.Columns[3]))+len(amounts)]
	return mixedLogs(amounts, cells, &m.Columns, &m.Weights)
}

func mixedLogsPlain(amounts, cells []float32, starts *[4]int32, weights *[4]float32) (sum float64) {
	m := Mixture{*starts, *weights}
	for i, amount := range amounts {
		sum += float64(amount * logSingle(m.At(cells, int32(i))))
	}
	return sum
}

// logSingle splits x into a power of 2 and a fraction f near 1. Then log f = 2 artanh s, for s = (f - 1) / (f + 1).
func logSingle(x float32) float32 {
	const rootHalf = 0x3f3504f3 // the bits of √½
	bits := int32(math.Float32bits(x)) - rootHalf
	fraction := math.Float32frombits(uint32(bits&(1<<23-1) + rootHalf))
	s := (fraction - 1) / (fraction + 1)
	square := s * s
	return float32(bits>>23)*math.Ln2 + s*(2+square*(2.0/3+square*(2.0/5+square*(2.0/7))))
}
