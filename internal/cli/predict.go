package cli

import (
	"context"

	"github.com/spf13/cobra"

	"piham/inference"
	"piham/internal/base/gauge"
	"piham/internal/report/describe"
	"piham/internal/report/tables"
	"piham/internal/runs"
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
		Long: `Print predictions as CSV. The expected value of a pair in a binary or a
strength layer is the probability of a tie. A blank attribute comes with the
probability of its predicted category, or with the standard deviation of its
predicted number.

With two modes, a source is of the first mode and a target of the second; a row
whose ids fit only the other way round is read that way.`,
		Example: `  piham predict my-run --top 20
  piham predict my-run --surprising 20 --layer advice
  piham predict my-run --attributes
  piham predict my-run --pairs edges.csv`,
	}
	var q question
	var k int
	cmd.Flags().StringVar(&q.pairs, "pairs", "",
		"answer each row of a `FILE` of source,target[,layer], in order; - is standard input")
	cmd.Flags().BoolVar(&q.attributes, "attributes", false, "fill in every blank attribute")
	addCountFlag(cmd, &q.top, "top", "", 1, "list the `N` likeliest ties that were not observed")
	addCountFlag(cmd, &q.surprising, "surprising", "", 1, "list the `N` observed ties that the model expects least")
	cmd.Flags().StringVar(&q.layer, "layer", "",
		"keep to the layer of this `NAME`; with --pairs, for the rows that name none")
	takeFit(cmd, &k)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if countTrue(q.pairs != "", q.attributes, q.top > 0, q.surprising > 0) != 1 {
			return usagef("ask one question: --pairs FILE, --attributes, --top N or --surprising N")
		}
		if q.attributes && q.layer != "" {
			return usagef("--layer has no bearing on --attributes")
		}
		run, k, err := openFit(cmd, args[0], k)
		if err != nil {
			return err
		}
		table, err := q.answer(cmd, run.At(k), run.Data())
		if err != nil {
			return err
		}
		if q.top > 0 && table.Groups == 0 {
			explainNoTies(cmd, run.Data(), q.layer)
		}
		return printTable(cmd, table)
	}
	return cmd
}

// answer checks the question before it prepares the predictions, which can be slow.
func (q question) answer(cmd *cobra.Command, fit runs.FitAt, data *model.Dataset) (table tables.Table, err error) {
	if q.attributes {
		cells, err := doStep(cmd, "predictions", fit.EstimateBlanks, fit.Blanks)
		return cellTable(data, cells), err
	}
	layer, err := layerNamed(data, q.layer)
	if err != nil {
		return table, err
	}
	var ties []inference.Tie
	if q.pairs != "" {
		ties, err = readPairs(cmd.Context(), data, q.pairs, layer)
		if err != nil {
			return table, err
		}
	}
	return doStep(cmd, "predictions", fit.EstimatePredictions, func(ctx context.Context) (tables.Table, error) {
		preparing := 0.7 // of the whole, where ties are then ranked
		if q.pairs != "" {
			preparing = 1
		}
		predictor, err := fit.Predictor(gauge.Part(ctx, preparing))
		if err != nil {
			return tables.Table{}, err
		}
		return q.tieAnswer(gauge.Rest(ctx), predictor, data, layer, ties)
	})
}

// tieAnswer ranks ties, or answers for those that were given.
func (q question) tieAnswer(
	ctx context.Context, predictor *inference.Predictor, data *model.Dataset, layer int, ties []inference.Tie,
) (_ tables.Table, err error) {
	switch {
	case q.top > 0:
		ties, err = predictor.Missing(ctx, layer, q.top)
		figures := func(rows tables.Rows, t inference.Tie) { rows.Number(t.Expected) }
		return tieTable(data, ties, figures, "expected"), err
	case q.surprising > 0:
		ties, err = predictor.Surprising(ctx, layer, q.surprising)
		figures := func(rows tables.Rows, t inference.Tie) {
			rows.Number(t.Expected)
			rows.Number(t.Observed)
			rows.Number(t.Surprise)
		}
		return tieTable(data, ties, figures, "expected", "observed", "surprise"), err
	default:
		figures := func(rows tables.Rows, t inference.Tie) {
			// A pair with two modes may be asked about from either end.
			from, to := t.From, t.To
			if data.Modes.Of(from) > data.Modes.Of(to) {
				from, to = to, from
			}
			rows.Number(predictor.Expected(t.Layer, from, to))
		}
		return tieTable(data, ties, figures, "expected"), nil
	}
}

// explainNoTies says why --top has nothing to list.
func explainNoTies(cmd *cobra.Command, data *model.Dataset, name string) {
	layer, _ := layerNamed(data, name) // the question has been checked
	text := describe.NoMissingTies(data, layer)
	if layer == describe.AllLayers {
		text += " To rank one layer, use --layer NAME."
	}
	say(cmd.ErrOrStderr(), text, "For the expected values of any pairs, use --pairs FILE.")
}

// tieTable lists ties, each with the figures that those columns name.
func tieTable(
	data *model.Dataset, ties []inference.Tie, figures func(tables.Rows, inference.Tie), columns ...string,
) tables.Table {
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
	table := tables.Table{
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
	return tables.WithModeOf(data, table, func(i int) int { return cells[i].Node })
}
