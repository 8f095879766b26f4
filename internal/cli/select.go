package cli

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"piham/inference"
	"piham/internal/base/safetext"
	"piham/internal/cli/cmdline"
	"piham/internal/runs"
	"piham/internal/runs/scripts"
	"piham/internal/runs/store"
)

func newSelectCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "select {FILE... | RUN}",
		Short: "Fit the K that predicts best, by cross-validation",
		Long: `Hold out each fold of the pairs and attribute cells in turn, and score how well
every K predicts it. Then fit the smallest K within one standard error of the
best. The scores go to cv.csv in the run folder.

Given a run in place of files, it adds values of K to those scored there.`,
		Example: `  piham select edges.csv --nodes nodes.csv -k 2-5 --out chosen
  piham select chosen -k 6,8`,
	}
	var ks []int
	var folds int
	addKsFlag(cmd, &ks, "the values of K, as a `RANGE` such as 2-6 or a list such as 2,4,8 "+
		fmt.Sprintf("(default: 1-%d, and more while the largest predicts best)", scripts.LargestDefaultK))
	addCountFlag(cmd, &folds, "folds", "", 2,
		fmt.Sprintf("split the data into `N` folds (default: %d)", scripts.DefaultFolds))
	flags := addRunFlags(cmd, store.SelectWork)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		flags.work.Ks, flags.work.Folds, flags.work.Extend = ks, folds, ks == nil
		run, err := flags.run(cmd, args)
		if err != nil {
			return err
		}
		if err := doWork(cmd, run, flags.work); err != nil {
			return err
		}
		return printSelection(cmd, run)
	}
	return cmd
}

// printSelection prints the comparison of K, its verdict and the fit that followed.
func printSelection(cmd *cobra.Command, run *runs.Run) error {
	out, selection := cmd.OutOrStdout(), run.Selection()
	printCandidates(out, selection)
	printColumnScores(out, selection)
	if selection.Recommended == selection.Best {
		fmt.Fprintf(out, "Recommended: K = %d, which predicts best.\n", selection.Best)
	} else {
		fmt.Fprintf(out, "Recommended: K = %d, the smallest within one standard error of the best, K = %d.\n",
			selection.Recommended, selection.Best)
	}
	if best := selection.Best; selection.AtEdge {
		beyond := fmt.Sprintf("%d-%d", max(1, best-3), best)
		if best == selection.Candidates[len(selection.Candidates)-1].K {
			nodes := len(run.Data().Nodes)
			beyond = cmdline.FormatKs(slices.Compact([]int{min(best+(best+1)/2, nodes), min(2*best, nodes)}))
		}
		linef(out, "The best K is at the edge of the range, so one beyond it may be better. Try: %s",
			cmdline.Line("select", run.Dir(), "-k", beyond))
	}
	fmt.Fprintln(out)
	return printFit(cmd, run, selection.Recommended)
}

func printCandidates(out io.Writer, selection inference.Selection) {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintln(table, "K\theld-out log density\tsd over folds\terror against best\t")
	for _, c := range selection.Candidates {
		var marks []string
		if c.K == selection.Best {
			marks = append(marks, "best")
		}
		if c.K == selection.Recommended {
			marks = append(marks, "recommended")
		}
		row := fmt.Sprintf("%d\t%.5g\t%.2g\t%.2g\t  %s",
			c.K, c.LogDensity.Mean, c.LogDensity.SD, c.Error, strings.Join(marks, ", "))
		fmt.Fprintln(table, strings.TrimRight(row, " "))
	}
	fmt.Fprintln(table)
	_ = table.Flush()
}

// printColumnScores prints each column's own metric at the recommended K.
func printColumnScores(out io.Writer, selection inference.Selection) {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, c := range selection.Candidates {
		if c.K != selection.Recommended {
			continue
		}
		fmt.Fprintf(table, "At K = %d\tmetric\theld out\tsd over folds\tbaseline\n", c.K)
		for _, s := range c.Columns {
			baseline := fmt.Sprintf("%.3g", s.Baseline)
			if s.Chance > 0 {
				baseline += fmt.Sprintf(" (chance %.2g)", s.Chance)
			}
			fmt.Fprintf(table, "%s\t%s\t%.3g\t%.2g\t%s\n",
				safetext.Terminal(s.Column), s.Metric, s.Mean, s.SD, baseline)
		}
	}
	fmt.Fprintln(table)
	_ = table.Flush()
}
