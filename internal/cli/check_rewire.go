package cli

import (
	"context"

	"github.com/spf13/cobra"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/internal/report/tables"
	"piham/internal/runs"
	"piham/internal/runs/pool"
)

// printRewiring gives the verdict on rewired copies, or a row for each, after the data's own as copy 0.
func printRewiring(cmd *cobra.Command, run *runs.Run, threads int, asCSV bool) error {
	estimate, refusal := run.EstimateRewiring(threads)
	r, err := doStep(cmd, "the rewiring", func() (pool.Estimate, error) { return estimate, refusal },
		func(ctx context.Context) (*inference.Rewiring, error) {
			return inference.Rewire(ctx, run.Data(), run.Settings(), estimate.Threads)
		})
	if err != nil {
		return err
	}
	if !asCSV {
		say(cmd.OutOrStdout(), describe.RewiringVerdict(r))
		return nil
	}
	found := append([]inference.CurvePoint{r.Observed}, r.Copies...)
	return printTable(cmd, tables.Table{
		Header: []string{"copy", "k", "evidence"},
		Groups: len(found),
		Fill: func(rows tables.Rows, at int) {
			rows.Int(at)
			rows.Int(found[at].K)
			rows.Number(found[at].Evidence)
			rows.End()
		},
	})
}
