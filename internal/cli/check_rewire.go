package cli

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"piham/inference"
	"piham/internal/base/machine"
	"piham/internal/report/describe"
	"piham/internal/report/tables"
	"piham/internal/runs"
)

// printRewiring gives the verdict on rewired copies, or a row for each, after the data's own as copy 0.
func printRewiring(cmd *cobra.Command, run *runs.Run, threads int, asCSV bool) error {
	r, err := inference.Rewire(cmd.Context(), run.Data(), run.Settings(), cmp.Or(threads, machine.Threads()))
	if err != nil {
		return err
	}
	if !asCSV {
		_, err := fmt.Fprintln(cmd.OutOrStdout(), wrap(describe.RewiringVerdict(r), helpWidth))
		return err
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
