package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"piham/internal/report/compare"
	"piham/internal/runs"
)

// compareFlags are what compare was asked.
type compareFlags struct {
	k, otherK          int
	other, truth, attr string

	asJSON, table, disagreeing, crossing, name bool
}

func newCompareCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "compare RUN {OTHER | --truth FILE | --attr NAME | --other-k K}",
		Short: "Compare the communities with labels, an attribute or another run",
		Long: `Say how far a run's communities agree with groups that you know, or with those of
another fit. AMI and ARI are 1 for the same groups and about 0 for unrelated
ones; they and NMI use the main community of each labelled node. Overlapping NMI
uses all the communities and labels of every node.

The p-value is the chance of so strong an association if the labels were
shuffled. Each community's over-represented labels, or its mean of a number,
come with central 90% intervals.`,
		Example: `  piham compare my-run --attr office
  piham compare my-run --truth departments.csv --name
  piham compare my-run other-run --json
  piham compare my-run --other-k 6 --table`,
		Args:              oneOrTwoRuns,
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
	}
	var f compareFlags
	flags := cmd.Flags()
	flags.StringVar(&f.truth, "truth", "", "compare with a `FILE` of node,label rows; a node may have several")
	flags.StringVar(&f.attr, "attr", "", "compare with the attribute of this `NAME`, which may be an ignored one")
	addCountFlag(cmd, &f.otherK, "other-k", "", 1, "compare with the fit at this `K`: of OTHER, or else of the same run")
	addKFlag(cmd, &f.k)
	flags.BoolVar(&f.name, "name", false, "name the communities after their labels, and save the names")
	flags.BoolVar(&f.asJSON, "json", false, "print everything as JSON")
	flags.BoolVar(&f.table, "table", false, "print the whole table of communities against labels, as CSV")
	flags.BoolVar(&f.disagreeing, "disagreeing", false, "print every node that lacks its community's label, as CSV")
	flags.BoolVar(&f.crossing, "crossing", false, "print the nodes whose ties cross the labels, most first, as CSV")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 2 {
			f.other = args[1]
		}
		if err := f.validate(); err != nil {
			return err
		}
		return f.run(cmd, args[0])
	}
	return cmd
}

func oneOrTwoRuns(_ *cobra.Command, args []string) error {
	if len(args) != 1 && len(args) != 2 {
		return fmt.Errorf("name one run folder, or two to compare with each other, not %d", len(args))
	}
	return nil
}

func (f *compareFlags) validate() error {
	if countTrue(f.other != "" || f.otherK > 0, f.truth != "", f.attr != "") != 1 {
		return usagef("name one thing to compare with: another run, --truth FILE, --attr NAME or --other-k K")
	}
	if countTrue(f.asJSON, f.table, f.disagreeing, f.crossing) > 1 {
		return usagef("choose one of --json, --table, --disagreeing and --crossing")
	}
	return nil
}

func countTrue(conditions ...bool) int {
	count := 0
	for _, holds := range conditions {
		if holds {
			count++
		}
	}
	return count
}

func (f *compareFlags) run(cmd *cobra.Command, dir string) error {
	run, k, err := openFit(cmd, dir, f.k)
	if err != nil {
		return err
	}
	labels, err := f.labels(cmd, run, dir)
	if err != nil {
		return err
	}
	report, err := doStep(cmd, "the comparison", run.At(k).EstimateComparison, func(context.Context) (comparisonReport, error) {
		communities, err := communitiesOf(run, k, dir)
		if err != nil {
			return comparisonReport{}, err
		}
		report := comparisonReport{Comparison: compare.New(communities, labels), data: run.Data(), names: run.At(k).Names()}
		if f.truth != "" || f.attr != "" {
			report.fittedAs = compare.FittedAs(run.Data(), labels)
		}
		if f.truth != "" || f.attr != "" || f.crossing {
			report.crossers = compare.Crossers(run.Data(), labels)
		}
		return report, nil
	})
	if err != nil {
		return err
	}
	if report.fittedAs != "" {
		notef(cmd, "Warning: %s For a fair test, fit with --attr %s=ignore.", compare.FittedWarning(report.fittedAs), report.fittedAs)
	}
	if f.name {
		report.names, err = nameCommunities(cmd, run.At(k), report.Names())
		if err != nil {
			return err
		}
	}

	switch {
	case f.asJSON:
		return report.printJSON(cmd)
	case f.table:
		return printTable(cmd, report.crossTable())
	case f.crossing:
		return printTable(cmd, report.crossingTable())
	case f.disagreeing:
		return printTable(cmd, report.disagreeingTable())
	}
	return report.writeText(cmd.OutOrStdout())
}

// nameCommunities saves the proposed names. A community without one keeps the name that it has.
func nameCommunities(cmd *cobra.Command, fit runs.FitAt, proposed []string) ([]string, error) {
	names, named := fit.Names(), 0
	for c, name := range proposed {
		if name != "" {
			names[c] = name
			named++
		}
	}
	if err := fit.SetNames(names); err != nil {
		return nil, err
	}
	notef(cmd, "Named %d of %d communities after their labels.", named, len(names))
	return names, nil
}
