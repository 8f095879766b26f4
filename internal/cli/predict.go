package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"piham/inference"
	"piham/internal/base/machine"
	"piham/internal/base/safetext"
	"piham/internal/report/tables"
	"piham/internal/runs"
	"piham/loaders"
	"piham/model"
)

// A question is what predict was asked. Exactly one of its first four fields is set.
type question struct {
	pairs           string
	attributes      bool
	top, surprising int
	layer           string
}

func newPredictCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "predict RUN {--pairs FILE | --attributes | --top N | --surprising N}",
		Short: "Predict ties and blank attributes, as CSV",
		Long: `Print predictions as CSV. The expected value of a pair in a binary layer is the
probability of a tie. A blank attribute comes with the probability of its
predicted category, or with the standard deviation of its predicted number.`,
		Example: `  piham predict my-run --top 20
  piham predict my-run --surprising 20 --layer advice
  piham predict my-run --attributes
  piham predict my-run --pairs edges.csv`,
		Args:              oneRun,
		ValidArgsFunction: completeRun,
	}
	var q question
	var k int
	cmd.Flags().StringVar(&q.pairs, "pairs", "", "answer each row of a `FILE` of source,target[,layer], in order; - is standard input")
	cmd.Flags().BoolVar(&q.attributes, "attributes", false, "fill in every blank attribute")
	addCountFlag(cmd, &q.top, "top", "", 1, "list the `N` likeliest ties that were not observed")
	addCountFlag(cmd, &q.surprising, "surprising", "", 1, "list the `N` observed ties that the model expects least")
	cmd.Flags().StringVar(&q.layer, "layer", "", "keep to the layer of this `NAME`; with --pairs, for the rows that name none")
	addKFlag(cmd, &k)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		asked := slices.DeleteFunc([]bool{q.pairs != "", q.attributes, q.top > 0, q.surprising > 0}, func(set bool) bool { return !set })
		if len(asked) != 1 {
			return usagef("ask one question: --pairs FILE, --attributes, --top N or --surprising N")
		}
		if q.attributes && q.layer != "" {
			return usagef("--layer has no bearing on --attributes")
		}
		run, k, err := openFit(args[0], k)
		if err != nil {
			return err
		}
		slow := time.AfterFunc(2*time.Second, func() { fmt.Fprintln(cmd.ErrOrStderr(), "Preparing the predictions...") })
		table, err := q.answer(cmd.Context(), run, k)
		slow.Stop()
		if err != nil {
			return err
		}
		return printTable(cmd, table)
	}
	return cmd
}

// answer checks the question before it prepares the predictions, which can be slow.
func (q question) answer(ctx context.Context, run *runs.Run, k int) (table tables.Table, err error) {
	data, layer := run.Data(), -1
	if q.layer != "" {
		if layer, err = layerNamed(data, q.layer); err != nil {
			return table, err
		}
	}
	var ties []inference.Tie
	if q.pairs != "" {
		if ties, err = readPairs(ctx, data, q.pairs, layer); err != nil {
			return table, err
		}
	}
	predictor, err := run.At(k).Predictor(ctx)
	if err != nil {
		return table, err
	}
	switch {
	case q.attributes:
		return cellTable(data, predictor.Blanks()), nil
	case q.top > 0:
		ties, err = predictor.Missing(ctx, layer, q.top)
		return tieTable(data, ties, func(rows tables.Rows, t inference.Tie) { rows.Number(t.Expected) }, "expected"), err
	case q.surprising > 0:
		ties, err = predictor.Surprising(ctx, layer, q.surprising)
		return tieTable(data, ties, func(rows tables.Rows, t inference.Tie) {
			rows.Number(t.Expected)
			rows.Number(t.Observed)
			rows.Number(t.Surprise)
		}, "expected", "observed", "surprise"), err
	default:
		return tieTable(data, ties, func(rows tables.Rows, t inference.Tie) {
			rows.Number(predictor.Expected(t.Layer, t.From, t.To))
		}, "expected"), nil
	}
}

func layerNamed(data *model.Dataset, name string) (int, error) {
	var names []string
	for i := range data.Layers {
		if data.Layers[i].Name == name {
			return i, nil
		}
		names = append(names, data.Layers[i].Name)
	}
	if names == nil {
		return 0, fmt.Errorf("unknown layer %q; the run has no layers", name)
	}
	return 0, fmt.Errorf("unknown layer %q; the run has %s", name, strings.Join(names, ", "))
}

// readPairs looks a file's pairs up in the data. A row that names no layer
// stands for the given one or, with -1, for each in turn.
func readPairs(ctx context.Context, data *model.Dataset, path string, given int) ([]inference.Tie, error) {
	pairs, err := loaders.ReadPairs(ctx, path)
	if err != nil {
		return nil, withDataFlags(err)
	}
	if len(data.Layers) == 0 {
		return nil, errors.New("the run has no layers, so it predicts no ties; try --attributes")
	}
	nodes := make(map[string]int, len(data.Nodes))
	for i, id := range data.Nodes {
		nodes[id] = i
	}
	ties := make([]inference.Tie, 0, len(pairs))
	for _, pair := range pairs {
		for _, id := range [...]string{pair.Source, pair.Target} {
			if _, known := nodes[id]; !known {
				return nil, fmt.Errorf("%s:%d: unknown node %q; only nodes that were in the fit can be predicted", path, pair.Line, id)
			}
		}
		only := given
		if pair.Layer != "" {
			if only, err = layerNamed(data, pair.Layer); err != nil {
				return nil, fmt.Errorf("%s:%d: %w", path, pair.Line, err)
			}
		}
		for layer := range data.Layers {
			if only < 0 || layer == only {
				ties = append(ties, inference.Tie{Layer: layer, From: nodes[pair.Source], To: nodes[pair.Target]})
			}
		}
	}
	return ties, nil
}

// tieTable lists ties, each with the figures that those columns name.
func tieTable(data *model.Dataset, ties []inference.Tie, figures func(tables.Rows, inference.Tie), columns ...string) tables.Table {
	return tables.Table{
		Header: append([]string{"source", "target", "layer"}, columns...),
		Groups: len(ties),
		Fill: func(rows tables.Rows, i int) {
			rows.Text(data.Nodes[ties[i].From])
			rows.Text(data.Nodes[ties[i].To])
			rows.Text(data.Layers[ties[i].Layer].Name)
			figures(rows, ties[i])
			rows.End()
		},
	}
}

func cellTable(data *model.Dataset, cells []inference.Cell) tables.Table {
	return tables.Table{
		Header: []string{"node", "attribute", "predicted", "probability", "sd"},
		Groups: len(cells),
		Fill: func(rows tables.Rows, i int) {
			cell := cells[i]
			attribute := &data.Attributes[cell.Attribute]
			rows.Text(data.Nodes[cell.Node])
			rows.Text(attribute.Name)
			if attribute.Distribution == model.Categorical {
				rows.Text(attribute.Categories[int(cell.Value)])
			} else {
				rows.Number(cell.Value)
			}
			rows.Number(cell.Probability)
			rows.Number(cell.SD)
			rows.End()
		},
	}
}

// printTable prints CSV. Names stay as typed in a file or a pipe, but their control characters never reach a terminal.
func printTable(cmd *cobra.Command, table tables.Table) error {
	if fill := table.Fill; terminalWidth(cmd.OutOrStdout()) > 0 {
		table.Fill = func(rows tables.Rows, group int) { fill(terminalRows{rows}, group) }
	}
	return table.WriteCSV(cmd.Context(), cmd.OutOrStdout(), machine.Threads())
}

type terminalRows struct{ tables.Rows }

func (r terminalRows) Text(text string) { r.Rows.Text(safetext.Terminal(text)) }
