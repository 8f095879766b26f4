package names

import (
	"testing"

	"pgregory.net/rapid"
)

func TestSetAgreesWithAMap(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var set Set
		want := map[string]int32{}
		for _, name := range rapid.SliceOfN(rapid.StringMatching(`[\x00a]{0,10}`), 0, 100).Draw(t, "names") {
			_, known := want[name]
			if set.Has(name) != known {
				t.Fatalf("has(%q) is %v", name, !known)
			}
			if !known {
				want[name] = int32(len(want))
			}
			if got := set.Add(name); got != want[name] {
				t.Fatalf("%q is %d, want %d", name, got, want[name])
			}
		}
	})
}
