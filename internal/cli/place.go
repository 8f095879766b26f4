package cli

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"piham/inference"
	"piham/internal/base/phrase"
	"piham/internal/report/tables"
	"piham/internal/runs"
	"piham/internal/runs/pool"
	"piham/loaders"
	"piham/model"
)

// formFlags say how files are laid out. Those that place is not given are the run's own.
var formFlags = []string{
	"id", "source", "target", "layer-column", "weight", "time", "slices", "missing", "layer-names",
	"format", "sheet", "node-sheet", "header", "nodes-header", "delimiter", "decimal", "dates", "encoding",
}

func newPlaceCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "place RUN [FILE...]",
		Short: "Place new nodes in a run's communities, as CSV",
		Long: `Print a row like those of communities.csv for each node in the files that the
run does not have. Its ties and attributes place it; the run is not fitted again,
and stays as it is. The files are read as the run's own were, unless flags say
otherwise. Nodes are matched by id, and layers and attributes by name.`,
		Example: `  piham place my-run edges.csv --nodes nodes.csv`,
		Args:    cobra.MinimumNArgs(1),
	}
	var k int
	addKFlag(cmd, &k)
	var options *loaders.Options
	inGroup(cmd, dataGroup, func() {
		all := new(cobra.Command)
		options = addDataFlags(all)
		for _, name := range append([]string{"nodes", "features"}, formFlags...) {
			cmd.Flags().AddFlag(all.Flags().Lookup(name))
		}
	})
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if options.Files = args[1:]; len(args) == 1 && options.Nodes == "" && options.Features == "" {
			return usagef("name the run, and then a file of the new nodes' ties, or one of their attributes with --nodes")
		}
		if err := options.Validate(); err != nil {
			return usageError{withDataFlags(err)}
		}
		run, k, err := openFit(cmd, args[0], k)
		if err != nil {
			return err
		}
		if !run.Settings().Sparse {
			return fmt.Errorf("%w; fit all the nodes together, with --like %s to keep its numbers", inference.ErrCannotPlace, args[0])
		}
		grown, err := loadNewcomers(cmd, options, run)
		if err != nil {
			return err
		}
		fit := run.At(k)
		newcomers, err := doStep(cmd, "the placing", func() (pool.Estimate, error) { return fit.EstimatePlace(grown) },
			func(ctx context.Context) ([]inference.Newcomer, error) { return fit.Place(ctx, grown) })
		if err != nil {
			return err
		}
		noteUnplaced(cmd, grown, newcomers)
		return printTable(cmd, tables.OfNewcomers(grown, newcomers))
	}
	return cmd
}

// loadNewcomers reads the files with the run's own flags or, if they do not suit them, with the given ones alone.
func loadNewcomers(cmd *cobra.Command, options *loaders.Options, run *runs.Run) (*model.Dataset, error) {
	given, own := options.Input, run.Origin().Args
	open := slices.DeleteFunc(slices.Clone(formFlags), cmd.Flags().Changed)
	for at := 1; at < len(own); at++ {
		if name, isFlag := strings.CutPrefix(own[at-1], "--"); isFlag && slices.Contains(open, name) {
			_ = cmd.Flags().Set(name, own[at]) // the run has taken it
		}
	}
	if spans, _ := strconv.Atoi(options.Slices); spans > 1 && len(options.Files) > 0 {
		return nil, fmt.Errorf("%s has %d equal spans of its own times, which other ties cannot be cut into; "+
			"fit all the nodes together, with --like to keep its numbers", run.Dir(), spans)
	}
	grown, notes, err := loaders.LoadNewcomers(cmd.Context(), options.Input, run.Data())
	if err != nil {
		var otherwise error
		if grown, notes, otherwise = loaders.LoadNewcomers(cmd.Context(), given, run.Data()); otherwise != nil {
			return nil, withDataFlags(err)
		}
	}
	printNotes(cmd.ErrOrStderr(), asFlags.Report(&loaders.Report{Notes: notes}))
	return grown, nil
}

func noteUnplaced(cmd *cobra.Command, grown *model.Dataset, newcomers []inference.Newcomer) {
	var unplaced []string
	for _, newcomer := range newcomers {
		if newcomer.PlacedBy == inference.ByNothing {
			unplaced = append(unplaced, grown.Nodes[newcomer.Node])
		}
	}
	switch {
	case newcomers == nil:
		notef(cmd, "Note: The run has all these nodes already; its communities.csv says where they are.")
	case unplaced != nil:
		notef(cmd, "Note: Nothing links %s to the run's communities; the likeliest one stands in.", phrase.Some(unplaced, 3))
	}
}
