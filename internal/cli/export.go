package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"piham/internal/base/machine"
	"piham/internal/base/safetext"
	"piham/internal/report/export"
	"piham/internal/runs"
	"piham/model"
)

func newExportCommand() *cobra.Command {
	var (
		request       export.Request
		side          string
		k             int
		list, figures = "", []string(nil)
	)
	for _, format := range export.Formats() {
		list += fmt.Sprintf("\n  %-12s %s", format.Extension, format.About)
	}
	list += "\n\nThe figures, the default first:\n"
	for _, figure := range export.Figures() {
		list, figures = list+fmt.Sprintf("\n  %-12s %s", figure.Name, figure.About), append(figures, figure.Name+"\t"+figure.About)
	}
	cmd := &cobra.Command{
		Use:   "export RUN --to FILE",
		Short: "Write a fit for other tools, or as a figure",
		Long:  "Write one file, in place of any of that name. Its extension chooses the format:\n" + list,
		Example: `  piham export my-run --to nodes-with-communities.csv
  piham export my-run --to network.gexf
  piham export my-run --to affinity.pdf --figure affinity
  piham export my-run --to p017.png --node p017`,
		Args:              oneRun,
		ValidArgsFunction: completeRun,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := settleRequest(cmd, &request, side); err != nil {
				return err
			}
			run, k, err := openFit(args[0], k)
			if err != nil {
				return err
			}
			defer run.Close()
			fit, err := exportable(run, k)
			if err != nil {
				return err
			}
			if err := run.Spare(request.Path); err != nil {
				return err
			}
			if err := export.Write(cmd.Context(), fit, request); err != nil {
				return err
			}
			fmt.Fprintln(cmd.ErrOrStderr(), "Wrote", safetext.Terminal(request.Path))
			return nil
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&request.Path, "to", "", "the `FILE` to write")
	flags.StringVar(&request.Figure, "figure", "", "the `NAME` of the figure in a .pdf, .svg or .png (default: memberships)")
	flags.StringVar(&request.Node, "node", "", "the `ID` of the node in the figure \"node\" (default: the most mixed)")
	flags.StringVar(&side, "side", "out", "the `SIDE` that the figures \"node\" and \"map\" show: out or in")
	addKFlag(cmd, &k)
	_ = cmd.RegisterFlagCompletionFunc("figure", cobra.FixedCompletions(figures, cobra.ShellCompDirectiveNoFileComp)) // the flag exists
	return cmd
}

// settleRequest checks the flags before a run, which may be large, is opened.
func settleRequest(cmd *cobra.Command, request *export.Request, side string) error {
	if request.Path == "" {
		return usagef("name the file to write with --to")
	}
	format, err := export.FormatOf(request.Path)
	if err != nil {
		return usageError{err}
	}
	for _, flag := range []string{"figure", "node", "side"} {
		if !format.IsFigure && cmd.Flags().Changed(flag) {
			return usagef("--%s is for figures; end the file's name in .pdf, .svg or .png", flag)
		}
	}
	if request.Node != "" && request.Figure == "" {
		request.Figure = "node"
	}
	figure, err := export.FigureNamed(request.Figure)
	switch {
	case err != nil:
		return usageError{err}
	case request.Node != "" && figure.Name != "node":
		return usagef("--node goes with --figure node, not with %s", figure.Name)
	case side == "in":
		request.Side = model.In
	case side != "out":
		return usagef("unknown side %q; choose out or in", side)
	}
	request.Threads = machine.Threads()
	request.Warn = func(warning string) { fmt.Fprintln(cmd.ErrOrStderr(), "Warning:", warning) }
	return nil
}

func exportable(run *runs.Run, k int) (fit *export.Fit, err error) {
	fit = &export.Fit{Data: run.Data(), Settings: run.Settings(), Names: run.At(k).Names(), Selection: run.Selection()}
	if fit.Result, err = run.At(k).Result(); err != nil {
		return nil, err
	}
	fit.Checks, err = run.At(k).Checks()
	return fit, err
}
