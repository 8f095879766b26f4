package natural

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestSortedFromAnyOrder(t *testing.T) {
	want := []string{
		"", "-3", "0", "2", "007", "7", "10", "99999999", "100000000", "12345678901234567890",
		"A", "a", "a2", "a2b", "a10", "b", "person-number-9", "person-number-10",
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		names := slices.Clone(want)
		rng.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
		if got := Sorted(names); !slices.Equal(got, want) {
			t.Fatalf("got %q", got)
		}
	}
}

func TestEqualNamesKeepTheirOrder(t *testing.T) {
	order := Order(slices.Repeat([]string{"b", "a"}, 50))
	if !slices.IsSorted(order[:50]) || !slices.IsSorted(order[50:]) || order[0] != 1 {
		t.Errorf("got %v", order)
	}
}
