package reproduce

import (
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"text/tabwriter"

	"piham/model"
)

// An Experiment is one part of the paper's results.
type Experiment struct {
	Name, About string

	run    func(*study, context.Context) ([]measurement, error)
	tables []table
}

// A table is one CSV file. One with a headline is also printed, with its points pooled.
type table struct{ name, headline string }

// Experiments lists them all.
func Experiments() []Experiment {
	return []Experiment{
		{"heterogeneous", "six held-out metrics against their baselines, by N and K", (*study).heterogeneous, []table{
			{"heterogeneous", "Heterogeneous networks: held-out scores, mean over N and K"},
		}},
		{"homogeneous", "prediction, recovery and interpretation, by mean degree", (*study).homogeneous, []table{
			{"homogeneous", "Homogeneous networks: mean over the degrees"},
			{interpretationTable, "Interpretation: by how hard the planted membership is"},
		}},
		{"village", "K from 1 to 10, the check, H and the map, on a synthetic village", (*study).village, []table{
			{"village", ""},
			{villageFitTable, "Synthetic village: the fit at the recommended K"},
		}},
	}
}

// Options say where and how the experiments run. They do not change the results.
type Options struct {
	Dir     string
	Threads int
	Summary io.Writer         // receives the headline figures
	Report  func(line string) // receives progress
}

// Run performs the experiments, skipping the tasks that the folder holds already.
func Run(ctx context.Context, plan Plan, experiments []Experiment, options Options) error {
	s := &study{Plan: plan, dir: options.Dir, threads: options.Threads}
	if err := s.claim(); err != nil {
		return err
	}
	for _, experiment := range experiments {
		s.report = func(line string) { options.Report(experiment.Name + ", " + line) }
		found, err := experiment.run(s, ctx)
		if err != nil {
			return err
		}
		for _, t := range experiment.tables {
			if err := s.publish(ctx, t, found, options.Summary); err != nil {
				return err
			}
		}
	}
	_, err := fmt.Fprintf(options.Summary, "Columns and files named %q hold the results of the dense preset.\n", densePreset)
	return err
}

// publish writes a table's file, and prints its pooled rows if it has a headline.
func (s *study) publish(ctx context.Context, t table, found []measurement, summary io.Writer) error {
	csv := tabulate(gather(found, t.name, false))
	err := s.write(t.name+".csv", func(w io.Writer) error { return csv.WriteCSV(ctx, w, 1) })
	if err != nil || t.headline == "" {
		return err
	}
	return printRows(summary, t.headline, gather(found, t.name, true))
}

func printRows(w io.Writer, headline string, rows []*row) error {
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintf(out, "%s\n  column\tmetric\tpaper\tdefault\tbaseline\n", headline)
	for _, r := range slices.DeleteFunc(rows, func(r *row) bool { return r.metric == model.LogDensity }) {
		fmt.Fprintf(out, "  %s\t%s\t%.3f\t%.3f\t", r.column, r.metric, r.mean(paperPreset), r.mean(densePreset))
		if baseline := reference(r.baseline); !math.IsNaN(baseline) {
			fmt.Fprintf(out, "%.3f", baseline)
		}
		fmt.Fprintln(out)
	}
	fmt.Fprintln(out)
	return out.Flush()
}
