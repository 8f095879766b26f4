package sparse

import "piham/internal/base/kernel"

// A spell is a row that a node keeps from one of its slots until the next spell.
type spell struct {
	row
	first int
}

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
	prior := &v.logPrior.modes[v.data.Modes.Of(int(v.node))]
	for index := range history {
		s, end := &history[index], v.end(history, index)
		m := v.mixtureOf(&s.row)
		v.addExpected(v.heardRates, &m, s.first, end)
		sum += v.sumLogs(&m, v.firstRates[s.first], v.firstRates[end]) + prior.of(&s.row)
		for i := v.firstParts[s.first]; i < v.firstParts[end]; i++ {
			switch p := &v.parts[i]; {
			case p.layer.kind == gaussian:
				sum += p.layer.power * v.logGaussian(p, &s.row)
			case p.layer.heard:
				sum += p.layer.power * v.logPairs(p, &m, float64(v.activities[p.owner]))
			}
		}
		if v.attributes != nil || v.features != nil {
			sum += float64(end-s.first) / float64(v.slotCount()) * v.logTraits(&s.row, &m)
		}
	}
	for _, group := range v.heardRates {
		shape := v.Shapes[group]
		sum -= (shape + v.degrees[group]) * quickLog(shape+v.expected[group])
	}
	return sum + float64(len(history)-1)*v.logPrior.changeOdds
}

// sumLogs returns Σ amount × log(cell), over the cells from first to end.
func (v *visitor) sumLogs(m *kernel.Mixture, first, end int32) float64 {
	return kernel.MixedLogs(v.amounts[first:end], v.columns[first:], m)
}

// addExpected adds the ties that are expected in some slots to those of the groups. The first slot starts the sums.
func (v *visitor) addExpected(groups []int32, m *kernel.Mixture, first, end int) {
	for _, group := range groups {
		var before float64
		expected := m.At(v.columns, v.expectedCell(end, group))
		if first > 0 {
			before, expected = v.expected[group], expected-m.At(v.columns, v.expectedCell(first, group))
		}
		if v.expected[group] = before; expected > 0 { // gaps can cancel the pools, but for rounding
			v.expected[group] += float64(expected)
		}
	}
}

// logTraits is the log-likelihood of the visited node's attributes and features.
func (v *visitor) logTraits(r *row, m *kernel.Mixture) (sum float64) {
	for index := range v.attributes {
		if a := &v.attributes[index]; a.heard {
			sum += a.logLikelihood(&v.Attributes[index], int(v.node), r)
		}
	}
	if v.features != nil {
		sum += v.features.weight * v.sumLogs(m, v.firstFeature, int32(len(v.amounts)))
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

// expect sets the ties that are expected of a history in every group of rates.
func (v *visitor) expect(history []spell) {
	for index := range history {
		m := v.mixtureOf(&history[index].row)
		v.addExpected(v.rateGroups, &m, history[index].first, v.end(history, index))
	}
}
