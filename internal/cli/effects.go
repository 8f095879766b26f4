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

func newEffectsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "effects RUN",
		Short: "Say what explains the ties, before and beyond the communities",
		Long: `Print, as CSV, how many times likelier each layer's ties are where both ends
share a category, where the tie is returned, and where another layer has it.
For a number the ratio is per standard deviation of difference. Ignored
attributes count too. Low and high bound the central 90%.

Given "activity", a ratio allows for how many ties each node has and for the
other attributes; given "communities", for the main communities too. A ratio
that the data cannot estimate is blank, and its note says why.`,
		Example: `  piham effects my-run > effects.csv
  piham export my-run --to effects.pdf --figure effects`,
	}
	var k int
	takeFit(cmd, &k)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		run, k, err := openFit(cmd, args[0], k)
		if err != nil {
			return err
		}
		result, err := run.At(k).Result()
		if err != nil {
			return err
		}
		data := run.Data()
		effects, err := doStep(cmd, "the regressions", func() (pool.Estimate, error) { return runs.EstimateExplain(data, result) },
			func(ctx context.Context) ([]inference.TieEffect, error) { return runs.Explain(ctx, data, result) })
		if err != nil {
			return err
		}
		if err := printTable(cmd, tables.TieEffects(data, effects)); err != nil {
			return err
		}
		remark := describe.EffectFinding(data, effects, k)
		if len(effects) == 0 {
			remark = "Note: there is nothing to explain ties by. It takes a layer, and with it attributes (--nodes), " +
				"directions or another layer."
		}
		if remark != "" {
			say(cmd.ErrOrStderr(), remark)
		}
		return nil
	}
	return cmd
}
