package cli

import (
	"fmt"
	"strings"
	"testing"

	"piham/model"
)

func TestPairsOfTwoModesWhoseIDsClash(t *testing.T) {
	index := newNodeIndex(&model.Dataset{Nodes: strings.Fields("1 2 ann 1 2 f\u00eate"), Modes: &model.Modes{First: 3}})
	for _, c := range []struct{ source, target, want string }{
		{"1", "1", "0 3"},
		{"2", "1", "1 3"},
		{"ann", "2", "2 4"},
		{"fe\u0302te", "2", "5 1"},
		{"1", "ann", "3 2"},
		{"ann", "ann", "same mode"},
		{"ann", "bob", `unknown node "bob"`},
	} {
		from, to, err := index.pair(c.source, c.target)
		if got := fmt.Sprint(from, to, err); !strings.Contains(got, c.want) {
			t.Errorf("%s,%s: got %s, want %s", c.source, c.target, got, c.want)
		}
	}
}

func TestPredictSaysWhyItListsNoTies(t *testing.T) {
	inTwoClubs(t)
	piham(t, "fit edges.csv --undirected --layer talks=gaussian -k 2 --map-only --out run")
	piham(t, "predict run --top 3").expect(t, statusDone, "real numbers", "--layer NAME")
	if rows := piham(t, "predict run --top 3 --layer talks").rows(t); len(rows) != 4 {
		t.Errorf("the named layer gives %v", rows)
	}
}
