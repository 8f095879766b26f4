package model

import "math"

// Prior returns the mean and the standard deviation of one parameter's prior.
func (m *Model) Prior(parameter int) (mean, sd float64) {
	l := &m.layout
	if parameter < l.Globals {
		if parameter%l.SideSize < l.K {
			return 0, m.options.MembershipSD
		}
		return 0, m.activitySD[parameter%l.NodeSize/l.SideSize]
	}
	for _, columns := range [...][]column{m.layers, m.attributes} {
		for i := range columns {
			c := &columns[i]
			if parameter >= c.start && parameter < c.start+c.size {
				return c.priorMean[(parameter-c.start)%c.width], c.priorSD
			}
		}
	}
	return 0, 1 // the logarithm of a scale
}

// priorConstant is the log-prior at its mean.
func (m *Model) priorConstant() float64 {
	l := &m.layout
	total := -float64(l.Size) * logRootTwoPi
	for p := range l.NodeSize {
		_, sd := m.Prior(p)
		total -= float64(l.Nodes) * math.Log(sd)
	}
	for p := l.Globals; p < l.Size; p++ {
		_, sd := m.Prior(p)
		total -= math.Log(sd)
	}
	return total
}
