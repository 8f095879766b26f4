package reproduce

import "piham/inference"

// A Plan says how large the experiments are. Results of different plans are never mixed.
type Plan struct {
	Name     string `json:"name"`
	Seed     uint64 `json:"seed"`
	Samples  int    `json:"samples"` // networks drawn at each size
	Folds    int    `json:"folds"`   // how many of the five folds are scored
	Restarts int    `json:"restarts"`

	Nodes     []int `json:"heterogeneous_nodes"`
	Ks        []int `json:"heterogeneous_k"`
	Degrees   []int `json:"homogeneous_degrees"`
	VillageKs []int `json:"village_k"`
	Draws     int   `json:"predictive_draws"`
}

// Quick spans the paper's ranges with one network at a few sizes.
func Quick(seed uint64) Plan {
	return Plan{
		Name: "quick", Seed: seed, Samples: 1, Folds: folds, Restarts: 2,
		Nodes: []int{100, 300, 1000}, Ks: steps(3, 5, 1),
		Degrees: steps(10, 50, 10), VillageKs: steps(1, 10, 1), Draws: 100,
	}
}

// Full has the paper's sizes and its 20 networks at each.
func Full(seed uint64) Plan {
	return Plan{
		Name: "full", Seed: seed, Samples: 20, Folds: folds, Restarts: 10,
		Nodes: steps(100, 1000, 100), Ks: steps(3, 5, 1),
		Degrees: steps(10, 50, 5), VillageKs: steps(1, 10, 1), Draws: 500,
	}
}

// folds is the number of parts in cross-validation, as in the paper.
const folds = 5

func steps(first, last, step int) (values []int) {
	for value := first; value <= last; value += step {
		values = append(values, value)
	}
	return values
}

// A preset is one of the two ways to fit that are compared.
type preset string

const (
	paperPreset preset = "paper"
	// densePreset was the default of the first releases, and scripts know its columns and files by that name.
	densePreset preset = "default"
)

var presets = []preset{paperPreset, densePreset}

func (p Plan) settings(preset preset) inference.Settings {
	settings := inference.DefaultSettings()
	settings.Langevin = false // the paper's figures are of the optimum and its Gaussian
	if preset == paperPreset {
		settings = inference.PaperSettings()
	}
	settings.Seed, settings.Restarts = p.Seed, p.Restarts
	return settings
}

// networkSeed returns a different seed for each network of an experiment.
func (p Plan) networkSeed(at point, sample int) uint64 {
	seed := p.Seed
	for _, part := range []int{at.Nodes, at.K, at.Degree, sample} {
		seed = seed*10_007 + uint64(part)
	}
	return seed
}
