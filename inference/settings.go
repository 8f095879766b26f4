package inference

import (
	"fmt"
	"strconv"

	"piham/model"
)

// An Optimizer names a way to find the optimum.
type Optimizer string

// The optimizers.
const (
	LBFGS Optimizer = "lbfgs" // preconditioned L-BFGS
	Adam  Optimizer = "adam"  // the paper's procedure, from wide random starts
)

// Settings are all that results depend on, beside the data and K. Start from
// [SparseSettings], [DefaultSettings] or [PaperSettings].
type Settings struct {
	Model     model.Options `json:"model"`
	Restarts  int           `json:"restarts"`
	Seed      uint64        `json:"seed"`
	Optimizer Optimizer     `json:"optimizer"`
	// MapOnly skips the uncertainty.
	MapOnly bool `json:"map_only"`
	// Average makes predictions the mean over the restarts, not the best one's.
	Average bool `json:"average"`
	// Context adjusts the prediction for a pair by the ties observed around it.
	Context bool `json:"context"`
	// Partitions starts the first restarts from the best partitions into K blocks
	// that a search finds. Without it, all start from spectral clustering.
	Partitions bool `json:"partitions"`
	// Langevin draws from the posterior by Langevin dynamics, which is quick enough
	// to give every fit sampled intervals. Without it a fit's intervals are Laplace's,
	// and chains use the No-U-Turn Sampler.
	Langevin bool `json:"langevin"`
	// Sparse takes the default model, whose memberships have exact zeros. Its restarts are
	// chains, and Model, Optimizer, Partitions and Langevin mean nothing to it.
	Sparse bool `json:"sparse"`
}

// SparseSettings returns those of the default model, which the commands and the app take unless told otherwise.
func SparseSettings() Settings {
	s := DefaultSettings()
	s.Sparse, s.Restarts = true, 4
	return s
}

// DefaultSettings returns those of the dense preset: the paper's model with priors that suit real
// networks. It keeps its name for the programs that use it; new ones should take [SparseSettings].
func DefaultSettings() Settings {
	return Settings{
		Model: model.DefaultOptions(), Restarts: 10, Seed: 1, Optimizer: LBFGS, Average: true, Context: true,
		Partitions: true,
		Langevin:   true,
	}
}

// PaperSettings returns the paper's model and its way to predict.
func PaperSettings() Settings {
	return Settings{Model: model.PaperOptions(), Restarts: 10, Seed: 1, Optimizer: LBFGS}
}

// mostRestarts keeps a slip of the finger from filling the disk.
const mostRestarts = 100_000

// A SettingError says that a setting has a value that it cannot take.
type SettingError struct {
	Setting string // as run.json spells it: "restarts", "optimizer"
	Value   string
	Takes   string // what would do: "1 to 100000"
}

func (e *SettingError) Error() string {
	return fmt.Sprintf("%s takes %s, not %s", e.Setting, e.Takes, e.Value)
}

// Validate returns an error for the first setting that no fit can run with: a
// [*SettingError], or that of [model.Options.Validate].
func (s Settings) Validate() error {
	if s.Restarts < 1 || s.Restarts > mostRestarts {
		takes := fmt.Sprint("1 to ", mostRestarts)
		return &SettingError{Setting: "restarts", Value: strconv.Itoa(s.Restarts), Takes: takes}
	}
	if s.Optimizer != LBFGS && s.Optimizer != Adam {
		takes := fmt.Sprintf("%s or %s", LBFGS, Adam)
		return &SettingError{Setting: "optimizer", Value: strconv.Quote(string(s.Optimizer)), Takes: takes}
	}
	return s.Model.Validate()
}
