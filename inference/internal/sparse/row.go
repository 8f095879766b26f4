package sparse

// A row is a node's communities, with weights that sum to 1.
type row struct {
	size        int16
	communities [mostCommunities]int16
	// fresh marks the slot with which a spell begins.
	fresh   bool
	weights [mostCommunities]float32
}

// mixed stands in place of the one community of a row that has several, and nowhere in place of none.
const mixed, nowhere = -1, -1

func pure(community int16) row {
	return row{size: 1, communities: [mostCommunities]int16{community}, weights: [mostCommunities]float32{1}}
}

// home returns the row's one community, or mixed.
func (r *row) home() int16 {
	if r.size == 1 {
		return r.communities[0]
	}
	return mixed
}

func (r *row) has(community int16) bool {
	for _, c := range r.communities[:r.size] {
		if c == community {
			return true
		}
	}
	return false
}

// add gives a new community that weight, and the others the rest.
func (r *row) add(community int16, weight float64) {
	for x := range r.size {
		r.weights[x] *= float32(1 - weight)
	}
	r.communities[r.size], r.weights[r.size] = community, float32(weight)
	r.size++
}

// drop removes the community at that place, and shares its weight among the others.
func (r *row) drop(place int) {
	r.size--
	r.communities[place], r.weights[place] = r.communities[r.size], r.weights[r.size]
	r.communities[r.size], r.weights[r.size] = 0, 0
	r.normalise()
}

func (r *row) normalise() {
	total := r.weights[0] + r.weights[1] + r.weights[2] + r.weights[3]
	for x := range r.size {
		r.weights[x] /= total
	}
}

// leader returns the community with the largest weight.
func (r *row) leader() int16 {
	top := 0
	for x := 1; x < int(r.size); x++ {
		if r.weights[x] > r.weights[top] {
			top = x
		}
	}
	return r.communities[top]
}

// mix returns Σ weight × values[community × stride].
func (r *row) mix(values []float64, stride int) (sum float64) {
	for x, c := range r.communities[:r.size] {
		sum += float64(r.weights[x]) * values[int(c)*stride]
	}
	return sum
}

// between returns a' W b, for a W of k rows.
func between(a *row, w []float64, k int, b *row) (sum float64) {
	for x, c := range a.communities[:a.size] {
		sum += float64(a.weights[x]) * b.mix(w[int(c)*k:], 1)
	}
	return sum
}

// weightOf returns a community's weight, which may be 0.
func (r *row) weightOf(community int16) float64 {
	for x, c := range r.communities[:r.size] {
		if c == community {
			return float64(r.weights[x])
		}
	}
	return 0
}
