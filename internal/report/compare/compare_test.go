package compare

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"piham/model"
)

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

// column reads one digit for each node, or a space for a blank.
func column(digits string, categories ...string) *Grouping {
	attribute := model.Attribute{Name: "office", Distribution: model.Categorical, Categories: categories}
	for _, digit := range digits {
		value := float64(digit - '0')
		if digit == ' ' {
			value = math.NaN()
		}
		attribute.Values = append(attribute.Values, value)
	}
	return OfAttribute(&attribute)
}

func TestTheTableMatchesAHandCount(t *testing.T) {
	c := New(column("00001112", "1", "2", "3"), column("110100  ", "east", "west"))
	equal(t, "labelled", c.Labelled, 6)
	equal(t, "rows", c.Rows, []Row{{4, []Count{{1, 3}, {0, 1}}, nil}, {2, []Count{{0, 2}}, nil}, {}})
	equal(t, "cells", []int{c.Rows[0].Nodes(0), c.Rows[1].Nodes(1)}, []int{1, 0})
	equal(t, "no label", c.Rows[2].Commonest(), none)
	equal(t, "disagreeing", c.Disagreeing, []int{2})
	// Pairs together: 4 in both, 7 and 6 in each, of 15.
	if want := (4 - 2.8) / (6.5 - 2.8); math.Abs(c.ARI-want) > 1e-12 {
		t.Errorf("ARI %v, want %v", c.ARI, want)
	}
}

func TestANodeWithSeveralLabelsAgreesByAnyOfThem(t *testing.T) {
	labels := ofLabels("circles", []string{"school", "choir"}, [][]int32{{0}, {0}, {0, 1}, {1}, nil})
	equal(t, "main labels", labels.Main, []int32{0, 0, 1, 1, none})
	equal(t, "disagreeing", New(column("00000", "1"), column("00011", "a", "b")).Disagreeing, []int{3, 4})
	equal(t, "with two labels", New(column("00011", "1", "2"), labels).Disagreeing, nil)
}

func TestNames(t *testing.T) {
	letters, codes := []string{"a", "b", "c", "d", "e"}, []string{"7", "8"}
	for _, c := range []struct {
		name, communities string
		labels            *Grouping
		want              []string
	}{
		{"a stray does not count", "0000011", column("0000122", letters...), []string{"a", "c"}},
		{"two labels", "0000011", column("1110022", letters...), []string{"b + a", "c"}},
		{"a jumble, and no labels", "0000011", column("01234  ", letters...), []string{"", ""}},
		{"one label split", "0011", column("0000", letters...), []string{"a #1", "a #2"}},
		{"codes", "0011", column("1100", codes...), []string{"office 8", "office 7"}},
	} {
		equal(t, c.name, New(column(c.communities, "1", "2"), c.labels).Names(), c.want)
	}
}

func TestVerdicts(t *testing.T) {
	for labels, want := range map[string]string{
		"1100": "are the same",
		"0101": "are related no more than chance explains",
		"    ": "have no node in common",
	} {
		equal(t, labels, New(column("0011", "1", "2"), column(labels, "a", "b")).Verdict(), want)
	}
}

func TestNodesAreMatchedByID(t *testing.T) {
	nodes := func(ids string, modes *model.Modes) *model.Dataset {
		return &model.Dataset{Nodes: strings.Fields(ids), Modes: modes}
	}
	for _, c := range []struct {
		name         string
		ours, theirs *model.Dataset
		want         []int
	}{
		{"reordered, with strays", nodes("a b c", nil), nodes("c x a", nil), []int{2, none, 0}},
		{"clashing", nodes("1 2 1", &model.Modes{First: 2}), nodes("1 1 2", &model.Modes{First: 1}), []int{0, none, 1}},
		{"two modes against one", nodes("1 2 1", &model.Modes{First: 2}), nodes("2 1", nil), []int{1, 0, none}},
	} {
		match, err := MatchNodes(c.ours, c.theirs)
		if err != nil {
			t.Fatalf("%s: %v", c.name, err)
		}
		equal(t, c.name, match.Theirs, c.want)
	}
	_, err := MatchNodes(nodes("a b c", nil), nodes("A B c", nil))
	equal[error](t, "few", err, &MismatchError{Common: 1, Ours: []string{"a", "b"}, Theirs: []string{"A", "B"}})
}

func TestFittedLabelsAreKnownUnderOtherNames(t *testing.T) {
	data := &model.Dataset{Attributes: []model.Attribute{
		{Name: "age", Distribution: model.Gaussian, Values: []float64{0.5, 0.5, 0.5, 1.5, 1.5, 1.5}},
		{Name: "floor", Distribution: model.Poisson, Values: []float64{7, 7, 7, 3, 3, math.NaN()}},
	}}
	equal(t, "the same groups", FittedAs(data, column("000111", "a", "b")), "floor")
	equal(t, "other groups", FittedAs(data, column("010101", "a", "b")), "")
	data.Attributes[1].Weight = model.Weight{Given: true}
	equal(t, "at weight 0", FittedAs(data, column("000111", "a", "b")), "")
}
