package model

import (
	"math"
	"math/rand/v2"
)

// Prior returns the mean and the standard deviation of one parameter's prior.
// The priors are independent, but for [Model.SideCorrelation] and [Options.LearnSizes].
func (m *Model) Prior(parameter int) (mean, sd float64) {
	l := &m.layout
	if parameter < l.Globals {
		if parameter%l.SideSize < l.K {
			return 0, m.options.MembershipSD / math.Sqrt(1+m.sideCorrelation)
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

// DrawPrior draws a vector of parameters from the prior. It leaves out the factor of
// [Options.LearnSizes], under which the communities' sizes would vary somewhat more.
func (m *Model) DrawPrior(rng *rand.Rand) []float64 {
	l := &m.layout
	theta := make([]float64, l.Size)
	for p := range theta {
		mean, sd := m.Prior(p)
		if offset := p%l.NodeSize - l.SideSize; p < l.Globals && offset >= 0 && offset < l.K {
			mean, sd = m.sideCorrelation*theta[p-l.SideSize], math.Sqrt(m.membershipVariance()) // V given U
		}
		theta[p] = mean + sd*rng.NormFloat64()
	}
	return theta
}

// membershipVariance returns the prior variance of an entry of U given the same entry of V, or the reverse.
//
// Joined sides have the independent priors times exp(-κ |U - V|² / 2), with κ
// such that their correlation is r. So a node whose sides agree is held just as
// it would be without the join, and only a difference costs more.
func (m *Model) membershipVariance() float64 {
	sd, r := m.options.MembershipSD, m.sideCorrelation
	return sd * sd * (1 - r)
}

// coupling returns that κ.
func (m *Model) coupling() float64 { return m.sideCorrelation / m.membershipVariance() }

// priorGivenRest returns the prior mean and variance of entry p of a node's
// side, given the rest of theta.
func (m *Model) priorGivenRest(theta []float64, side Side, node, p int) (mean, variance float64) {
	if p == m.layout.K {
		return 0, m.activitySD[side] * m.activitySD[side]
	}
	return m.sideCorrelation * theta[m.layout.Membership(side.other(), node)+p], m.membershipVariance()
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
	return total - float64(l.Nodes*l.K)*math.Log1p(-m.sideCorrelation*m.sideCorrelation)/2
}
