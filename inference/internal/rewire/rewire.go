package rewire

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"piham/model"
)

// A dyad is a pair of nodes with all that the layers list for it. Dyads are rewired whole, so a
// copy has as many returned ties, and as many pairs that several layers share, as the original.
type dyad struct {
	from, to int32
	entries  []entry
	// oneWay says that the two ends differ in kind: every directed tie runs from one to the other, or they are two modes.
	oneWay bool
}

type entry struct {
	layer    int
	value    float64
	backward bool
}

type pair [2]int32

func pairOf(a, b int32) pair { return pair{min(a, b), max(a, b)} }

// Copy returns the data with those layers rewired by swaps of two dyads' ends (Maslov and
// Sneppen, Science 296, 2002). No tie lands on a pair that was not observed.
func Copy(data *model.Dataset, layers []int, rng *rand.Rand) *model.Dataset {
	const swapsPerDyad = 20
	dyads, tied := dyadsOf(data, layers), map[pair]bool{}
	var byKind [2][]*dyad
	for _, b := range dyads {
		tied[pairOf(b.from, b.to)] = true
		if b.oneWay {
			byKind[0] = append(byKind[0], b)
		} else {
			byKind[1] = append(byKind[1], b)
		}
	}
	canMove := func(b *dyad, to int32) bool {
		return b.from != to && !tied[pairOf(b.from, to)] && !slices.ContainsFunc(b.entries, func(e entry) bool {
			source, target := e.ends(b.from, to)
			_, observed := data.Value(e.layer, int(source), int(target))
			return !observed
		})
	}
	for range swapsPerDyad {
		for _, kind := range byKind {
			for _, a := range kind {
				if !a.oneWay && rng.IntN(2) == 0 {
					a.turn()
				}
				b := kind[rng.IntN(len(kind))]
				if !canMove(a, b.to) || !canMove(b, a.to) {
					continue
				}
				delete(tied, pairOf(a.from, a.to))
				delete(tied, pairOf(b.from, b.to))
				a.to, b.to = b.to, a.to
				tied[pairOf(a.from, a.to)], tied[pairOf(b.from, b.to)] = true, true
			}
		}
	}
	return withDyads(data, layers, dyads)
}

func (e entry) ends(from, to int32) (source, target int32) {
	if e.backward {
		return to, from
	}
	return from, to
}

// turn swaps the names of a dyad's ends, and changes no tie.
func (b *dyad) turn() {
	b.from, b.to = b.to, b.from
	for i := range b.entries {
		b.entries[i].backward = !b.entries[i].backward
	}
}

func dyadsOf(data *model.Dataset, layers []int) (dyads []*dyad) {
	byPair := map[pair]*dyad{}
	for _, index := range layers {
		layer := &data.Layers[index]
		for e, from := range layer.Listed.From {
			to := layer.Listed.To[e]
			if from == to {
				continue
			}
			key := pairOf(from, to)
			if byPair[key] == nil {
				byPair[key] = &dyad{from: key[0], to: key[1]}
				dyads = append(dyads, byPair[key])
			}
			byPair[key].entries = append(byPair[key].entries, entry{index, layer.Values[e], from > to})
		}
	}
	for _, b := range dyads {
		runs := func(backward bool) bool {
			return slices.ContainsFunc(b.entries, func(e entry) bool {
				return data.Layers[e.layer].Directed && e.backward == backward
			})
		}
		b.oneWay = data.Modes != nil || runs(false) != runs(true)
		if b.oneWay && runs(true) {
			b.turn()
		}
	}
	return dyads
}

func withDyads(data *model.Dataset, layers []int, dyads []*dyad) *model.Dataset {
	type tie struct {
		from, to int32
		value    float64
	}
	byLayer := make([][]tie, len(data.Layers))
	for _, b := range dyads {
		for _, e := range b.entries {
			from, to := e.ends(b.from, b.to)
			if !data.Layers[e.layer].Directed && from > to {
				from, to = to, from
			}
			byLayer[e.layer] = append(byLayer[e.layer], tie{from, to, e.value})
		}
	}
	copied := *data
	copied.Layers = slices.Clone(data.Layers)
	for _, index := range layers {
		layer := &copied.Layers[index]
		layer.Listed, layer.Values = model.Pairs{}, nil
		slices.SortFunc(byLayer[index], func(a, b tie) int { return cmp.Or(cmp.Compare(a.from, b.from), cmp.Compare(a.to, b.to)) })
		for _, t := range byLayer[index] {
			layer.Listed.From, layer.Listed.To = append(layer.Listed.From, t.from), append(layer.Listed.To, t.to)
			layer.Values = append(layer.Values, t.value)
		}
	}
	return &copied
}
