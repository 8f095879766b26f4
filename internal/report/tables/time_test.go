package tables

import (
	"strings"
	"testing"

	"piham/internal/report/fitted/fittest"
)

func TestTheTablesOfTimeCountFromOne(t *testing.T) {
	fit := fittest.Panel()
	both := OfTime(fit.Data, fit.Result)
	timeline := "node,slice,community,share,probability\nn0,1,1,1,1\nn0,2,1,1,1\nn0,3,2,0.7,0.7\nn0,4,2,0.9,0.95\nn1,1,1,1,1\n"
	if got := written(t, both[0], 1); !strings.HasPrefix(got, timeline) || strings.Count(got, "\n") != 1+12*4 {
		t.Errorf("the timeline is\n%s", got)
	}
	const header = "node,slice,from,to,probability\n"
	if got := written(t, both[1], 1); got != header+"n0,3,1,2,0.7\nn0,4,1,2,0.25\nn1,4,1,2,0.2\n" {
		t.Errorf("the moves are\n%s", got)
	}
	fit.Result.Timeline = nil
	if got := written(t, OfTime(fit.Data, fit.Result)[1], 1); got != header {
		t.Errorf("without a timeline the moves are\n%s", got)
	}
}
