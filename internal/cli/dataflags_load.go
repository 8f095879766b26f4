package cli

import (
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"piham/loaders"
	"piham/model"
)

// loadQuietly loads the files that a command was given.
func loadQuietly(
	cmd *cobra.Command, options *loaders.Options, files []string,
) (*model.Dataset, *loaders.Report, error) {
	options.Files = files
	if len(files) == 0 && options.Nodes == "" {
		return nil, nil, usagef("name a file of ties, such as edges.csv")
	}
	if err := options.Validate(); err != nil {
		return nil, nil, usageError{withDataFlags(err)}
	}
	if stdin := cmd.InOrStdin(); stdin != io.Reader(os.Stdin) {
		options.Stdin = stdin
	}
	dataset, report, err := loaders.Load(cmd.Context(), *options)
	return dataset, asFlags.Report(report), withDataFlags(err)
}

// loadData loads the files that a command is to fit, and prints the notes on standard error.
func loadData(
	cmd *cobra.Command, options *loaders.Options, files []string,
) (*model.Dataset, *loaders.Report, error) {
	dataset, report, err := loadQuietly(cmd, options, files)
	if err != nil {
		return nil, nil, err
	}
	printNotes(cmd.ErrOrStderr(), report)
	return dataset, report, withDataFlags(report.RequireTies())
}

// printNotes prints what loading did and noticed, and its advice on distributions.
func printNotes(w io.Writer, report *loaders.Report) {
	for _, note := range report.Notes {
		kind := "Note"
		if note.Warning {
			kind = "Warning"
		}
		fmt.Fprintf(w, "%s: %s\n", kind, note.Text)
	}
	advise := func(flag string, columns []loaders.Column) {
		for _, column := range columns {
			linef(w, "Advice on --%s %s: %s", flag, column.Name, column.Advice)
		}
	}
	layers, attributes := report.Advised()
	advise("layer", layers)
	advise("attr", attributes)
}

// parseDataArgs is the inverse of [loaders.Options.Args].
func parseDataArgs(args []string) (loaders.Options, error) {
	cmd := new(cobra.Command)
	options := addDataFlags(cmd)
	err := cmd.Flags().Parse(args)
	options.Files = cmd.Flags().Args()
	return *options, err
}
