package sparse

import (
	"piham/model"
)

// Shares holds the nodes' nonzero mean shares, with their central 90% intervals. Its fields are exported to be stored.
type Shares struct {
	First            []int32 // by node, and one more
	Community        []int16
	Value, Low, High []float32
}

// Of returns the range of a node's entries.
func (s *Shares) Of(node int) (first, end int) { return int(s.First[node]), int(s.First[node+1]) }

func (s *Shares) add(all []posterior, intervals bool) {
	for i := range all {
		s.Community, s.Value = append(s.Community, all[i].community), append(s.Value, float32(all[i].mean()))
		if intervals {
			low, high := all[i].interval()
			s.Low, s.High = append(s.Low, float32(low)), append(s.High, float32(high))
		}
	}
	s.First = append(s.First, int32(len(s.Value)))
}

// repeat adds the last node of another.
func (s *Shares) repeat(other *Shares) {
	first, end := other.Of(len(other.First) - 2)
	s.Community, s.Value = append(s.Community, other.Community[first:end]...), append(s.Value, other.Value[first:end]...)
	if other.Low != nil {
		s.Low, s.High = append(s.Low, other.Low[first:end]...), append(s.High, other.High[first:end]...)
	}
	s.First = append(s.First, int32(len(s.Value)))
}

func (s *Shares) join(later *Shares) {
	for _, first := range later.First[1:] {
		s.First = append(s.First, first+int32(len(s.Value)))
	}
	s.Community, s.Value = append(s.Community, later.Community...), append(s.Value, later.Value...)
	s.Low, s.High = append(s.Low, later.Low...), append(s.High, later.High...)
}

// An Answer says who belongs where, and how surely. A stray of which nothing is
// known has no entries: its shares are Prior. Its fields are exported to be stored.
type Answer struct {
	// Overall blends a node's sides, or its slices of time, by their ties.
	Overall Shares
	// Sides holds the outgoing and the incoming shares; it is empty where both are the overall ones.
	Sides []Shares
	// Member is 1 for each entry of Overall that makes its node a member.
	Member []int16
	// Prior holds, by mode and community, the chance that a node of which nothing is known is there.
	Prior [][]float64
	// SecondMode is the first node of the second mode; 0 with one mode.
	SecondMode int

	// By node.
	Main        []int16   // the community of the largest overall share
	Probability []float32 // the part of the draws in which that share is the largest
	Activity    []float32
	Ties        []float32 // as many independent ones as the node's are worth
	// Agreement is the part of the chains that have the same main community.
	Agreement []float32
}

// Side returns the shares of one side.
func (a *Answer) Side(side model.Side) *Shares {
	if len(a.Sides) == 0 {
		return &a.Overall
	}
	return &a.Sides[side]
}

// PriorOf returns the shares of a node of which nothing is known.
func (a *Answer) PriorOf(node int) []float64 {
	if a.SecondMode > 0 && node >= a.SecondMode {
		return a.Prior[1]
	}
	return a.Prior[0]
}

// Strongest returns the community of a node's largest share in one of the answer's lists.
func (a *Answer) Strongest(shares *Shares, node int) int16 {
	strongest, most := a.Main[node], float32(0)
	for at, end := shares.Of(node); at < end; at++ {
		if value := shares.Value[at]; value > most || value == most && shares.Community[at] == a.Main[node] {
			strongest, most = shares.Community[at], value
		}
	}
	return strongest
}
