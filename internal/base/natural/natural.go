package natural

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"
	"strings"
)

// Sorted returns a copy of the names in natural order.
func Sorted(names []string) []string {
	sorted := make([]string, len(names))
	for position, index := range Order(names) {
		sorted[position] = names[index]
	}
	return sorted
}

// Order returns the indices of the names in natural order. Capitals come before
// small letters, so lower the names first where case should not count. Names
// such as 7 and 007 are ordered by their bytes, and equal names by their index.
func Order(names []string) []int32 {
	type entry struct {
		prefix uint64 // the key's first bytes, which settle most comparisons
		index  int32
	}
	var keys []byte
	ends := make([]int, len(names)+1)
	entries := make([]entry, len(names))
	for i, name := range names {
		keys = appendKey(keys, name)
		ends[i+1] = len(keys)
		var prefix [8]byte
		copy(prefix[:], keys[ends[i]:])
		entries[i] = entry{binary.BigEndian.Uint64(prefix[:]), int32(i)}
	}
	key := func(e entry) []byte { return keys[ends[e.index]:ends[e.index+1]] }
	slices.SortFunc(entries, func(a, b entry) int {
		if a.prefix != b.prefix {
			return cmp.Compare(a.prefix, b.prefix)
		}
		if order := bytes.Compare(key(a), key(b)); order != 0 {
			return order
		}
		return cmp.Or(strings.Compare(names[a.index], names[b.index]), cmp.Compare(a.index, b.index))
	})
	order := make([]int32, len(names))
	for i, e := range entries {
		order[i] = e.index
	}
	return order
}

// appendKey appends bytes whose order is the natural order of the names. A run
// of digits becomes its length and then the digits, without leading zeros.
func appendKey(key []byte, name string) []byte {
	for i := 0; i < len(name); {
		if !isDigit(name[i]) {
			key = append(key, name[i])
			i++
			continue
		}
		start := i
		for i < len(name) && isDigit(name[i]) {
			i++
		}
		digits := strings.TrimLeft(name[start:i], "0")
		if len(digits) < 9 {
			key = append(key, '0'+byte(len(digits)))
		} else {
			key = append(key, '9', byte(min(len(digits), 255)))
		}
		key = append(key, digits...)
	}
	return key
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
