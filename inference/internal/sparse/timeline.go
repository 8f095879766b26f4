package sparse

import (
	"maps"
	"slices"
)

// leastMove is the probability below which a move is not listed.
const leastMove = 0.05

// A Timeline says where each node is in each slice of time.
type Timeline struct {
	Slices int
	First  []int32 // by node, and one more: its first stay
	Stays  []Stay
	Moves  []Move
}

// A Stay is a node's main community, from one slice until its next stay.
type Stay struct {
	First, Community   int
	Share, Probability float64
}

// A Move is a change of a node's main community, dated to the first slice in which the node shows it.
type Move struct {
	Node, Slice, From, To int
	Probability           float64
}

func (m *Model) timeline(a *Answer, records []*Record) *Timeline {
	t, p := &Timeline{Slices: m.slices, First: []int32{0}}, newPool(m.k)
	for node := range m.nodes {
		slots := m.slots[m.firstSlots[node]:m.firstSlots[node+1]]
		if m.idle[node] {
			chance := float64(a.Probability[node])
			t.Stays = append(t.Stays, Stay{0, int(a.Main[node]), chance, chance})
		}
		for slot := 0; slot < len(slots) && !m.idle[node]; slot = nextBorder(records, node, slot) {
			main := largest(p.gather(records, node, len(slots), slot))
			stay := Stay{0, int(main.community), main.mean(), min(main.leading, 1)}
			if slot > 0 {
				stay.First = int(slots[slot].position)
			}
			t.Stays = append(t.Stays, stay)
		}
		t.First = append(t.First, int32(len(t.Stays)))
	}

	changes := map[change]float64{}
	for _, r := range records {
		r.eachChange(func(ch change, draws int32) { changes[ch] += float64(draws) / float64(r.Draws*len(records)) })
	}
	for _, ch := range slices.SortedFunc(maps.Keys(changes), compareChanges) {
		if chance := min(changes[ch], 1); chance >= leastMove {
			s := m.slots[ch.slot]
			t.Moves = append(t.Moves, Move{int(m.nodeLayers[s.firstNodeLayer].node), int(s.position), int(ch.from), int(ch.to), chance})
		}
	}
	return t
}

// nextBorder returns the first slot after one at which a spell of the node ended in any draw.
func nextBorder(records []*Record, node, slot int) int {
	next := MostK
	for _, r := range records {
		for at := r.FirstTallies[node]; at < r.FirstTallies[node+1]; at++ {
			if end := int(r.tally(at).end); end > slot {
				next = min(next, end)
			}
		}
	}
	return next
}

func (t *Timeline) renumber(rank []int) {
	for i := range t.Stays {
		t.Stays[i].Community = rank[t.Stays[i].Community]
	}
	for i, move := range t.Moves {
		t.Moves[i].From, t.Moves[i].To = rank[move.From], rank[move.To]
	}
}
