package cli

import (
	"errors"

	"github.com/spf13/cobra"

	"piham/internal/runs"
	"piham/internal/runs/cluster/slurm"
	"piham/internal/runs/jobs"
	"piham/internal/runs/store"
)

func newResumeCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "resume RUN",
		Short: "Finish whatever is unfinished in a run",
		Long: `Finish the work that was interrupted in a run folder, without the input files.
If another process is doing it, follow that one. If nothing is unfinished, make
again any of the run's own results that is damaged or missing.`,
		Example:           `  piham resume my-run`,
		Args:              oneRun,
		ValidArgsFunction: completeRun,
		RunE: func(cmd *cobra.Command, args []string) error {
			run, err := runs.Open(args[0])
			if err != nil {
				return err
			}
			defer run.Close()
			resumed, err := run.Jobs.Resume()
			if err == nil && len(resumed) == 0 {
				work := run.Work()
				work.Slurm = work.Slurm && slurm.Available()
				resumed = make([]*jobs.Job, 1)
				resumed[0], err = run.Jobs.Start(work)
			}
			if err != nil {
				return err
			}
			for _, job := range resumed {
				notef(cmd, "Going on with %s.", job.Work())
				failure := watch(cmd, run, job)
				if failure == nil {
					failure = printOutcome(cmd, run, job.Work())
				}
				err = errors.Join(err, failure)
			}
			if err != nil {
				return err
			}
			return mendDamage(cmd, run)
		},
	}
}

// printOutcome prints what the command of that kind would have.
func printOutcome(cmd *cobra.Command, run *runs.Run, work store.Work) error {
	switch {
	case work.FindsK():
		return printSearch(cmd, run)
	case work.ScoreOnly:
		printCandidates(cmd.OutOrStdout(), run.Selection())
		return nil
	case work.Kind == store.SelectWork:
		return printSelection(cmd, run)
	case work.Kind == store.CheckWork:
		return printChecks(cmd, run, work.K, false)
	default:
		return printFit(cmd, run, work.K)
	}
}

// mendDamage makes damaged checks again. Nothing can make names again, so their file is set aside.
func mendDamage(cmd *cobra.Command, run *runs.Run) error {
	for _, damage := range store.FindDamage(run.Dir()) {
		if !damage.Names {
			notef(cmd, "Note: %v; making it again", damage.Err)
			if err := doWork(cmd, run, store.Work{Kind: store.CheckWork, K: damage.K}); err != nil {
				return err
			}
			continue
		}
		aside, err := damage.SetAside()
		if err != nil {
			return err
		}
		notef(cmd, "Warning: %s; what is left is in %s", damage.Loss(), aside)
	}
	return nil
}
