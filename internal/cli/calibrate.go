package cli

import (
	"cmp"
	"fmt"
	"io"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"piham/inference"
	"piham/internal/base/machine"
	"piham/internal/cli/cmdline"
	"piham/internal/study/calibration"
)

// The sizes that calibrate measures unless it is given one.
const smallCalibration, largeCalibration = 60, 2000

func newCalibrateCommand() *cobra.Command {
	options := calibration.Options{Datasets: 40, Sampling: inference.DefaultSampling()}
	options.Sampling.Extend = false // a few data sets would take longer than all the rest
	nodes, k, preset := 0, 3, ""
	command := &cobra.Command{
		Use:   "calibrate",
		Short: "Measure how often the 90% intervals hold the truth",
		Long: `Fit synthetic data sets, and print how often the 90% intervals hold the values
that made the data, with standard errors. The whole table takes many minutes.

The default preset gets networks that it did not draw, in which nobody, a third
or everybody is mixed. Its memberships count where the true or the fitted share
is above 0.05, and hold if they are within 0.02 of their interval. Misplaced is
the mean part of a node that is put in a wrong community.

The dense preset gets sparse and dense networks from its own prior, on which a
correct method covers 90%. Its intervals are those of the Laplace approximation,
of a plain fit, and at the first size of one round of sample.`,
		Example: `  piham calibrate --preset default --datasets 4 --size 300
  piham calibrate`,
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
			return calibrate(cmd, preset, sizes, k, options)
		},
	}
	addCountFlag(command, &options.Datasets, "datasets", "", 2, "draw `N` data sets of each design (default: 40)")
	addCountFlag(command, &nodes, "size", "", 10, "give each data set `N` nodes (default: 60, and then 2000)")
	addCountFlag(command, &k, "communities", "k", 2, "plant `K` communities (default: 3)")
	addWordFlag(command, &preset, "preset", "measure only the preset of this `NAME`: default or dense (default: both)",
		cmdline.DefaultPreset, cmdline.DensePreset)
	command.Flags().Uint64Var(&options.Seed, "seed", 1, "seed the data and the fits with `N`")
	addThreadsFlag(command, &options.Threads)
	return command
}

// calibrate measures one preset, or both if none is named, and prints one table.
func calibrate(cmd *cobra.Command, preset string, sizes []int, k int, options calibration.Options) error {
	out := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
	fmt.Fprintln(out, "design\tties per node\tintervals\tmemberships\tW\tH\tchains trusted\tnodes\tpreset\tmisplaced")
	if preset != cmdline.DefaultPreset {
		if err := calibrateDense(cmd, out, sizes, k, options); err != nil {
			return err
		}
	}
	if preset != cmdline.DensePreset {
		if err := calibrateDefault(cmd, out, sizes, k, options); err != nil {
			return err
		}
	}
	return out.Flush()
}

// reporting returns the options with which one design reports its progress.
func reporting(cmd *cobra.Command, options calibration.Options, design string, nodes int) calibration.Options {
	options.Report = func(done int) {
		if done%max(options.Datasets/10, 1) == 0 {
			notef(cmd, "%s, %d nodes: %d of %d data sets", design, nodes, done, options.Datasets)
		}
	}
	return options
}

func calibrateDefault(cmd *cobra.Command, out io.Writer, sizes []int, k int, options calibration.Options) error {
	for _, nodes := range sizes {
		for _, planting := range calibration.Plantings(nodes, k) {
			r, err := calibration.MeasurePlanted(cmd.Context(), planting, reporting(cmd, options, planting.Name, nodes))
			if err != nil {
				return err
			}
			fmt.Fprintf(out, "%s\t%.1f\tplain fit\t%v\t%v\t-\t%d of %d\t%d\t%s\t%v\n", planting.Name, r.Degree,
				r.Shares, r.Affinities, r.Trusted, options.Datasets, nodes, cmdline.DefaultPreset, r.Misplaced)
		}
	}
	return nil
}

func calibrateDense(cmd *cobra.Command, out io.Writer, sizes []int, k int, options calibration.Options) error {
	for _, nodes := range sizes {
		for _, design := range calibration.Designs(nodes, k) {
			report, err := calibration.Measure(cmd.Context(), design, reporting(cmd, options, design.Name, nodes))
			if err != nil {
				return err
			}
			row := func(method string, c calibration.Coverages, trusted string) {
				fmt.Fprintf(out, "%s\t%.1f\t%s\t%v\t%v\t%v\t%s\t%d\t%s\t-\n",
					design.Name, report.Degree, method, c.Memberships, c.Affinities, c.Effects, trusted, nodes, cmdline.DensePreset)
			}
			row("Laplace", report.Laplace, "-")
			row("plain fit", report.Fit, "-")
			if options.Sampling.Chains > 0 {
				row("sampled", report.Sampled, fmt.Sprintf("%d of %d", report.Trusted, options.Datasets))
			}
		}
		options.Sampling = inference.Sampling{} // only the first size is sampled further
	}
	return nil
}
