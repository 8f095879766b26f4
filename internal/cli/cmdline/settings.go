package cmdline

import (
	"slices"

	"github.com/spf13/pflag"

	"piham/inference"
)

// SettingFlags returns a flag for every field of the settings but Sparse, which the preset decides, with the field's present value as its default.
func SettingFlags(s *inference.Settings) *pflag.FlagSet {
	flags := pflag.NewFlagSet("settings", pflag.ContinueOnError)
	flags.SortFlags = false
	toggle := func(target *bool, name, usage string) { flags.BoolVar(target, name, *target, usage) }
	number := func(target *float64, name, usage string) { flags.Float64Var(target, name, *target, usage) }

	flags.IntVar(&s.Restarts, "restarts", s.Restarts, "run `N` chains, or with a dense preset climb from N starts and keep the best")
	flags.Uint64Var(&s.Seed, "seed", s.Seed, "the `NUMBER` that all randomness comes from")
	optimizer := (*string)(&s.Optimizer)
	flags.StringVar(optimizer, "optimizer", *optimizer, "`NAME` is lbfgs, or adam for the paper's procedure")
	toggle(&s.MapOnly, "map-only", "skip the uncertainty")
	toggle(&s.Average, "average", "predict with the mean over restarts, not with one")
	toggle(&s.Context, "context", "adjust a pair's prediction by the ties around it")
	toggle(&s.Partitions, "partitions", "start from the best partitions into K blocks; otherwise from spectral clustering")
	toggle(&s.Langevin, "langevin", "sample with every fit, by Langevin dynamics; otherwise only when asked, by NUTS")

	m := &s.Model
	number(&m.MembershipSD, "membership-sd", "prior `SD` of the raw memberships")
	number(&m.AffinitySD, "affinity-sd", "prior `SD` of W and H")
	toggle(&m.CentrePriors, "centre-priors", "centre the priors of W and H on each column's mean")
	toggle(&m.Activity, "activity", "let nodes differ in how many ties they have")
	number(&m.ActivitySD, "activity-sd", "prior `SD` of log activity; 0 takes it from the degrees")
	toggle(&m.BinaryRate, "binary-rate", "give binary ties the chance 1 - exp(-rate), which scales")
	toggle(&m.Standardise, "standardise", "scale Gaussian and log-normal columns to variance 1")
	toggle(&m.EstimateSigma, "estimate-sigma", "estimate the noise of Gaussian and log-normal layers")
	toggle(&m.TemperDerived, "temper-derived", "weigh the proximity layer down, so that it cannot drown the ties")
	toggle(&m.LearnSizes, "learn-sizes", "let communities differ in size, where the Gaussian prior expects them equal")
	toggle(&m.JoinSides, "join-sides",
		"draw a node's outgoing and incoming memberships together, as far as the data allow")
	toggle(&m.SelfPairs, "self-pairs", "count each node's pair with itself as observed")
	return flags
}

// SettingArgs returns the flags that turn one set of settings into another.
func SettingArgs(from, to inference.Settings) []string {
	var args []string
	old := SettingFlags(&from)
	SettingFlags(&to).VisitAll(func(flag *pflag.Flag) {
		switch value := flag.Value.String(); {
		case value == old.Lookup(flag.Name).Value.String():
		case flag.Value.Type() == "bool" && value == "true":
			args = append(args, "--"+flag.Name)
		default:
			args = append(args, "--"+flag.Name+"="+value)
		}
	})
	return args
}

// The presets, as --preset spells them.
const (
	DefaultPreset = "default"
	DensePreset   = "dense"
	PaperPreset   = "paper"
)

// Preset returns the settings of the preset with that name.
func Preset(name string) inference.Settings {
	switch name {
	case DensePreset:
		return inference.DefaultSettings()
	case PaperPreset:
		return inference.PaperSettings()
	}
	return inference.SparseSettings()
}

// OnlyDense reports whether a setting's flag means something only to the dense presets, and so selects them.
func OnlyDense(flag string) bool {
	return !slices.Contains([]string{"restarts", "seed", "map-only", "average", "context"}, flag)
}

// PresetOf returns the name of the preset that is nearest to some settings.
func PresetOf(settings inference.Settings) string {
	switch {
	case settings.Sparse:
		return DefaultPreset
	case len(SettingArgs(Preset(PaperPreset), settings)) < len(SettingArgs(Preset(DensePreset), settings)):
		return PaperPreset
	}
	return DensePreset
}

// fewestArgs returns the flags that give these settings, starting from the nearest preset.
func fewestArgs(settings inference.Settings) []string {
	preset := PresetOf(settings)
	args := SettingArgs(Preset(preset), settings)
	if preset == DefaultPreset {
		return args
	}
	return append([]string{"--preset", preset}, args...)
}
