package store

import (
	"slices"

	"piham/inference"
	"piham/internal/cli/cmdline"
	"piham/model"
)

// ConflictWith says what sets p apart from a plan that was asked for; "" if nothing does.
func (p *Plan) ConflictWith(asked *Plan) Conflict {
	// A later release may read the same files, and fill in the same flags, otherwise.
	// The command that made a run still goes on with it, under the run's own data and model.
	isOlder := p.Format < asked.Format
	sameData := p.DataSum == asked.DataSum || isOlder && p.Origin.sameAs(asked.Origin)
	sameSettings := p.Settings == asked.Settings || isOlder && p.Settings == asked.inVersionOf(p)
	switch {
	case !sameData:
		return OtherData
	case p.Work.Name() != asked.Work.Name():
		return OtherWork
	case !sameSettings:
		return OtherSettings
	case p.LikeRun() != asked.LikeRun():
		return OtherNumbers
	default:
		return ""
	}
}

// changedInput returns the path of a file that gave the two plans different data, or "".
func changedInput(old, asked *Plan) string {
	if old.DataSum == asked.DataSum {
		return ""
	}
	for _, then := range old.Origin.Inputs {
		for _, now := range asked.Origin.Inputs {
			if now.Path == then.Path && now.SHA256 != then.SHA256 {
				return then.Path
			}
		}
	}
	return ""
}

// sameAs reports whether the same files were read with the same flags.
func (o Origin) sameAs(other Origin) bool {
	return len(o.Inputs) > 0 && slices.Equal(o.Inputs, other.Inputs) && slices.Equal(o.Args, other.Args)
}

// inVersionOf returns the settings that the plan's flags would have given in the release that made an older plan.
func (p *Plan) inVersionOf(older *Plan) inference.Settings {
	settings := p.Settings
	settings.Sparse = false
	switch {
	case p.UsualRestarts && older.UsualRestarts:
		settings.Restarts = older.Settings.Restarts
	case p.UsualRestarts:
		settings.Restarts = inference.DefaultSettings().Restarts
	}
	if older.Format > 1 {
		return settings
	}
	then := inference.Settings{Restarts: 10, Seed: 1, Optimizer: inference.LBFGS, Average: true, Context: true}
	then.Model = model.Options{
		MembershipSD: 3, AffinitySD: 2, CentrePriors: true, Activity: true,
		BinaryRate: true, Standardise: true, EstimateSigma: true, TemperDerived: true,
	}
	_ = cmdline.SettingFlags(&then).Parse(cmdline.SettingArgs(inference.DefaultSettings(), settings)) // its own flags
	return then
}
