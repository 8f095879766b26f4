package cli

import (
	"errors"
	"fmt"
	"strings"

	"piham/inference"
	"piham/model"
)

// settingUsage words a setting's error as wrong usage of its flag.
func settingUsage(err error) error {
	if e, ok := errors.AsType[*inference.SettingError](err); ok {
		return usagef("--%s takes %s, not %s", e.Setting, e.Takes, e.Value)
	}
	return usageError{err}
}

// fitWayOut says which flags get round an error of a fit; "" if it is no such error.
func fitWayOut(err error) string {
	if e, ok := errors.AsType[*inference.AllPairsError](err); ok {
		if e.Distribution == model.Bernoulli {
			return "use the default model's binary layers in place of --preset paper"
		}
		return fmt.Sprintf("try --layer %s=%s, or --absent %[1]s=missing", e.Layer, model.Poisson)
	}
	if errors.As(err, new(*model.PresetError)) {
		return "leave out --preset and the flags of the dense presets, or else the --control or --layer that asks for it"
	}
	e, ok := errors.AsType[*inference.MemoryError](err)
	if !ok {
		return ""
	}
	const elsewhere = "use a larger machine, for instance with --slurm"
	var flags []string
	if e.MapOnly {
		flags = append(flags, "--map-only")
	}
	if e.OneRestart {
		flags = append(flags, "--restarts 1")
	}
	if e.K > 0 {
		flags = append(flags, fmt.Sprint("-k ", e.K))
	}
	if flags == nil {
		return "leave out layers, or " + elsewhere
	}
	return "try " + strings.Join(flags, " ") + ", or " + elsewhere
}
