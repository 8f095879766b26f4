package affiliation

// A tally sums positive amounts by index. Resetting it costs only what was added.
type tally struct {
	value   []float64
	touched []int // the indices whose value is not 0
}

func newTally(size int) *tally { return &tally{value: make([]float64, size)} }

func (t *tally) add(index int, amount float64) {
	if t.value[index] == 0 && amount > 0 {
		t.touched = append(t.touched, index)
	}
	t.value[index] += amount
}

func (t *tally) reset() {
	for _, index := range t.touched {
		t.value[index] = 0
	}
	t.touched = t.touched[:0]
}
