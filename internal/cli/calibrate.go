package cli

import (
	"cmp"
	"fmt"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"piham/inference"
	"piham/internal/base/machine"
	"piham/internal/study/calibration"
)

// The sizes that calibrate measures unless it is given one.
const smallCalibration, largeCalibration = 60, 2000

func newCalibrateCommand() *cobra.Command {
	options := calibration.Options{Datasets: 40, Sampling: inference.DefaultSampling()}
	options.Sampling.Extend = false // a few data sets would take longer than all the rest
	nodes, k := 0, 3
	command := &cobra.Command{
		Use:   "calibrate",
		Short: "Measure how often the 90% intervals hold the truth",
		Long: `Calibrate draws data sets from the default model's prior, sparse ones and dense
ones, of 60 nodes and of 2,000. It prints how often the 90% intervals hold the
values that made the data, with standard errors: those of a plain fit, of the
Laplace approximation, and at the first size of one round of sample. A correct
method covers 90%. The same flags give the same figures. The defaults take a few
minutes.`,
		Example: `  piham calibrate
  piham calibrate --datasets 4 --size 30`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			sizes := []int{smallCalibration, largeCalibration}
			if nodes > 0 {
				sizes = []int{nodes}
			}
			switch {
			case nodes > largeCalibration:
				return usagef("--size must be at most %d nodes, not %d", largeCalibration, nodes)
			case k > sizes[0]/2:
				return usagef("-k must be at most half of --size, not %d", k)
			}
			options.Threads = cmp.Or(options.Threads, machine.Threads())
			return calibrate(cmd, sizes, k, options)
		},
	}
	addCountFlag(command, &options.Datasets, "datasets", "", 2, "draw `N` data sets of each design (default: 40)")
	addCountFlag(command, &nodes, "size", "", 10, "give each data set `N` nodes (default: 60, and then 2000)")
	addCountFlag(command, &k, "communities", "k", 2, "plant `K` communities (default: 3)")
	command.Flags().Uint64Var(&options.Seed, "seed", 1, "seed the data and the fits with `N`")
	addCountFlag(command, &options.Threads, "threads", "", 1, "use `N` cores (default: all that are allowed)")
	return command
}

// calibrate measures both designs at each size, and prints one table.
func calibrate(cmd *cobra.Command, sizes []int, k int, options calibration.Options) error {
	table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "design\tties per node\tintervals\tmemberships\tW\tH\tchains trusted\tnodes")
	for _, nodes := range sizes {
		for _, design := range calibration.Designs(nodes, k) {
			options.Report = func(done int) {
				if done%max(options.Datasets/10, 1) == 0 {
					fmt.Fprintf(cmd.ErrOrStderr(), "%s, %d nodes: %d of %d data sets\n", design.Name, nodes, done, options.Datasets)
				}
			}
			report, err := calibration.Measure(cmd.Context(), design, options)
			if err != nil {
				return err
			}
			row := func(method string, c calibration.Coverages, trusted string) {
				fmt.Fprintf(table, "%s\t%.1f\t%s\t%v\t%v\t%v\t%s\t%d\n",
					design.Name, report.Degree, method, c.Memberships, c.Affinities, c.Effects, trusted, nodes)
			}
			row("Laplace", report.Laplace, "-")
			row("plain fit", report.Fit, "-")
			if options.Sampling.Chains > 0 {
				row("sampled", report.Sampled, fmt.Sprintf("%d of %d", report.Trusted, options.Datasets))
			}
		}
		options.Sampling = inference.Sampling{} // only the first size is sampled further
	}
	return table.Flush()
}
