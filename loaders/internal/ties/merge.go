package ties

import (
	"math"
	"slices"
)

// Merged is a list of ties in which each pair stands once, in order.
type Merged struct {
	From, To []int32
	Values   []float64 // zeros and NaN included

	Repeated  int    // pairs with several rows that were added up
	BothWays  int    // undirected pairs listed both ways with one value
	Conflicts int    // and with two
	Conflict  [2]Tie // the first of those

	twoWay []twoWayPair
}

// A twoWayPair is an undirected pair that is listed in both orientations.
type twoWayPair struct {
	index    int32
	repeated bool // it is counted in Repeated already
	sum      float64
}

// An entry stands for a row while the rows of one first node are sorted. From
// the top, its bits are the second node, the orientation and the row.
type entry uint64

func (e entry) node() int32   { return int32(e >> 33) }
func (e entry) flipped() bool { return e>>32&1 == 1 }
func (e entry) row() int      { return int(uint32(e)) }

// Merge sorts the ties and joins the rows of each pair. Rows in the same
// orientation add up. Without direction the two orientations are one tie, which
// takes the larger of their values. A value outranks NaN.
func Merge(list *List, nodes int, directed bool) *Merged {
	entries, starts := byFirstNode(list, nodes, directed)
	m := &Merged{
		From:   make([]int32, 0, len(entries)),
		To:     make([]int32, 0, len(entries)),
		Values: make([]float64, 0, len(entries)),
	}
	for from := range nodes {
		run := entries[starts[from]:starts[from+1]]
		slices.Sort(run)
		for len(run) > 0 {
			n := 1
			for n < len(run) && run[n].node() == run[0].node() {
				n++
			}
			value := list.value(run[0].row())
			if n > 1 {
				value = m.join(list, run[:n])
			}
			m.From = append(m.From, int32(from))
			m.To = append(m.To, run[0].node())
			m.Values = append(m.Values, value)
			run = run[n:]
		}
	}
	if len(m.Values) < len(entries)/2 {
		m.From, m.To, m.Values = slices.Clone(m.From), slices.Clone(m.To), slices.Clone(m.Values)
	}
	return m
}

// byFirstNode is a counting sort, which leaves only short runs to sort by the
// second node. The entries of a node are entries[starts[node]:starts[node+1]].
func byFirstNode(list *List, nodes int, directed bool) (entries []entry, starts []int32) {
	starts = make([]int32, nodes+2)
	for i, from := range list.From {
		if !directed {
			from = min(from, list.To[i])
		}
		starts[from+2]++
	}
	for node := range nodes {
		starts[node+2] += starts[node+1]
	}
	entries = make([]entry, list.Len())
	for i, from := range list.From {
		to, flipped := list.To[i], entry(0)
		if !directed && from > to {
			from, to, flipped = to, from, 1
		}
		entries[starts[from+1]] = entry(to)<<33 | flipped<<32 | entry(i)
		starts[from+1]++
	}
	return entries, starts
}

// join returns the value of the next pair, which has several rows.
func (m *Merged) join(list *List, entries []entry) float64 {
	split := slices.IndexFunc(entries, entry.flipped)
	if split < 0 {
		split = len(entries)
	}
	forward, forwardRows := sumRows(list, entries[:split])
	backward, backwardRows := sumRows(list, entries[split:])
	repeated := forwardRows > 1 || backwardRows > 1
	if repeated {
		m.Repeated++
	}
	switch {
	case forwardRows+backwardRows == 0:
		return math.NaN()
	case forwardRows == 0 || backwardRows == 0:
		return forward + backward
	case forward == 0 && backward == 0:
		return 0
	}
	m.twoWay = append(m.twoWay, twoWayPair{int32(len(m.Values)), repeated, forward + backward})
	if forward == backward {
		m.BothWays++
		return forward
	}
	m.Conflicts++
	if m.Conflicts == 1 {
		m.Conflict = [2]Tie{list.At(entries[0].row()), list.At(entries[split].row())}
		m.Conflict[0].Value, m.Conflict[1].Value = forward, backward
	}
	if math.Abs(forward) > math.Abs(backward) || forward == -backward && forward > 0 {
		return forward
	}
	return backward
}

// sumRows adds the observed values of some rows, smallest first so that their order does not matter.
func sumRows(list *List, entries []entry) (sum float64, observed int) {
	if list.Values == nil {
		return float64(len(entries)), len(entries)
	}
	values := make([]float64, 0, 8)
	for _, e := range entries {
		if value := list.Values[e.row()]; !math.IsNaN(value) {
			values = append(values, value)
		}
	}
	slices.Sort(values)
	for _, value := range values {
		sum += value
	}
	return sum, len(values)
}

// AddOrientations makes the two orientations of an undirected pair add up, as the events of a log do.
func (m *Merged) AddOrientations() {
	for _, pair := range m.twoWay {
		m.Values[pair.index] = pair.sum
		if !pair.repeated {
			m.Repeated++
		}
	}
	m.twoWay, m.BothWays, m.Conflicts = nil, 0, 0
}

// Reciprocity counts directed ties by what runs the other way.
type Reciprocity struct {
	Same      int // a tie of the same value
	Different int // a tie of another value
	None      int
}

// Reciprocity gives up once the ties are known to be neither all returned alike
// nor all unreturned, so only a count of 0 is exact.
func (m *Merged) Reciprocity(nodes int) Reciprocity {
	starts := make([]int32, nodes+1)
	for _, from := range m.From {
		starts[from+1]++
	}
	for node := range nodes {
		starts[node+1] += starts[node]
	}
	var r Reciprocity
	for e, value := range m.Values {
		from, to := m.From[e], m.To[e]
		if from == to || !isTie(value) {
			continue
		}
		back, found := slices.BinarySearch(m.To[starts[to]:starts[to+1]], from)
		back += int(starts[to])
		switch {
		case !found || !isTie(m.Values[back]):
			r.None++
		case m.Values[back] == value:
			r.Same++
		default:
			r.Different++
		}
		if r.Different > 0 || r.Same > 0 && r.None > 0 {
			break
		}
	}
	return r
}

func isTie(value float64) bool { return value != 0 && !math.IsNaN(value) }
