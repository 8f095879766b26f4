package tiecontext

import (
	"math"
	"slices"

	"piham/inference/internal/logistic"
	"piham/model"
)

// The features of a pair that mean the same in every layer. One per categorical
// attribute follows, and then two per marked kind of tie: sent and received.
const (
	intercept      = iota
	modelOdds      // the model's log-odds
	anyTie         // the two have a tie in another layer or direction
	otherTies      // log(1 + how many)
	returned       // the tie runs the other way in this layer
	notReturned    // it is known not to
	sharedContacts // log(1 + how many contacts the two share)
	closeContacts  // the same, where a contact counts less the more contacts it has
	anyShared
	senderTies // log(1 + the source's other ties in this layer)
	receiverTies
	senderContacts // log(1 + the source's other contacts)
	receiverContacts
	tiedBefore // the pair has this tie in the slice of time before
	tiedAfter
	otherSlices // log(1 + in how many other slices)
	commonFeatures
)

// sharedWidth counts the features that mean the same in every layer.
func (s *Surroundings) sharedWidth() int { return commonFeatures + len(s.traits) }

func (s *Surroundings) width() int { return s.sharedWidth() + 2*min(s.kinds.count, mostMarked) }

// LeastChance keeps log-odds finite.
const LeastChance = 1e-15

// describe returns the features of a pair to which the model gives that chance.
// The pair's own value is not among them. They use the memory of workspace, if it has enough.
func (s *Surroundings) describe(
	workspace logistic.Features, layer, from, to int, chance float64,
) logistic.Features {
	if s.data.Modes.Of(from) == 1 {
		from, to = to, from
	}
	l, mine, theirs := &s.data.Layers[layer], s.Of(from), s.Of(to)
	x := workspace.Values[:0]
	x = append(x, make([]float64, s.sharedWidth())...)
	chance = min(max(chance, LeastChance), 1-LeastChance)
	x[intercept], x[modelOdds] = 1, math.Log(chance/(1-chance))

	marks := s.between(from, to)
	own, linked := indicator(slices.Contains(marks, sentMark(layer))), indicator(len(marks) > 0)
	others := float64(len(marks)) - own
	x[anyTie], x[otherTies] = indicator(others > 0), math.Log1p(others)
	if l.Slice != nil {
		s.describeHistory(x, marks, layer)
	}
	switch {
	case !l.Directed:
	case !slices.Contains(marks, receivedMark(layer)) && !l.UnlistedMissing && l.Unobserved.Len() == 0 && l.Unasked == nil:
		x[notReturned] = indicator(!l.HeldOut(to, from)) // spares a search
	default:
		value, observed := l.Value(to, from)
		x[returned], x[notReturned] = indicator(value != 0), indicator(observed && value == 0)
	}

	x[senderTies] = math.Log1p(s.moreTies * max(float64(s.degrees[layer][model.Out][from])-own, 0))
	x[receiverTies] = math.Log1p(s.moreTies * max(float64(s.degrees[layer][model.In][to])-own, 0))
	x[senderContacts] = math.Log1p(s.moreContacts * (float64(len(mine)) - linked))
	x[receiverContacts] = math.Log1p(s.moreContacts * (float64(len(theirs)) - linked))
	if !l.Directed && s.data.Modes == nil { // either end may come first
		for _, f := range [...]int{senderTies, senderContacts} {
			x[f] = (x[f] + x[f+1]) / 2
			x[f+1] = x[f]
		}
	}

	shared, nearness := s.shared(mine, theirs)
	shared, nearness = shared*s.moreContacts*s.moreContacts, nearness*s.moreContacts
	x[sharedContacts] = math.Log1p(shared)
	x[closeContacts] = math.Log1p(10 * nearness)
	x[anyShared] = indicator(shared > 0)
	for i, attribute := range s.traits {
		values := s.data.Attributes[attribute].Values
		if !math.IsNaN(values[from] + values[to]) {
			x[commonFeatures+i] = indicator(values[from] == values[to]) - 0.5
		}
	}
	return logistic.Features{Values: x, Ones: s.otherTies(workspace.Ones[:0], marks, layer)}
}

// describeHistory fills in the pair's ties in the other slices of a layer.
func (s *Surroundings) describeHistory(x []float64, marks []int32, layer int) {
	for _, mark := range marks {
		other := int(mark / 2)
		if mark != sentMark(other) || other == layer || s.kinds.of[other] != s.kinds.of[layer] {
			continue
		}
		x[otherSlices]++
		switch s.data.Layers[other].Slice.Index - s.data.Layers[layer].Slice.Index {
		case -1:
			x[tiedBefore] = 1
		case 1:
			x[tiedAfter] = 1
		}
	}
	x[otherSlices] = math.Log1p(x[otherSlices])
}

// otherTies appends the features of a pair's ties at the time of this layer, but for the one
// that it sends in it. Where either end may come first, a tie that runs one way counts as sent.
func (s *Surroundings) otherTies(features, marks []int32, layer int) []int32 {
	l := &s.data.Layers[layer]
	for i, mark := range marks {
		other := int(mark / 2)
		place, slice := s.kinds.marked[s.kinds.of[other]], s.data.Layers[other].Slice
		if mark == sentMark(layer) || place < 0 || l.Slice != nil && slice != nil && slice.Index != l.Slice.Index {
			continue
		}
		feature := int32(s.sharedWidth() + 2*place)
		if alsoSent := i > 0 && marks[i-1] == sentMark(other); mark != sentMark(other) && (l.Directed || alsoSent) {
			feature++
		}
		features = append(features, feature)
	}
	slices.Sort(features)
	return slices.Compact(features)
}

// shared counts the contacts that two nodes share, plainly and at 1 / their own contacts each.
func (s *Surroundings) shared(few, many []Contact) (count, nearness float64) {
	if len(few) > len(many) {
		few, many = many, few
	}
	for _, c := range few {
		var (
			at int
			ok bool
		)
		if len(many) > 8*len(few) {
			at, ok = findContact(many, c.Other)
		} else {
			for at < len(many) && many[at].Other < c.Other {
				at++
			}
			ok = at < len(many) && many[at].Other == c.Other
		}
		many = many[at:]
		if ok {
			count++
			nearness += 1 / float64(len(s.Of(int(c.Other))))
		}
	}
	return count, nearness
}

func indicator(holds bool) float64 {
	if holds {
		return 1
	}
	return 0
}
