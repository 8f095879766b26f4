package affiliation

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// rates describe the ties of the nodes of one mode.
type rates struct {
	communities []communityRates
	// dispersion is the variance of the nodes' activity, whose mean is 1: how much
	// more their degrees differ than their memberships and luck explain.
	dispersion float64
}

// communityRates are mean numbers of ties, at usual activity.
type communityRates struct {
	member    float64 // from a member into the community
	outsider  float64 // from any other node into it
	elsewhere float64 // from a member to the rest of the network
	// rival is the outsiders' rate, raised to that of one with as many ties elsewhere
	// as a member. Otherwise a few ties to a community of hubs would make a member.
	rival     float64
	priorOdds float64 // the log-odds that a node is a member
}

// estimateRates takes the rates from the nodes first to end of the counter's cover.
func estimateRates(into *tieCounter, first, end, k int) rates {
	type sums struct{ members, fromMembers, fromAll, degrees float64 }
	g, cover := into.graph, into.cover
	byCommunity := make([]sums, k)
	for node := first; node < end; node++ {
		into.count(node)
		for _, c := range into.touched {
			byCommunity[c].fromAll += into.value[c]
		}
		for _, m := range cover[node] {
			s := &byCommunity[m.Community]
			s.members++
			s.fromMembers += into.value[m.Community]
			s.degrees += g.degree[node]
		}
	}

	// Half a count on each side keeps every ratio finite.
	r := rates{communities: make([]communityRates, k)}
	allDegrees := floats.Sum(g.degree[first:end])
	for c, s := range byCommunity {
		members, others := s.members+0.5, float64(end-first)-s.members+0.5
		fromOthers := s.fromAll - s.fromMembers
		outsider := (fromOthers + 0.5) / others
		elsewhere := (s.degrees - s.fromMembers) / members
		othersElsewhere := (allDegrees - s.degrees - fromOthers + 0.5) / others
		r.communities[c] = communityRates{
			member:    (s.fromMembers + 0.5) / members,
			outsider:  outsider,
			elsewhere: elsewhere,
			rival:     outsider * max(1, elsewhere/othersElsewhere),
			priorOdds: math.Log(members / others),
		}
	}
	r.dispersion = r.excessVariance(g.degree[first:end], cover[first:end])
	return r
}

// A tieCounter counts one node's ties into each community of a cover.
type tieCounter struct {
	*tally
	graph *graph
	cover Cover
	// sole holds each node's only community, or -1. It stays in the cache where the cover does not.
	sole []int16
}

func newTieCounter(g *graph, cover Cover, k int) *tieCounter {
	c := &tieCounter{tally: newTally(k), graph: g, cover: cover, sole: make([]int16, len(cover))}
	for node, own := range cover {
		c.sole[node] = -1
		if len(own) == 1 && own[0].Community <= math.MaxInt16 {
			c.sole[node] = int16(own[0].Community)
		}
	}
	return c
}

// count splits the tie to a partner that is in several communities evenly among them.
func (c *tieCounter) count(node int) {
	c.reset()
	for _, t := range c.graph.ties[node] {
		if sole := c.sole[t.partner]; sole >= 0 {
			c.add(int(sole), float64(t.weight))
			continue
		}
		own := c.cover[t.partner]
		for _, m := range own {
			c.add(m.Community, float64(t.weight)/float64(len(own)))
		}
	}
}

// excessVariance estimates the dispersion by the method of moments, from
// Var(degree) = mean + dispersion × mean², where a node's mean follows from its memberships.
func (r rates) excessVariance(degrees []float64, cover Cover) float64 {
	const least = 1e-6 // as good as Poisson
	asOutsider := 0.0
	for _, c := range r.communities {
		asOutsider += c.outsider
	}
	means := make([]float64, len(degrees))
	var allMeans, allDegrees float64
	for node, own := range cover {
		means[node] = asOutsider
		for _, m := range own {
			means[node] += r.communities[m.Community].member - r.communities[m.Community].outsider
		}
		allMeans += means[node]
		allDegrees += degrees[node]
	}
	if allDegrees == 0 {
		return least
	}
	var excess, squares float64
	for node, degree := range degrees {
		mean := means[node] * allDegrees / allMeans // ties to outsiders are in no community's rates
		excess += (degree-mean)*(degree-mean) - mean
		squares += mean * mean
	}
	return max(excess/squares, least)
}

// logOdds weighs whether a node is a member, given its ties into the community
// and its degree. Its ties into the community and elsewhere are Poisson, and
// both scale with its activity. That is Gamma with shape α = 1 / dispersion, and
// integrating it out gives the log of the ratio of two negative multinomials:
//
//	into · log(member / rival) − (α + degree) · log((α + member + elsewhere) / (α + rival + elsewhere))
//
// Where nodes are equally active, this asks for enough ties into the community.
// Where they differ much, it asks for a large enough part of the node's ties.
func (r rates) logOdds(community int, into, degree float64) float64 {
	c, shape := r.communities[community], 1/r.dispersion
	forTies := into * math.Log(c.member/c.rival)
	forActivity := (shape + degree) * math.Log1p((c.member-c.rival)/(shape+c.rival+c.elsewhere))
	return c.priorOdds + forTies - forActivity
}
