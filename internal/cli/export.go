package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"piham/internal/base/atomicfile"
	"piham/internal/base/machine"
	"piham/internal/report/export"
	"piham/internal/report/gallery"
	"piham/internal/runs/pool"
	"piham/model"
)

func newExportCommand() *cobra.Command {
	var (
		request export.Request
		side    string
		k       int
	)
	cmd := &cobra.Command{
		Use:   "export RUN --to FILE",
		Short: "Write a fit for other tools, as a report or as a figure",
		Long:  exportHelp(),
		Example: `  piham export my-run --to report.html
  piham export my-run --to network.pdf --figure network
  piham export my-run --to caste.pdf --color-by caste --layers advice,loans
  piham export my-run --to p017.png --node p017`,
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := settleRequest(cmd, &request, side); err != nil {
				return err
			}
			if err := exportRun(cmd, args[0], k, request); err != nil {
				return err
			}
			notef(cmd, "Wrote %s", request.Path)
			return nil
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&request.Path, "to", "", "the `FILE` to write")
	flags.StringVar(&request.Figure, "figure", "",
		"the `NAME` of the figure in a .pdf, .svg or .png (default: memberships)")
	flags.StringVar(&request.Node, "node", "", "the `ID` of the node in the figure \"node\" (default: the most mixed)")
	flags.StringVar(&side, "side", "out", "the `SIDE` that the figures \"node\" and \"map\" show: out or in")
	flags.StringVar(&request.Colour, "color-by", "", "colour the figure \"network\" by the attribute of this `NAME`")
	flags.StringSliceVar(&request.Layers, "layers", nil, "draw only the layers of these `NAMES` in the figure \"network\"")
	takeFit(cmd, &k)

	var choices []string
	for _, figure := range gallery.Figures() {
		choices = append(choices, figure.Name+"\t"+figure.About)
	}
	complete := cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)
	_ = cmd.RegisterFlagCompletionFunc("figure", complete) // the flag exists
	return cmd
}

func exportHelp() string {
	var help strings.Builder
	help.WriteString("Write one file, in place of any of that name. Its extension chooses the format:\n")
	for _, format := range export.Formats() {
		fmt.Fprintf(&help, "\n  %-12s %s", format.Extension, format.About)
	}
	help.WriteString("\n\nThe figures, the default first:\n")
	for _, figure := range gallery.Figures() {
		fmt.Fprintf(&help, "\n  %-12s %s", figure.Name, figure.About)
	}
	return help.String()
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
	for _, flag := range []string{"figure", "node", "side", "color-by", "layers"} {
		if !format.IsFigure && cmd.Flags().Changed(flag) {
			return usagef("--%s is for figures; end the file's name in .pdf, .svg or .png", flag)
		}
	}
	if request.Node != "" && request.Figure == "" {
		request.Figure = "node"
	}
	ofNetwork := request.Colour != "" || request.Layers != nil
	if ofNetwork && request.Figure == "" {
		request.Figure = "network"
	}
	figure, err := gallery.Named(request.Figure)
	switch {
	case err != nil:
		return usageError{err}
	case request.Node != "" && figure.Name != "node":
		return usagef("--node goes with --figure node, not with %s", figure.Name)
	case ofNetwork && figure.Name != "network":
		return usagef("--color-by and --layers go with --figure network, not with %s", figure.Name)
	case side == "in":
		request.Side = model.In
	case side != "out":
		return usagef("unknown side %q; choose out or in", side)
	}
	request.Threads = machine.Threads()
	request.Warn = func(warning string) { notef(cmd, "Warning: %s", warning) }
	return nil
}

func exportRun(cmd *cobra.Command, dir string, k int, request export.Request) error {
	run, k, err := openFit(cmd, dir, k)
	if err != nil {
		return err
	}
	at := run.At(k)
	result, err := at.Result()
	if err != nil {
		return err
	}
	if err := run.Spare(request.Path); err != nil {
		return err
	}
	checks, _ := at.Checks() // a damaged one has been warned of, and is as good as none
	fit := run.Exportable(result, at.Names(), at.Colours(), checks)
	_, err = doStep(cmd, "the export", func() (pool.Estimate, error) { return at.EstimateExport(&request) },
		func(ctx context.Context) (struct{}, error) { return struct{}{}, export.Write(ctx, fit, request) })
	if errors.Is(err, context.Canceled) {
		atomicfile.RemoveDrafts(request.Path) // the step may have been left behind
	}
	if e, ok := errors.AsType[*gallery.UnavailableError](err); ok {
		return fmt.Errorf("%w; %s", err, waysToFigures[e.Lacks])
	}
	return err
}

// waysToFigures say how to supply what a figure lacks.
var waysToFigures = map[gallery.Need]string{
	gallery.Layers:             "try --figure attributes",
	gallery.Attributes:         "add them with --nodes",
	gallery.Terms:              "give a layer of ties, and attributes with --nodes",
	gallery.Places:             "name coordinates with --proximity",
	gallery.ChoiceOfK:          "fit without -k, or use `piham select`",
	gallery.Checks:             "use `piham check`",
	gallery.Uncertainty:        "fit again without --map-only",
	gallery.SeveralCommunities: "fit a larger K",
	gallery.Slices:             "fit with --time and --slices",
	gallery.Moves:              "fit with the default preset",
}
