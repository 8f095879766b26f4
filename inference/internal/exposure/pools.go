package exposure

import (
	"encoding/binary"

	"piham/model"
)

// A Side sorts the nodes, as sources or as targets, into classes that are exposed alike.
type Side struct {
	Pools int
	Joins [][]int32 // by class: the pools that its nodes are added to
	Reads [][]Read  // by class: the other side's pools that it is exposed to

	class   []int32 // by node; nil if there is one class
	example []int32 // by class: one of its nodes
}

// A Read is a pool with the term that it counts by.
type Read struct{ Pool, Term int32 }

// Class returns that of a node.
func (s *Side) Class(node int32) int32 {
	if s.class == nil {
		return 0
	}
	return s.class[node]
}

// A pool holds the nodes of one block that share the categories of some of the
// categorical controls. A block is a group of the coverage and of every number.
// With a factor f for sharing a category, a node reads everyone once and those of
// its own category f - 1 times more; several controls multiply out in the same way.
type poolKey struct {
	block      int32
	shared     int    // a bit for each control whose category is shared
	categories string // those categories
}

type pooling struct {
	blocks []int32 // an example of each
	ids    map[poolKey]int32
}

func (l *Layer) setSides(nodes int) {
	var poolings [2]pooling
	for side := range model.Side(2) {
		l.setClasses(side, nodes)
		poolings[side] = l.setJoins(side)
	}
	for side := range model.Side(2) {
		l.setReads(side, poolings[1-side])
	}
}

// blockKey appends what makes a node's block.
func (l *Layer) blockKey(key []byte, side model.Side, node int32) []byte {
	if groups := [2][]int32{l.coverage.Sources, l.coverage.Targets}[side]; groups != nil {
		key = binary.AppendVarint(key, int64(groups[node]))
	}
	for _, c := range l.Controls {
		if c.group != nil {
			key = binary.AppendVarint(key, int64(c.group[node]))
		}
	}
	return key
}

func (l *Layer) setClasses(side model.Side, nodes int) {
	s := &l.Sides[side]
	if l.coverage.Groups == 1 && l.Controls == nil {
		s.example = []int32{0}
		return
	}
	s.class = make([]int32, nodes)
	ids := map[string]int32{}
	var key []byte
	for node := range int32(nodes) {
		key = l.blockKey(key[:0], side, node)
		for _, c := range l.Controls {
			if c.category != nil {
				key = binary.AppendVarint(key, int64(c.category[node]))
			}
		}
		id, known := ids[string(key)]
		if !known {
			id = int32(len(ids))
			ids[string(key)], s.example = id, append(s.example, node)
		}
		s.class[node] = id
	}
}

// eachShared visits every set of the categorical controls in which a node has a value, the empty one first.
func (l *Layer) eachShared(node int32, visit func(shared int, categories string)) {
sets:
	for shared := range 1 << len(l.Controls) {
		var categories []byte
		for i, c := range l.Controls {
			if shared>>i&1 == 0 {
				continue
			}
			if c.category == nil || c.category[node] < 0 {
				continue sets
			}
			categories = binary.AppendVarint(categories, int64(c.category[node]))
		}
		visit(shared, string(categories))
	}
}

func (l *Layer) setJoins(side model.Side) pooling {
	s, p, blocks := &l.Sides[side], pooling{ids: map[poolKey]int32{}}, map[string]int32{}
	s.Joins = make([][]int32, len(s.example))
	for class, node := range s.example {
		key := string(l.blockKey(nil, side, node))
		if _, known := blocks[key]; !known {
			blocks[key], p.blocks = int32(len(blocks)), append(p.blocks, node)
		}
		l.eachShared(node, func(shared int, categories string) {
			pool := poolKey{blocks[key], shared, categories}
			if _, known := p.ids[pool]; !known {
				p.ids[pool] = int32(len(p.ids))
			}
			s.Joins[class] = append(s.Joins[class], p.ids[pool])
		})
	}
	s.Pools = len(p.ids)
	return p
}

func (l *Layer) setReads(side model.Side, other pooling) {
	s := &l.Sides[side]
	s.Reads = make([][]Read, len(s.example))
	for class, node := range s.example {
		for block, partner := range other.blocks {
			from, to := node, partner
			if side == model.In {
				from, to = partner, node
			}
			if !l.pooled(from, to) {
				continue
			}
			l.eachShared(node, func(shared int, categories string) {
				if pool, exists := other.ids[poolKey{int32(block), shared, categories}]; exists {
					s.Reads[class] = append(s.Reads[class], Read{pool, l.termOfRead(from, to, shared)})
				}
			})
		}
	}
}

// termOfRead multiplies out f - 1 for each shared category, times the factors of the numbers.
func (l *Layer) termOfRead(from, to int32, shared int) int32 {
	sum := []signedPattern{{0, 1}}
	for i, c := range l.Controls {
		var longer []signedPattern
		for _, p := range sum {
			reference := p.pattern * len(c.Levels)
			switch {
			case shared>>i&1 == 1:
				longer = append(longer, signedPattern{reference + 1, p.sign}, signedPattern{reference, -p.sign})
			case c.group != nil:
				longer = append(longer, signedPattern{reference + c.levelOfNodes(from, to), p.sign})
			default:
				longer = append(longer, signedPattern{reference, p.sign})
			}
		}
		sum = longer
	}
	return l.term(sum...)
}
