package gallery

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"piham/inference"
	"piham/internal/report/fitted"
	"piham/internal/report/fitted/fittest"
	"piham/model"
)

// wordsOf draws a figure as SVG, checks that it is well formed, and returns each of its texts.
func wordsOf(t *testing.T, fit *fitted.Fit, name string, options Options) []string {
	t.Helper()
	f, err := Named(name)
	if err != nil {
		t.Fatal(err)
	}
	page, err := f.Draw(t.Context(), fit, options)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	var svg bytes.Buffer
	if err := page.Write(&svg, ".svg"); err != nil {
		t.Fatal(err)
	}
	if bytes.Contains(svg.Bytes(), []byte(",NaN")) {
		t.Errorf("%s has a mark at NaN", name)
	}
	var words []string
	decoder := xml.NewDecoder(&svg)
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return words
		}
		if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok && len(bytes.TrimSpace(text)) > 0 {
			words = append(words, string(text))
		}
	}
}

func TestEveryFigureShowsTheUsersWords(t *testing.T) {
	const name = "Łódź <&>"
	for _, k := range []int{1, 2, 3, 13} {
		data := fittest.Awkward(k != 2)
		if k > len(data.Nodes) {
			data = fittest.Planted(30, 3, 1).Data
		}
		fit := fittest.Furnish(t, fittest.Fit(t, data, k, fittest.Laplace))
		fit.Names = []string{name}
		for _, f := range Figures() {
			if f.Name == "alluvial" || f.Name == "node" && k == 1 || f.Name == "attributes" && data.Attributes == nil {
				continue
			}
			want := "1 " + name
			if f.Name == "k" || f.Name == "check" || f.Name == "effects" {
				want = data.Layers[0].Name
			}
			text := strings.Join(wordsOf(t, fit, f.Name, Options{Side: model.In}), " ")
			if !strings.Contains(text, want) || strings.Contains(text, "NaN") {
				t.Errorf("K = %d: %s lacks %q, or holds NaN: %s", k, f.Name, want, text)
			}
		}
	}
}

func TestFiguresKeepTwoModesApartAndSlicesInOrder(t *testing.T) {
	fit := fittest.Fit(t, fittest.TwoClubs(), 2, fittest.Laplace)
	for name, inOrder := range map[string][]string{
		"memberships": {"Membership: people", "Membership: events"},
		"network":     {"Discs: people", "Squares: events"},
		"affinity":    {"attends 9", "attends 10", "first mode (people)"},
		"adjacency":   {"attends 9", "attends 10", "Rows: people. Columns: events."},
		"attributes":  {"<chess>"},
	} {
		rest := strings.Join(wordsOf(t, fit, name, Options{}), " ")
		for _, want := range inOrder {
			var found bool
			if _, rest, found = strings.Cut(rest, want); !found {
				t.Errorf("%s lacks %q, or has it out of order", name, want)
			}
		}
	}
	for id, want := range map[string]int{"3": 2, "1:3": 2, "2:3": 10} {
		if got, err := chosenNode(fit, Options{Node: id}); got != want || err != nil {
			t.Errorf("the id %q gives node %d and %v, want node %d", id, got, err, want)
		}
	}
}

func TestTheNetworkNamesItsHubsAndNumbersManyCommunities(t *testing.T) {
	small := wordsOf(t, fittest.Planted(12, 2, 2), "network", Options{})
	for _, id := range fittest.Planted(12, 2, 2).Data.Nodes {
		if !slices.Contains(small, id) {
			t.Errorf("a network of 12 nodes does not name %s", id)
		}
	}

	fit := fittest.Planted(400, 1, 20)
	hub := &fit.Data.Layers[0].Listed
	for tie := 100; tie < 110; tie++ { // node 115 gets ten more ties
		hub.To[tie] = 115
	}
	large := wordsOf(t, fit, "network", Options{})
	for _, want := range []string{"n115", "1", "20"} {
		if !slices.Contains(large, want) {
			t.Errorf("a network of 400 nodes lacks %q: %v", want, large)
		}
	}
	if len(large) > 50 {
		t.Errorf("a network of 400 nodes has %d texts", len(large))
	}
}

func TestTheFigureOfKShowsTheSearch(t *testing.T) {
	fit := fittest.Planted(100, 1, 2)
	fit.Hierarchy = &inference.Hierarchy{
		K: 4, Reason: "Four read best.",
		Levels: []inference.Level{
			{K: 2, Evidence: 30, Sizes: []int{61, 39}},
			{K: 4, Evidence: 50, Sizes: []int{41, 27, 20, 12}, Parent: []int{0, 1, 0, 1}},
		},
		Curve: []inference.CurvePoint{{K: 1}, {K: 2, Evidence: 30}, {K: 3, Evidence: 45}, {K: 4, Evidence: 50}},
	}
	text := strings.Join(wordsOf(t, fit, "k", Options{}), " ")
	for _, want := range []string{"61 39 41 27 20 12", "Describes the network: K = 4", "Four read best.", "is at K = 2"} {
		if !strings.Contains(text, want) {
			t.Errorf("it lacks %q: %s", want, text)
		}
	}
	if got, want := boxStarts(fit.Hierarchy.Levels), [][]int{{0, 61}, {0, 61, 41, 88}}; !reflect.DeepEqual(got, want) {
		t.Errorf("the boxes start at %v, want %v", got, want)
	}
}

func TestAnUnavailableFigureSaysWhatItLacks(t *testing.T) {
	for _, c := range []struct {
		figure string
		k      int
		want   Need
	}{
		{"H", 2, Attributes}, {"k", 2, ChoiceOfK}, {"check", 2, Checks},
		{"node", 2, Uncertainty}, {"node", 1, SeveralCommunities},
	} {
		f, err := Named(c.figure)
		if err != nil {
			t.Fatal(err)
		}
		_, err = f.Draw(t.Context(), fittest.Planted(10, 1, c.k), Options{})
		if e, ok := errors.AsType[*UnavailableError](err); !ok || e.Lacks != c.want {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}
