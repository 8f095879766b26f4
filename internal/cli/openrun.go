package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"piham/internal/base/phrase"
	"piham/internal/cli/cmdline"
	"piham/internal/runs"
	"piham/internal/runs/store"
)

// takeFit makes a command take one run folder, and a -k for the fit in it.
func takeFit(cmd *cobra.Command, k *int) {
	cmd.Args, cmd.ValidArgsFunction = oneRun, completeRun
	addKFlag(cmd, k)
}

// oneRun is the Args of a command that takes a run folder.
func oneRun(_ *cobra.Command, args []string) error {
	if len(args) != 1 {
		return fmt.Errorf("name one run folder, not %d", len(args))
	}
	return nil
}

// completeRun offers folders for a command's one argument.
func completeRun(_ *cobra.Command, args []string, _ string) ([]cobra.Completion, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return nil, cobra.ShellCompDirectiveFilterDirs
}

// openFit opens a run, and returns the K of the fit that is meant: k, or with 0
// the run's own. A fit from an earlier release gets the newer tables.
func openFit(cmd *cobra.Command, dir string, k int) (*runs.Run, int, error) {
	run, err := runs.Open(dir)
	if err != nil {
		return nil, 0, err
	}
	if k == 0 {
		k = run.K()
	}
	if k == 0 {
		return nil, 0, fmt.Errorf("%s has no result yet; finish it with: %s", dir, cmdline.Line("resume", run.Dir()))
	}
	run.At(k).Supplement(cmd.Context())
	return run, k, nil
}

// warnAboutRun tells a command that is given a run if that run's input has changed since, and of
// damaged names and checks that it has to do without. The app does so itself.
func warnAboutRun(cmd *cobra.Command, args []string) {
	if !cmd.HasParent() || cmd.Hidden || len(args) == 0 || !runs.IsRun(args[0]) {
		return
	}
	if stale := runs.CheckInputs(args[0]); stale != nil {
		notef(cmd, "Note: %s changed after %s was made, which keeps the data as they were. To fit them as they are: %s",
			phrase.List(stale.Changed), args[0], stale.Command)
	}
	if cmd.Name() == "resume" { // which mends the damage
		return
	}
	for _, damage := range store.FindDamage(args[0]) {
		way := "make it again"
		if damage.Names {
			way = "name them again in the app, or clear this warning"
		}
		notef(cmd, "Warning: %s; %s with: %s", damage.Loss(), way, cmdline.Line("resume", args[0]))
	}
}
