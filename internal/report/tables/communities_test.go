package tables

import (
	"strings"
	"testing"

	"piham/inference"
	"piham/model"
)

func TestTheTablesOfCommunities(t *testing.T) {
	data := &model.Dataset{
		Nodes:    []string{"a", "b", "c", "d", "e", "f", "g"},
		Features: &model.Features{Names: []string{"=x", "y"}, Counts: []float64{1, 1, 1, 1}},
	}
	data.Features.Entries = model.Pairs{From: []int32{0, 1, 2, 3}, To: []int32{0, 0, 1, 1}}
	shares := []float64{1, 0, 1, 0, 0, 1, 0, 1, 0.75, 0.25, 0.5, 0.5, 0.25, 0.75}
	result := &inference.Result{K: 2, Sides: []inference.Memberships{{Value: shares}}}
	want := []string{
		"node,community,share,probability,activity,placed_by,low,high\n" +
			"a,1,1,,1,attributes,,\nb,1,1,,1,attributes,,\nc,2,1,,1,attributes,,\nd,2,1,,1,attributes,,\n" +
			"e,1,0.75,,1,nothing,,\nf,1,0.5,,1,nothing,,\ng,2,0.75,,1,nothing,,\n",
		// Nothing is known of the last three nodes.
		"node,community,strength\na,1,1\nb,1,1\nc,2,1\nd,2,1\n",
		// The evidence is 4 log 2.
		"community,feature,nodes,share,share_elsewhere,evidence\n1,'=x,2,1,0,2.7725887\n2,y,2,1,0,2.7725887\n",
	}
	for i, table := range OfCommunities(data, result) {
		if got := written(t, table, 1); got != want[i] {
			t.Errorf("%s:\n%s\nwant\n%s", table.Name, got, want[i])
		}
	}
}

func TestTwoModesAddAColumnToTheTablesOfNodes(t *testing.T) {
	tie := model.Layer{
		Distribution: model.Bernoulli, Listed: model.Pairs{From: []int32{0}, To: []int32{1}}, Values: []float64{1},
	}
	data := &model.Dataset{Nodes: []string{"7", "7"}, Modes: &model.Modes{First: 1}, Layers: []model.Layer{tie}}
	side := inference.Memberships{Value: []float64{1, 1}, Strongest: []int32{0, 0}}
	result := &inference.Result{K: 1, Sides: []inference.Memberships{side}}
	for _, table := range append(OfResult(data, result)[:2], OfCommunities(data, result)[:2]...) {
		lines := strings.Split(written(t, table, 1), "\n")
		column := len(table.Header) - 1
		if table.Name == "communities" {
			column = 5 // where scripts have always found it
		}
		for at, mode := range []string{"mode", "1", "2"} {
			if cells := strings.Split(lines[at], ","); len(cells) != len(table.Header) || cells[column] != mode {
				t.Errorf("%s has the line %q", table.Name, lines[at])
			}
		}
	}
}
