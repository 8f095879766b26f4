package words

import (
	"testing"
	"time"
)

func TestFiguresAreShortAndHonest(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Figure(0), "0"}, {Figure(0.31), "0.31"}, {Figure(0.0042), "0.0042"}, {Figure(3.1e-5), "3.1e-5"},
		{Figure(-41.26), "-41.3"}, {Figure(9.999), "10.0"}, {Figure(123456), "123456"}, {Figure(2.5e7), "2.5e7"},
		{Percent(0.001), "<1%"}, {Percent(0.999), ">99%"}, {Percent(1), "100%"},
		{Clock(3723 * time.Second), "1:02:03"}, {Clock(6600 * time.Millisecond), "0:07"},
		{Age(90 * time.Minute), "1 h"}, {Age(20 * time.Second), "now"},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}
