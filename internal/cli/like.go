package cli

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"piham/inference"
	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/internal/runs"
	"piham/loaders"
)

func addLikeFlag(cmd *cobra.Command, target *string) {
	cmd.Flags().StringVar(target, "like", "", "keep the numbers, colours and names of this `RUN` where its communities persist")
}

// printLikeness says what has changed since the run that this one was made like, if there is one.
func printLikeness(cmd *cobra.Command, run *runs.Run, k int) {
	l, _ := run.At(k).Likeness() // the result has just been read
	if l == nil {
		return
	}
	sentences := l.Sentences(run.Data())
	if len(l.Changed)+len(l.Newcomers) > 0 {
		sentences = append(sentences, filepath.Join(run.At(k).Dir(), "changes.csv")+" lists who changed and who is new.")
	}
	fmt.Fprintln(cmd.OutOrStdout(), wrap(safetext.Terminal(strings.Join(sentences, " ")), helpWidth))
}

// printChronicle says what changes over time, if the data have slices of it.
func printChronicle(cmd *cobra.Command, run *runs.Run, result *inference.Result) {
	data := run.Data()
	if result.K == 1 || len(describe.SlicesOf(data)) < 2 {
		return
	}
	sentences := describe.NewChronicle(data, result, describe.MainCommunities(data, result)).Sentences(run.At(result.K).Names())
	fmt.Fprintln(cmd.OutOrStdout(), wrap(safetext.Terminal(strings.Join(sentences, " ")), helpWidth))
}

// noteChangedInputs tells a command that is given a run if that run's input has changed since. The app does so itself.
func noteChangedInputs(cmd *cobra.Command, args []string) {
	if !cmd.HasParent() || cmd.Hidden || len(args) == 0 || !runs.IsRun(args[0]) {
		return
	}
	if stale := runs.CheckInputs(args[0]); stale != nil {
		fmt.Fprintln(cmd.ErrOrStderr(), safetext.Terminal(fmt.Sprintf(
			"Note: %s changed after %s was made, which keeps the data as they were. To fit them as they are: %s",
			strings.Join(stale.Changed, " and "), args[0], stale.Command)))
	}
}

// parseDataArgs is the inverse of [loaders.Options.Args].
func parseDataArgs(args []string) (loaders.Options, error) {
	cmd := new(cobra.Command)
	options := addDataFlags(cmd)
	err := cmd.Flags().Parse(args)
	options.Files = cmd.Flags().Args()
	return *options, err
}
