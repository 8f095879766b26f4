package names

import (
	"hash/maphash"
	"math/bits"
	"strings"
)

// A Set numbers strings in order of first appearance. Unlike a map, it keeps
// short names inside its slots, so that most look-ups among a million ids miss
// the cache once. Its zero value is empty.
type Set struct {
	Names []string // by number

	slots []slot // open addressing, at most half full
	shift uint

	expected []int // slots that are about to be needed
	fetched  int32 // keeps the compiler from dropping the loads of Prefetch
}

type slot struct {
	key    uint64 // the name itself if it fits, or else its hash
	size   int32
	number int32 // the index plus 1; 0 in a free slot
}

const keyBytes = 8

var (
	seed       = maphash.MakeSeed()
	multiplier = maphash.String(seed, "") | 1
)

func keyOf(name string) (key uint64) {
	if len(name) > keyBytes {
		return maphash.String(seed, name)
	}
	for i := range len(name) {
		key = key<<8 | uint64(name[i])
	}
	return key
}

// Fingerprint extends the hash of a row by one cell.
func Fingerprint(row uint64, cell string) uint64 { return (row+keyOf(cell))*multiplier + 1 }

// SetOf returns the set of the names.
func SetOf(names []string) *Set {
	set := new(Set)
	for _, name := range names {
		set.Add(name)
	}
	return set
}

// Len returns the number of names.
func (s *Set) Len() int { return len(s.Names) }

// Find returns the name's number, if it has one.
func (s *Set) Find(name string) (int32, bool) {
	if len(s.slots) == 0 {
		return 0, false
	}
	number := s.slotOf(name, keyOf(name)).number
	return number - 1, number != 0
}

// Has reports whether the name is in the set.
func (s *Set) Has(name string) bool {
	_, found := s.Find(name)
	return found
}

// Add returns the name's number. It copies a new name, which may be part of a large file.
func (s *Set) Add(name string) int32 {
	if 2*len(s.Names) >= len(s.slots) {
		s.grow()
	}
	key := keyOf(name)
	found := s.slotOf(name, key)
	if found.number == 0 {
		s.Names = append(s.Names, strings.Clone(name))
		*found = slot{key, int32(len(name)), int32(len(s.Names))}
	}
	return found.number - 1
}

// Expect announces a name that will be looked up soon.
func (s *Set) Expect(name string) { s.expected = append(s.expected, s.home(keyOf(name))) }

// Prefetch reads the slots of the expected names in one tight loop, in which the cache misses overlap.
func (s *Set) Prefetch() {
	for _, home := range s.expected {
		s.fetched ^= s.slots[home].number
	}
	s.expected = s.expected[:0]
}

func (s *Set) home(key uint64) int {
	high, low := bits.Mul64(key, multiplier)
	return int((high ^ low) * 0x9e3779b97f4a7c15 >> s.shift)
}

// slotOf returns the name's slot, or the free one where it belongs.
func (s *Set) slotOf(name string, key uint64) *slot {
	for i := s.home(key); ; i = (i + 1) & (len(s.slots) - 1) {
		at := &s.slots[i]
		if at.number == 0 {
			return at
		}
		if at.key == key && int(at.size) == len(name) && (len(name) <= keyBytes || s.Names[at.number-1] == name) {
			return at
		}
	}
}

func (s *Set) grow() {
	old := s.slots
	s.slots = make([]slot, max(16, 2*len(old)))
	s.shift = uint(64 - bits.TrailingZeros(uint(len(s.slots))))
	for _, taken := range old {
		if taken.number == 0 {
			continue
		}
		i := s.home(taken.key)
		for s.slots[i].number != 0 {
			i = (i + 1) & (len(s.slots) - 1)
		}
		s.slots[i] = taken
	}
}
