package cli

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"piham/inference"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/internal/runs"
	"piham/model"
)

func newFitCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "fit {FILE... | RUN} -k K",
		Short: "Fit K communities and save them in a run folder",
		Long: `Fit K overlapping communities, with their uncertainty, and save them in a run
folder. After an interruption the same command goes on from where it was.

Given a run in place of files, it adds another K to that run, in a subfolder.`,
		Example: `  piham fit edges.csv --nodes nodes.csv -k 4 --out my-run
  piham fit my-run -k 5
  piham fit edges.csv -k 3 --preset paper --restarts 4 --out paper-run`,
	}
	var ks []int
	addKsFlag(cmd, &ks, "the number of communities, `K`")
	flags := addRunFlags(cmd, runs.Fit)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(ks) != 1 {
			return usagef("give one number of communities, such as -k 4; 'piham select' compares several and finds one")
		}
		flags.work.K = ks[0]
		run, err := flags.run(cmd, args, func(*model.Dataset) {})
		if err != nil {
			return err
		}
		if err := doWork(cmd, run, flags.work); err != nil {
			return err
		}
		return printFit(cmd, run, flags.work.K)
	}
	return cmd
}

// printFit says what a fit found, where it is, and what to do next. The work
// is saved by now, so a terminal that has gone away is no failure.
func printFit(cmd *cobra.Command, run *runs.Run, k int) error {
	result, err := run.At(k).Result()
	if err != nil {
		return err
	}
	out, dir := cmd.OutOrStdout(), run.At(k).Dir()
	fmt.Fprintf(out, "K = %d, log-posterior %.2f; %d of %d restarts found this optimum.\n", k, result.LogPosterior, result.Agreeing, len(result.Restarts))
	fmt.Fprintf(out, "Nodes by main community: %s.\n", communitySizes(run.Data(), result))
	printIntervals(out, result)
	for _, warning := range result.Warnings {
		fmt.Fprintf(cmd.ErrOrStderr(), "Warning: %s\n", safetext.Terminal(warning))
	}
	fmt.Fprintf(out, "Saved in %s. To explore it: %s\n", safetext.Terminal(dir), safetext.Terminal(runs.CommandLine(dir)))
	sample := safetext.Terminal(runs.CommandLine("sample", dir))
	switch d := result.Sampling; {
	case d == nil:
		fmt.Fprintf(out, "For intervals from the posterior itself: %s\n", sample)
	case d.Brief && !d.Trusted:
		fmt.Fprintf(out, "For longer chains: %s\n", sample)
	}
	return nil
}

func communitySizes(data *model.Dataset, result *inference.Result) string {
	words := make([]string, result.K)
	for community, size := range describe.MainCommunities(data, result).Sizes {
		words[community] = strconv.Itoa(size)
	}
	return strings.Join(words, ", ")
}

func printIntervals(out io.Writer, result *inference.Result) {
	switch d := result.Sampling; result.Source {
	case inference.Sampled:
		if d.Brief {
			fmt.Fprintf(out, "Intervals: sampled. %s\n", d.Verdict)
			return
		}
		fmt.Fprintf(out, "Intervals: sampled, from %d draws in %d chains; R-hat %.3f, effective size %.0f, %d divergences.\n",
			d.Draws, d.Chains, d.RHat, d.ESS, d.Divergences)
		if d.Trusted { // otherwise the verdict is among the warnings
			fmt.Fprintln(out, d.Verdict)
		}
	case inference.Laplace:
		fmt.Fprintln(out, "Intervals: Laplace approximation.")
	case inference.PerNodeLaplace:
		fmt.Fprintln(out, "Intervals: per-node Laplace approximation.")
	default:
		fmt.Fprintln(out, "Intervals: none.")
	}
	if result.SourceNote != "" {
		fmt.Fprintln(out, result.SourceNote)
	}
}
