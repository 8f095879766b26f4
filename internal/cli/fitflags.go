package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"piham/inference"
	"piham/internal/cli/cmdline"
	"piham/internal/runs/cluster/slurm"
	"piham/internal/runs/store"
)

// addSettingFlags gives a command --preset and a flag for every setting. The
// function that it returns gives the preset with the flags' changes, in whatever order they stood.
func addSettingFlags(cmd *cobra.Command) func() (inference.Settings, error) {
	var preset string
	addWordFlag(cmd, &preset, "preset", "the settings to start from, which the other flags change (`default|dense|paper`)",
		cmdline.DefaultPreset, cmdline.DensePreset, cmdline.PaperPreset)
	cmd.Flags().AddFlagSet(cmdline.SettingFlags(new(inference.SparseSettings())))
	cmdline.SettingFlags(new(inference.Settings)).VisitAll(func(flag *pflag.Flag) {
		if cmdline.OnlyDense(flag.Name) {
			cobra.CheckErr(cmd.Flags().SetAnnotation(flag.Name, groupAnnotation, []string{denseGroup}))
		}
	})
	restarts := cmd.Flags().Lookup("restarts")
	restarts.Usage += " (default: " + restarts.DefValue + " chains, or 2 to 10 climbs)"
	restarts.DefValue = ""
	optimizers := []string{string(inference.LBFGS), string(inference.Adam)}
	completion := cobra.FixedCompletions(optimizers, cobra.ShellCompDirectiveNoFileComp)
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc("optimizer", completion))

	return func() (inference.Settings, error) {
		settings := cmdline.Preset(preset)
		cmdline.SettingFlags(new(inference.Settings)).VisitAll(func(flag *pflag.Flag) {
			if settings.Sparse && cmdline.OnlyDense(flag.Name) && cmd.Flags().Changed(flag.Name) {
				settings = cmdline.Preset(cmdline.DensePreset)
			}
		})
		var err error
		cmdline.SettingFlags(&settings).VisitAll(func(flag *pflag.Flag) {
			if given := cmd.Flags().Lookup(flag.Name); given.Changed {
				err = errors.Join(err, flag.Value.Set(given.Value.String()))
			}
		})
		err = cmp.Or(err, settings.Validate())
		if e, ok := errors.AsType[*inference.SettingError](err); ok {
			return settings, usagef("--%s takes %s, not %s", e.Setting, e.Takes, e.Value)
		}
		return settings, asUsage(err)
	}
}

// addCountFlag adds a flag that takes a whole number from least on.
func addCountFlag(cmd *cobra.Command, target *int, name, short string, least int, usage string) {
	const most = 1_000_000
	cmd.Flags().FuncP(name, short, usage, func(text string) error {
		count, err := strconv.Atoi(text)
		if err != nil || count < least || count > most {
			return fmt.Errorf("give a whole number from %d to %d", least, most)
		}
		*target = count
		return nil
	})
}

// addKsFlag adds a -k that takes ranges and lists, and a word for none, as when it is left out.
func addKsFlag(cmd *cobra.Command, target *[]int, usage string) {
	cmd.Flags().FuncP("communities", "k", usage, func(text string) (err error) {
		*target = nil
		if text != cmdline.AutoK {
			*target, err = cmdline.ParseKs(text)
		}
		return err
	})
}

// addKFlag adds the -k of a command that reads a run.
func addKFlag(cmd *cobra.Command, target *int) {
	addCountFlag(cmd, target, "communities", "k", 1, "use the fit at this `K` (default: the run's own)")
}

func addThreadsFlag(cmd *cobra.Command, target *int) {
	addCountFlag(cmd, target, "threads", "", 1, "use `N` cores (default: all that are allowed)")
}

// addWhereFlags adds --threads and --slurm.
func addWhereFlags(cmd *cobra.Command, work *store.Work) {
	const bare = " " // pflag takes an empty default to mean that the value is required
	addThreadsFlag(cmd, &work.Threads)
	const usage = "submit the tasks as a Slurm job array, with any `OPTIONS` for sbatch; " +
		"each task gets 1 core, or --threads"
	cmd.Flags().Func("slurm", usage, func(options string) error {
		work.Slurm, work.SbatchOptions = true, strings.TrimSpace(options)
		_, err := slurm.ParseOptions(options)
		return err
	})
	cmd.Flags().Lookup("slurm").NoOptDefVal = bare
}

func addLikeFlag(cmd *cobra.Command, target *string) {
	cmd.Flags().StringVar(target, "like", "", "keep the numbers, colours and names of this `RUN` where its communities persist")
}
