package phrase

import "testing"

func TestPhrases(t *testing.T) {
	letters := []string{"a", "b", "c", "d"}
	for _, c := range [][2]string{
		{Count(1, "tie"), "1 tie"}, {Count(0, "tie"), "0 ties"}, {Count(1200, "community"), "1,200 communities"},
		{Count(2, "day"), "2 days"}, {Thousands(-123456), "-123,456"},
		{List(nil), ""}, {List(letters[:1]), "a"}, {Some(letters, 2), "a, b and 2 more"},
		{Some(letters, 3), "a, b, c and d"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
