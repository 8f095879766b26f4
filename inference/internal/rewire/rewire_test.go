package rewire

import (
	"fmt"
	"math/rand/v2"
	"reflect"
	"testing"

	"piham/model"
)

// A census is what rewiring must keep.
type census struct {
	sent, received   [40]int
	returned, shared int
}

func censusOf(data *model.Dataset) (c census) {
	data.TiesOf(0).Each(func(from, to int32) {
		c.sent[from]++
		c.received[to]++
		back, _ := data.Value(0, int(to), int(from))
		other, _ := data.Value(1, int(from), int(to))
		c.returned, c.shared = c.returned+int(back), c.shared+int(other)
	})
	return c
}

func TestACopyKeepsDegreesReturnedTiesAndSharedPairs(t *testing.T) {
	rng, data := rand.New(rand.NewPCG(1, 2)), &model.Dataset{}
	data.Layers = []model.Layer{
		{Name: "advice", Distribution: model.Bernoulli, Directed: true, Unasked: make([]bool, 40)},
		{Name: "kin", Distribution: model.Bernoulli},
	}
	data.Layers[0].Unasked[0] = true
	list := func(layer *model.Layer, from, to int32) {
		layer.Listed.From, layer.Listed.To, layer.Values = append(layer.Listed.From, from), append(layer.Listed.To, to), append(layer.Values, 1)
	}
	for from := range int32(40) {
		data.Nodes = append(data.Nodes, fmt.Sprint(from))
		for to := range int32(40) {
			if from == 0 || from == to || from/10 != to/10 || rng.Float64() > 0.4 {
				continue
			}
			list(&data.Layers[0], from, to)
			if from < to && rng.IntN(2) == 0 {
				list(&data.Layers[1], from, to)
			}
		}
	}
	want := censusOf(data)
	copied := Copy(data, []int{0, 1}, rng)
	if err := copied.Validate(); err != nil {
		t.Fatal(err)
	}
	if got := censusOf(copied); !reflect.DeepEqual(got, want) || want.returned == 0 || want.shared == 0 {
		t.Errorf("got %+v, want %+v", got, want)
	}
	within := 0
	copied.TiesOf(0).Each(func(from, to int32) {
		if from/10 == to/10 {
			within++
		}
	})
	if ties := copied.Layers[0].Ties(); 5*within > 2*ties {
		t.Errorf("%d of %d ties are still within the four groups", within, ties)
	}
}
