package calibration

import (
	"strconv"

	"piham/inference"
	"piham/model"
)

// A Design is a kind of data set from the dense preset's prior: a directed binary
// layer, a directed count layer and an attribute of three categories.
type Design struct {
	Name     string
	Nodes, K int
	// Density centres the prior of W, as that share of tied pairs would in real data.
	Density float64
}

// Designs returns a sparse design and a dense one. Beyond 60 nodes, a node's
// ties stay as many as they are there, as they would in a real network.
func Designs(nodes, k int) []Design {
	thinning := min(59/float64(nodes-1), 1)
	return []Design{{"sparse", nodes, k, 0.01 * thinning}, {"dense", nodes, k, 0.15 * thinning}}
}

// settings are the dense preset's, but for the one prior scale that would be taken from the data.
func settings(seed uint64) inference.Settings {
	s := inference.DefaultSettings()
	s.Model.ActivitySD, s.Seed = 0.5, seed
	return s
}

// template returns the data from which the model takes its priors.
func (d Design) template() *model.Dataset {
	categories := []string{"a", "b", "c"}
	category := model.Attribute{Name: "category", Distribution: model.Categorical, Categories: categories}
	data := &model.Dataset{Attributes: []model.Attribute{category}}
	ties, owed := model.Layer{Directed: true}, 0.5
	for from := range int32(d.Nodes) {
		data.Nodes = append(data.Nodes, strconv.Itoa(int(from)))
		data.Attributes[0].Values = append(data.Attributes[0].Values, float64(int(from)%len(categories)))
		for to := range int32(d.Nodes) {
			if to == from {
				continue
			}
			owed += d.Density
			if owed >= 1 {
				ties.Listed.From = append(ties.Listed.From, from)
				ties.Listed.To = append(ties.Listed.To, to)
				ties.Values = append(ties.Values, 1)
				owed--
			}
		}
	}
	binary, count := ties, ties
	binary.Name, binary.Distribution = "binary", model.Bernoulli
	count.Name, count.Distribution = "count", model.Poisson
	data.Layers = []model.Layer{binary, count}
	return data
}
