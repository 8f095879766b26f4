package describe

import (
	"math"
	"slices"

	"piham/model"
)

// A Trend follows one kind of tie through its slices of time.
type Trend struct {
	Of string // the kind of tie

	// By slice, in the order of time.
	Layers []int
	Labels []string
	Ties   []int

	// By community and slice.
	Within [][]int     // the ties between its nodes
	Share  [][]float64 // its nodes' share of all ends of ties; NaN in a slice without ties
}

func newTrends(data *model.Dataset, flows []flow) []Trend {
	var trends []Trend
	for layer, f := range flows {
		slice := data.Layers[layer].Slice
		if slice == nil {
			continue
		}
		at := slices.IndexFunc(trends, func(t Trend) bool { return t.Of == slice.Of })
		if at < 0 {
			at = len(trends)
			trends = append(trends, Trend{Of: slice.Of, Within: make([][]int, f.k), Share: make([][]float64, f.k)})
		}
		trends[at].add(layer, slice.Label, f)
	}
	return trends
}

func (t *Trend) add(layer int, label string, f flow) {
	ties := f.mixing().Ties
	t.Layers = append(t.Layers, layer)
	t.Labels = append(t.Labels, label)
	t.Ties = append(t.Ties, ties)
	for c := range f.k {
		sent, received := f.ends(c)
		t.Within[c] = append(t.Within[c], f.within(c))
		t.Share[c] = append(t.Share[c], float64(sent+received)/float64(2*ties))
	}
}

// A Change compares a community's share of the ties in the earlier half of the
// slices with that in the later half. A slice in the very middle is in neither.
type Change struct {
	Earlier, Later float64
	// Clear says that one share is at least a quarter larger than the other, and
	// that they are more than three standard errors apart.
	Clear bool
}

// Change says how a community rose or fell.
func (t *Trend) Change(community int) Change {
	pool := func(first, end int) (share, ties float64) {
		for slice := first; slice < end; slice++ {
			if t.Ties[slice] > 0 {
				share += t.Share[community][slice] * float64(t.Ties[slice])
				ties += float64(t.Ties[slice])
			}
		}
		return share / ties, ties
	}
	count := len(t.Ties)
	earlier, tiesEarlier := pool(0, count/2)
	later, tiesLater := pool(count-count/2, count)
	standardError := math.Sqrt(earlier*(1-earlier)/tiesEarlier + later*(1-later)/tiesLater)
	sizeable := max(earlier, later) >= 1.25*min(earlier, later)
	return Change{Earlier: earlier, Later: later, Clear: sizeable && math.Abs(later-earlier) > 3*standardError}
}
