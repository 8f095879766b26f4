package runs

import (
	"slices"
	"strconv"

	"github.com/spf13/pflag"

	"piham/inference"
	"piham/internal/base/shellwords"
)

// SettingFlags returns a flag for every field of the settings, with the field's present value as its default.
func SettingFlags(s *inference.Settings) *pflag.FlagSet {
	flags, m := pflag.NewFlagSet("settings", pflag.ContinueOnError), &s.Model
	flags.SortFlags = false
	flags.IntVar(&s.Restarts, "restarts", s.Restarts, "climb from `N` starts and keep the best")
	flags.Uint64Var(&s.Seed, "seed", s.Seed, "the `NUMBER` that all randomness comes from")
	flags.StringVar((*string)(&s.Optimizer), "optimizer", string(s.Optimizer), "`NAME` is lbfgs, or adam for the paper's procedure")
	flags.BoolVar(&s.MapOnly, "map-only", s.MapOnly, "find the optimum and skip the uncertainty")
	flags.BoolVar(&s.Average, "average", s.Average, "predict with the mean over restarts, not the best one")
	flags.BoolVar(&s.Context, "context", s.Context, "adjust a pair's prediction by the ties around it")
	flags.Float64Var(&m.MembershipSD, "membership-sd", m.MembershipSD, "prior `SD` of the raw memberships")
	flags.Float64Var(&m.AffinitySD, "affinity-sd", m.AffinitySD, "prior `SD` of W and H")
	flags.BoolVar(&m.CentrePriors, "centre-priors", m.CentrePriors, "centre the priors of W and H on each column's mean")
	flags.BoolVar(&m.Activity, "activity", m.Activity, "let nodes differ in how many ties they have")
	flags.Float64Var(&m.ActivitySD, "activity-sd", m.ActivitySD, "prior `SD` of log activity; 0 takes it from the degrees")
	flags.BoolVar(&m.BinaryRate, "binary-rate", m.BinaryRate, "give binary ties the chance 1 - exp(-rate), which scales")
	flags.BoolVar(&m.Standardise, "standardise", m.Standardise, "scale Gaussian and log-normal columns to variance 1")
	flags.BoolVar(&m.EstimateSigma, "estimate-sigma", m.EstimateSigma, "estimate the noise of Gaussian and log-normal layers")
	flags.BoolVar(&m.TemperDerived, "temper-derived", m.TemperDerived, "weigh the proximity layer down, so that it cannot drown the ties")
	flags.BoolVar(&m.SelfPairs, "self-pairs", m.SelfPairs, "count each node's pair with itself as observed")
	return flags
}

// settingArgs returns the flags that turn one set of settings into another.
func settingArgs(from, to inference.Settings) []string {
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

// CommandLine returns a call of the program that can be pasted into a shell.
func CommandLine(args ...string) string {
	return shellwords.Join(append([]string{"piham"}, args...)...)
}

// command returns the command line that makes the run in dir.
func (p *plan) command(dir string) string {
	k := []string{"-k", strconv.Itoa(p.Work.K)}
	if p.Work.Kind == Select {
		k = []string{"-k", FormatKs(p.Work.Ks), "--folds", strconv.Itoa(p.Work.Folds)}
	}
	settings := settingArgs(inference.DefaultSettings(), p.Settings)
	if paper := settingArgs(inference.PaperSettings(), p.Settings); len(paper) < len(settings) {
		settings = append([]string{"--preset", "paper"}, paper...)
	}
	return CommandLine(slices.Concat([]string{string(p.Work.Kind)}, p.Origin.Args, k, settings, []string{"--out", dir})...)
}
