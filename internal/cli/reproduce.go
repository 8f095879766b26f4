package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"piham/internal/base/machine"
	"piham/internal/study/reproduce"
)

func newReproduceCommand() *cobra.Command {
	var (
		options reproduce.Options
		full    bool
		seed    uint64
		names   []string
		list    string
	)
	for _, experiment := range reproduce.Experiments() {
		names = append(names, experiment.Name)
		list += fmt.Sprintf("\n  %-14s %s", experiment.Name, experiment.About)
	}
	cmd := &cobra.Command{
		Use:   "reproduce [EXPERIMENT...] --out DIR",
		Short: "Run the PIHAM paper's experiments",
		Long: `Run the paper's experiments on synthetic data, under the paper's preset
and the dense one, and write their tables and figures. Columns and files that are
named default hold the dense preset's results. It takes minutes; --full takes
hours. After an interruption, the same command goes on where it stopped.
Without a name it runs all of these:
` + list,
		Example: `  piham reproduce --out paper
  piham reproduce village --out paper
  piham reproduce --full --out paper-full`,
		ValidArgs: names,
		RunE: func(cmd *cobra.Command, args []string) error {
			for _, name := range args {
				if !slices.Contains(names, name) {
					return usagef("unknown experiment %q; choose among %s", name, strings.Join(names, ", "))
				}
			}
			if options.Dir == "" {
				return usagef("name the folder to write with --out")
			}
			options.Threads = cmp.Or(options.Threads, machine.Threads())
			plan := reproduce.Quick(seed)
			if full {
				plan = reproduce.Full(seed)
			}
			experiments := slices.DeleteFunc(reproduce.Experiments(), func(e reproduce.Experiment) bool {
				return len(args) > 0 && !slices.Contains(args, e.Name)
			})
			options.Summary = cmd.OutOrStdout()
			options.Report = func(line string) { notef(cmd, "%s", line) }
			err := reproduce.Run(cmd.Context(), plan, experiments, options)
			if _, occupied := errors.AsType[*reproduce.OccupiedError](err); occupied {
				return fmt.Errorf("%w; choose another --out", err)
			}
			if err != nil {
				return err
			}
			options.Report("The tables and figures are in " + options.Dir)
			return nil
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&options.Dir, "out", "o", "", "write into the folder `DIR`")
	flags.BoolVar(&full, "full", false, "use the paper's sizes and its 20 networks at each")
	flags.Uint64Var(&seed, "seed", 1, "seed the networks and the fits with `N`")
	addThreadsFlag(cmd, &options.Threads)
	return cmd
}
