package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"piham/internal/base/safetext"
	"piham/internal/cli/cmdline"
	"piham/internal/runs"
	"piham/internal/runs/store"
)

// warnOfDamage tells a command on a run of names and checks that it has to do without.
func warnOfDamage(cmd *cobra.Command, args []string) {
	if !cmd.HasParent() || cmd.Hidden || cmd.Name() == "resume" || len(args) == 0 || !runs.IsRun(args[0]) {
		return
	}
	for _, damage := range store.FindDamage(args[0]) {
		way := "make it again with: " + cmdline.Line("resume", args[0])
		if damage.Names {
			way = "name them again in the app, or clear this warning with: " + cmdline.Line("resume", args[0])
		}
		fmt.Fprintln(cmd.ErrOrStderr(), safetext.Terminal("Warning: "+damage.Loss()+"; "+way))
	}
}

// mendDamage makes damaged checks again. Nothing can make names again, so their file is set aside.
func mendDamage(cmd *cobra.Command, run *runs.Run) error {
	for _, damage := range store.FindDamage(run.Dir()) {
		if !damage.Names {
			fmt.Fprintln(cmd.ErrOrStderr(), safetext.Terminal("Note: "+damage.Err.Error()+"; making it again"))
			if err := doWork(cmd, run, store.Work{Kind: store.CheckWork, K: damage.K}); err != nil {
				return err
			}
			continue
		}
		aside, err := damage.SetAside()
		if err != nil {
			return err
		}
		fmt.Fprintln(cmd.ErrOrStderr(), safetext.Terminal("Warning: "+damage.Loss()+"; what is left is in "+aside))
	}
	return nil
}
