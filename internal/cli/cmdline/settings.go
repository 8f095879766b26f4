package cmdline

import (
	"github.com/spf13/pflag"

	"piham/inference"
)

// SettingFlags returns a flag for every field of the settings, with the field's present value as its default.
func SettingFlags(s *inference.Settings) *pflag.FlagSet {
	flags := pflag.NewFlagSet("settings", pflag.ContinueOnError)
	flags.SortFlags = false
	toggle := func(target *bool, name, usage string) { flags.BoolVar(target, name, *target, usage) }
	number := func(target *float64, name, usage string) { flags.Float64Var(target, name, *target, usage) }

	flags.IntVar(&s.Restarts, "restarts", s.Restarts, "climb from `N` starts and keep the best")
	flags.Uint64Var(&s.Seed, "seed", s.Seed, "the `NUMBER` that all randomness comes from")
	optimizer := (*string)(&s.Optimizer)
	flags.StringVar(optimizer, "optimizer", *optimizer, "`NAME` is lbfgs, or adam for the paper's procedure")
	toggle(&s.MapOnly, "map-only", "find the optimum and skip the uncertainty")
	toggle(&s.Average, "average", "predict with the mean over restarts, not the best one")
	toggle(&s.Context, "context", "adjust a pair's prediction by the ties around it")
	toggle(&s.Partitions, "partitions", "start from the best partitions into K blocks; otherwise from spectral clustering")
	toggle(&s.Langevin, "langevin", "sample with every fit, by Langevin dynamics; otherwise only when asked, by NUTS")
	toggle(&s.Sparse, "sparse", "take the default model, whose memberships have exact zeros")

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

// fewestArgs returns the flags that give these settings, starting from whichever preset is nearer.
func fewestArgs(settings inference.Settings) []string {
	fromDefault := SettingArgs(inference.DefaultSettings(), settings)
	fromPaper := SettingArgs(inference.PaperSettings(), settings)
	if len(fromPaper) < len(fromDefault) {
		return append([]string{"--preset", "paper"}, fromPaper...)
	}
	return fromDefault
}
