package cli

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"
	"gonum.org/v1/gonum/stat"

	"piham/inference"
	"piham/internal/base/safetext"
	"piham/internal/base/shellwords"
	"piham/internal/report/describe"
	"piham/internal/report/tables"
	"piham/internal/runs"
	"piham/internal/runs/scripts"
	"piham/internal/runs/store"
)

func newCheckCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check RUN",
		Short: "Test whether the fitted model could have made the data",
		Long: `Simulate data sets from the posterior, and compare the observed data with them,
column by column: by distance, and by features such as the spread of degrees.
A column that does not fit is a finding, so the exit status is still 0.

For a small network, --rewire asks another question: what evidence of communities
does the search reach in random copies in which each node keeps its degree?`,
		Example: `  piham check my-run
  piham check my-run --draws 100 --csv
  piham check my-run --rewire`,
	}
	work := store.Work{Kind: store.CheckWork}
	takeFit(cmd, &work.K)
	drawsHelp := fmt.Sprintf("simulate `N` data sets (default: %d)", scripts.DefaultDraws)
	addCountFlag(cmd, &work.Draws, "draws", "", 20, drawsHelp)
	asCSV := cmd.Flags().Bool("csv", false, "print the figures as CSV")
	rewire := cmd.Flags().Bool("rewire", false, "search rewired copies of the network instead")
	addThreadsFlag(cmd, &work.Threads)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		run, k, err := openFit(cmd, args[0], work.K)
		if err != nil {
			return err
		}
		if *rewire {
			return printRewiring(cmd, run, work.LocalThreads(), *asCSV)
		}
		work.K = k
		if err := doWork(cmd, run, work); err != nil {
			return err
		}
		return printChecks(cmd, run, k, *asCSV)
	}
	return cmd
}

func printChecks(cmd *cobra.Command, run *runs.Run, k int, asCSV bool) error {
	checks, err := run.At(k).Checks()
	if err != nil {
		return err
	}
	if asCSV {
		return printTable(cmd, checkTable(checks))
	}
	table := tabwriter.NewWriter(cmd.OutOrStdout(), 0, 0, 2, ' ', 0)
	for _, check := range checks {
		printCheck(table, check, k)
	}
	say(table, describe.CheckHeadline(checks))
	if inference.CanRewire(run.Data()) == nil {
		fmt.Fprintln(table, "To set the communities against those of rewired copies, add --rewire.")
	}
	_ = table.Flush() // the check is saved, so a terminal that has gone away is no failure
	return nil
}

func printCheck(table io.Writer, check inference.Check, k int) {
	kind := "attribute"
	if check.Layer {
		kind = "layer"
	}
	linef(table, "%s (%s %s)", check.Column, check.Distribution.Title(), kind)
	verdict := wrap(safetext.Terminal(check.Verdict), helpWidth-2)
	fmt.Fprintf(table, "  %s\n", strings.ReplaceAll(verdict, "\n", "\n  "))
	if flags := remedyFlags(check, k); flags != "" {
		linef(table, "  To try it, fit again with: %s", flags)
	}

	fmt.Fprintln(table, "  \tobserved\tsimulated\tcentral 90%")
	toData, toDraw := stat.Mean(check.ToData, nil), stat.Mean(check.ToDraw, nil)
	fmt.Fprintf(table, "  %s to a simulation\t%.3g\t%.3g\t-\n", check.Distance, toData, toDraw)
	for _, s := range check.Statistics {
		mark := ""
		if !s.Fits {
			mark = "  <- differs"
		}
		fmt.Fprintf(table, "  %s\t%.3g\t%.3g\t%.3g to %.3g%s\n", s.Name, s.Observed, s.Mean, s.Low, s.High, mark)
	}
	fmt.Fprintln(table)
}

// remedyFlags returns the flags of a new fit that would apply a check's remedy, if it has one.
func remedyFlags(check inference.Check, k int) string {
	switch check.Remedy.Kind {
	case inference.ChangeDistribution:
		flag := "--attr"
		if check.Layer {
			flag = "--layer"
		}
		return shellwords.Join(flag, check.Column+"="+string(check.Remedy.Distribution))
	case inference.LowerWeight:
		return shellwords.Join("--column-weight", check.Column+"=0.5")
	case inference.DropDirection:
		return shellwords.Join("--undirected=" + check.Column)
	case inference.AddActivity:
		return "--activity --binary-rate"
	case inference.RaiseK:
		return fmt.Sprintf("-k %d", k+max(k/2, 1))
	}
	return ""
}

// checkTable has a row for each column's distance, where fits is the whole
// column's verdict, and one for each statistic.
func checkTable(checks []inference.Check) tables.Table {
	return tables.Table{
		Header: []string{"column", "statistic", "observed", "simulated", "low", "high", "fits", "verdict"},
		Groups: len(checks),
		Fill: func(rows tables.Rows, i int) {
			check := checks[i]
			distance := inference.Statistic{
				Name: check.Distance, Observed: stat.Mean(check.ToData, nil), Mean: stat.Mean(check.ToDraw, nil),
				Low: math.NaN(), High: math.NaN(), Fits: check.Fits,
			}
			verdict := check.Verdict
			for _, s := range append([]inference.Statistic{distance}, check.Statistics...) {
				rows.Text(check.Column)
				rows.Text(s.Name)
				for _, x := range []float64{s.Observed, s.Mean, s.Low, s.High} {
					rows.Number(x)
				}
				rows.Text(strconv.FormatBool(s.Fits))
				rows.Text(verdict)
				rows.End()
				verdict = ""
			}
		},
	}
}
