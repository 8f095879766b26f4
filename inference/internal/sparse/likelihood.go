package sparse

// A spell is a row that a node keeps from one of its slots until the next spell.
type spell struct {
	row
	first int
}

// A mixture is a row with its columns at hand.
type mixture struct {
	size    int
	columns [mostCommunities][]float32
	weights [mostCommunities]float32
}

func (v *visitor) setMixture(m *mixture, r *row) {
	var at [mostCommunities]int32
	for x, community := range r.communities[:r.size] {
		at[x] = v.column(community) // which may move the others
	}
	m.size, m.weights = int(r.size), r.weights
	for x := range r.size {
		m.columns[x] = v.columns[at[x]:]
	}
}

func (m *mixture) at(cell int32) float64 {
	sum := m.weights[0] * m.columns[0][cell]
	for x := 1; x < m.size; x++ {
		sum += m.weights[x] * m.columns[x][cell]
	}
	return float64(sum)
}

// sumLogs returns Σ amount × log(cell), over the cells from first on.
func (m *mixture) sumLogs(first int32, amounts []float32) (sum float64) {
	a, w := m.columns[0][first:][:len(amounts)], m.weights
	switch m.size {
	case 1:
		for i, amount := range amounts {
			sum += float64(amount) * quickLog(float64(a[i]))
		}
	case 2:
		b := m.columns[1][first:][:len(amounts)]
		for i, amount := range amounts {
			sum += float64(amount) * quickLog(float64(w[0]*a[i]+w[1]*b[i]))
		}
	default:
		b, c := m.columns[1][first:][:len(amounts)], m.columns[2][first:][:len(amounts)]
		d := m.columns[m.size-1][first:][:len(amounts)] // with the weight 0 if there are three
		for i, amount := range amounts {
			sum += float64(amount) * quickLog(float64(w[0]*a[i]+w[1]*b[i]+w[2]*c[i]+w[3]*d[i]))
		}
	}
	return sum
}

func (v *visitor) slotCount() int { return len(v.firstParts) - 1 }

// end returns the slot with which a history's spell ends.
func (v *visitor) end(history []spell, index int) int {
	if index+1 < len(history) {
		return history[index+1].first
	}
	return v.slotCount()
}

// logConditional is the log-density of the visited node's history given all else, but for a constant.
//
// The activities of rates are integrated out. With the gamma prior of shape s and mean 1, a
// node with d ties where e are expected at activity 1 contributes (s + e)^-(s + d).
func (v *visitor) logConditional(history []spell) (sum float64) {
	for _, group := range v.sayGroups {
		v.expected[group] = 0
	}
	var m mixture
	prior := &v.logPrior.modes[v.data.Modes.Of(int(v.node))]
	for index := range history {
		s, end := &history[index], v.end(history, index)
		v.setMixture(&m, &s.row)
		parts := v.parts[v.firstParts[s.first]:v.firstParts[end]]
		for i := range parts {
			switch p := &parts[i]; {
			case !p.heard:
			case p.kind.isRate():
				sum += p.power * m.sumLogs(p.first, v.amounts[p.first:p.end])
				v.expected[p.group] += p.power * m.at(p.end)
			case p.kind == gaussian:
				sum += p.power * v.logGaussian(p, &s.row)
			default:
				sum += p.power * v.logPairs(p, &m, float64(v.activities[p.owner]))
			}
		}
		sum += prior.of(&s.row)
		if v.attributes != nil || v.features != nil {
			sum += float64(end-s.first) / float64(v.slotCount()) * v.logTraits(&s.row, &m)
		}
	}
	for _, group := range v.sayGroups {
		shape := v.Shapes[group]
		sum -= (shape + v.degrees[group]) * quickLog(shape+v.expected[group])
	}
	return sum + float64(len(history)-1)*v.logPrior.changeOdds
}

// logTraits is the log-likelihood of the visited node's attributes and features.
func (v *visitor) logTraits(r *row, m *mixture) (sum float64) {
	for index := range v.attributes {
		if a := &v.attributes[index]; a.heard {
			sum += a.logLikelihood(&v.Attributes[index], int(v.node), r)
		}
	}
	if v.features != nil {
		sum += v.features.weight * m.sumLogs(v.firstFeature, v.amounts[v.firstFeature:])
	}
	return sum
}

// seenHistory returns the visited node's history as the others see it.
func (v *visitor) seenHistory() []spell {
	if anchor := v.anchor[v.node]; anchor != nowhere {
		v.anchored = append(v.anchored[:0], spell{row: pure(anchor)})
		return v.anchored
	}
	return v.history
}

// eachPart visits the node's parts, each with the row that a history gives it.
func (v *visitor) eachPart(history []spell, visit func(p *part, m *mixture)) {
	var m mixture
	for index := range history {
		v.setMixture(&m, &history[index].row)
		for i := v.firstParts[history[index].first]; i < v.firstParts[v.end(history, index)]; i++ {
			visit(&v.parts[i], &m)
		}
	}
}

// expect sets the ties that are expected of a history in every group of rates.
func (v *visitor) expect(history []spell) {
	for _, group := range v.rateGroups {
		v.expected[group] = 0
	}
	var m mixture
	for index := range history {
		v.setMixture(&m, &history[index].row)
		for i := v.firstParts[history[index].first]; i < v.firstParts[v.end(history, index)]; i++ {
			if p := &v.parts[i]; p.kind.isRate() {
				v.expected[p.group] += p.power * m.at(p.end)
			}
		}
	}
}
