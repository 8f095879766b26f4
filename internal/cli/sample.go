package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"piham/inference"
	"piham/internal/runs/store"
)

func newSampleCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sample RUN",
		Short: "Sample the posterior until the chains agree",
		Long: `Draw from the posterior with longer chains, and replace the fit's means and
central 90% intervals with theirs. Without --draws, each round of chains is
three times as long as the last. The rounds end when R-hat is at most 1.05 and,
with the default preset, the draws are worth 400 independent ones, or when the
next would take over two minutes of one processor.`,
		Example: `  piham sample my-run
  piham sample my-run --chains 2 --draws 200`,
	}
	work := store.Work{Kind: store.SampleWork, Sampling: inference.DefaultSampling()}
	s := &work.Sampling
	takeFit(cmd, &work.K)
	addCountFlag(cmd, &s.Chains, "chains", "", 1, fmt.Sprintf("run `N` chains (default: %d)", s.Chains))
	addCountFlag(cmd, &s.Warmup, "warmup", "", 0, fmt.Sprintf("tune each chain for `N` steps first (default: %d)", s.Warmup))
	addCountFlag(cmd, &s.Draws, "draws", "", 1, "keep `N` draws of each chain (default: as many as it takes)")
	addWhereFlags(cmd, &work)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s.Extend = !cmd.Flags().Changed("draws")
		if err := s.Validate(); err != nil {
			return usageError{err}
		}
		run, k, err := openFit(cmd, args[0], work.K)
		if err != nil {
			return err
		}
		work.K = k
		if err := doWork(cmd, run, work); err != nil {
			return err
		}
		return printFit(cmd, run, k)
	}
	return cmd
}
