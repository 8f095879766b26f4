package cli

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"piham/inference"
	"piham/internal/runs"
	"piham/internal/runs/store"
	"piham/loaders"
)

// runFlags are what fit and select share: the data, the settings and the folder.
type runFlags struct {
	options   *loaders.Options
	settings  func() (inference.Settings, error)
	out, like string
	overwrite bool
	work      store.Work
}

func addRunFlags(cmd *cobra.Command, kind store.Kind) *runFlags {
	f := &runFlags{work: store.Work{Kind: kind}}
	cmd.Flags().StringVarP(&f.out, "out", "o", "", "the `RUN` folder (default: a new one under piham-runs)")
	cmd.Flags().BoolVar(&f.overwrite, "overwrite", false, "replace the run that the folder holds")
	addLikeFlag(cmd, &f.like)
	addWhereFlags(cmd, &f.work)
	inGroup(cmd, settingsGroup, func() { f.settings = addSettingFlags(cmd) })
	inGroup(cmd, dataGroup, func() { f.options = addDataFlags(cmd) })
	return f
}

// run returns the run to work on: the one that args name, or a new one on the
// files that they name.
func (f *runFlags) run(cmd *cobra.Command, args []string) (*runs.Run, error) {
	if len(args) == 1 && runs.IsRun(args[0]) {
		if flag := firstFixedFlag(cmd); flag != "" {
			return nil, usagef("%s is a run, whose data and settings are fixed; to use --%s, give the files instead",
				args[0], flag)
		}
		return runs.Open(args[0])
	}
	settings, err := f.settings()
	if err != nil {
		return nil, err
	}
	f.options.GuessStrength = settings.Sparse
	data, report, err := loadData(cmd, f.options, args)
	if err != nil {
		return nil, err
	}
	return runs.Create(f.out, runs.Spec{
		Data:          data,
		Settings:      settings,
		UsualRestarts: !cmd.Flags().Changed("restarts"),
		Origin:        runs.OriginOf(*f.options, report),
		Work:          f.work,
		Like:          f.like,
		Overwrite:     f.overwrite,
	})
}

// firstFixedFlag returns the name of a flag that was given and that only a new run can take, or "".
func firstFixedFlag(cmd *cobra.Command) (name string) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		isFixed := groupOf(flag) != "" || flag.Name == "out" || flag.Name == "overwrite" || flag.Name == "like"
		if isFixed && name == "" {
			name = flag.Name
		}
	})
	return name
}
