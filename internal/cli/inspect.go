package cli

import (
	"bytes"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"github.com/spf13/cobra"

	"piham/internal/base/safetext"
	"piham/internal/cli/cmdline"
	"piham/loaders"
)

func newInspectCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "inspect FILE...",
		Short: "Show what was read, guessed and dropped",
		Long: `Read files as a fit would, and show the layers and attributes, the distribution
guessed for each, and what was merged or dropped. The file - is standard input.`,
		Example: `  piham inspect edges.csv --nodes nodes.csv
  piham inspect edges.csv --undirected --json`,
	}
	var options *loaders.Options
	inGroup(cmd, dataGroup, func() { options = addDataFlags(cmd) })
	asJSON := cmd.Flags().Bool("json", false, "print the report as JSON")
	cmd.RunE = func(cmd *cobra.Command, files []string) error {
		options.GuessStrength = cmdline.Preset(cmdline.DefaultPreset).Sparse
		_, report, err := loadQuietly(cmd, options, files)
		if err != nil {
			return err
		}
		if *asJSON {
			return printReportJSON(cmd, report)
		}
		var out bytes.Buffer
		printReport(&out, report)
		_, err = out.WriteTo(cmd.OutOrStdout())
		return err
	}
	return cmd
}

// printReportJSON lists the ignored columns apart, so that "layers" and "attributes" are what a fit uses.
func printReportJSON(cmd *cobra.Command, report *loaders.Report) error {
	var whole struct {
		loaders.Report
		IgnoredLayers     []loaders.LayerReport     `json:"ignored_layers"`
		IgnoredAttributes []loaders.AttributeReport `json:"ignored_attributes"`
	}
	whole.Report = *report
	whole.Layers, whole.IgnoredLayers = splitIgnored(report.Layers,
		func(l loaders.LayerReport) loaders.Column { return l.Column })
	whole.Attributes, whole.IgnoredAttributes = splitIgnored(report.Attributes,
		func(a loaders.AttributeReport) loaders.Column { return a.Column })
	return printJSON(cmd, whole)
}

func splitIgnored[T any](all []T, column func(T) loaders.Column) (used, ignored []T) {
	used, ignored = []T{}, []T{}
	for _, item := range all {
		if !column(item).Modelled() {
			ignored = append(ignored, item)
		} else {
			used = append(used, item)
		}
	}
	return used, ignored
}

func printReport(w io.Writer, report *loaders.Report) {
	for _, file := range report.Files {
		linef(w, "%s", describeFile(file))
	}
	fmt.Fprintf(w, "\nNodes: %d%s\n", report.Nodes, safetext.Terminal(describeModes(report)))
	if features := report.Features; features != nil {
		fmt.Fprintf(w, "Features: %s%s\n", features.Summary, describeWeight(features.Weight))
	}

	layers := [][]string{{"Layer", "Values", "Distribution", "Direction", "Unlisted", ""}}
	for _, layer := range report.Layers {
		direction := loaders.Undirected
		if layer.Directed {
			direction = loaders.Directed
		}
		layers = append(layers, []string{
			layer.Name, layer.Summary, describeChoice(layer.Column), string(direction), string(layer.Absent),
			layer.Hint,
		})
	}
	printColumns(w, layers)

	attributes := [][]string{{"Attribute", "Values", "Distribution", "Missing", ""}}
	for _, attribute := range report.Attributes {
		attributes = append(attributes, []string{
			attribute.Name, attribute.Summary, describeChoice(attribute.Column), strconv.Itoa(attribute.Missing),
			attribute.Hint,
		})
	}
	printColumns(w, attributes)

	var notes strings.Builder
	printNotes(&notes, report)
	if notes.Len() > 0 {
		fmt.Fprint(w, "\n", notes.String())
	}
}

func describeModes(report *loaders.Report) string {
	if report.Modes == nil {
		return ""
	}
	return fmt.Sprintf(", in two modes: %s %d, %s %d",
		report.ModeNames[0], report.Modes[0], report.ModeNames[1], report.Modes[1])
}

func describeChoice(column loaders.Column) string {
	if column.Control {
		return string(column.Distribution) + ", control"
	}
	return string(column.Distribution) + describeWeight(column.Weight)
}

func describeWeight(weight *float64) string {
	if weight == nil {
		return ""
	}
	return fmt.Sprintf(", weight %v", *weight)
}

func describeFile(file loaders.File) string {
	text := fmt.Sprintf("%s: %s", file.Path, strings.ReplaceAll(string(file.Role), "_", " "))
	if file.Role == loaders.TiesFile {
		text += ", format " + string(file.Format)
	}
	uses := [][2]string{
		{"source", file.Source}, {"target", file.Target}, {"layer", file.LayerColumn},
		{"weight", file.Weight}, {"time", file.Time}, {"id", file.ID},
	}
	for _, use := range uses {
		if use[1] != "" {
			text += fmt.Sprintf(", %s=%s", use[0], use[1])
		}
	}
	return text
}

// printColumns lines up a table by the width of its cells on screen. A header alone is left out.
func printColumns(w io.Writer, rows [][]string) {
	if len(rows) < 2 {
		return
	}
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i := range row {
			row[i] = ansi.Truncate(safetext.Terminal(row[i]), 40, "...")
			widths[i] = max(widths[i], ansi.StringWidth(row[i]))
		}
	}
	fmt.Fprintln(w)
	for _, row := range rows {
		var line strings.Builder
		for i, cell := range row {
			line.WriteString(cell + strings.Repeat(" ", widths[i]+2-ansi.StringWidth(cell)))
		}
		fmt.Fprintln(w, strings.TrimRight(line.String(), " "))
	}
}
