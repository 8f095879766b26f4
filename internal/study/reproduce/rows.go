package reproduce

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"piham/internal/report/tables"
	"piham/model"
)

// A row is one metric of one column at one point, over the folds and networks.
type row struct {
	at               point
	column           string
	metric           model.Metric
	values           map[preset][]float64
	baseline, chance []float64
}

func (r *row) mean(p preset) float64 { return stat.Mean(r.values[p], nil) }

// sd is NaN for a single value.
func (r *row) sd(p preset) float64 { return stat.StdDev(r.values[p], nil) }

// reference returns the mean of a baseline, or NaN where there is none.
func reference(values []float64) float64 {
	if !slices.ContainsFunc(values, func(value float64) bool { return value != 0 }) {
		return math.NaN()
	}
	return stat.Mean(values, nil)
}

// gather returns a table's rows in the order of their first measurements. If
// pooled, it joins the points.
func gather(all []measurement, table string, pooled bool) []*row {
	type key struct {
		at     point
		column string
		metric model.Metric
	}
	var rows []*row
	index := map[key]*row{}
	for _, m := range all {
		if m.Table != table {
			continue
		}
		if pooled {
			m.At = point{}
		}
		k := key{m.At, m.Column, m.Metric}
		if index[k] == nil {
			index[k] = &row{at: m.At, column: m.Column, metric: m.Metric, values: map[preset][]float64{}}
			rows = append(rows, index[k])
		}
		r := index[k]
		r.values[m.Preset] = append(r.values[m.Preset], m.Value)
		// The presets share all baselines but that of the overall log density,
		// since they weigh proximity differently.
		if m.Preset == densePreset {
			r.baseline = append(r.baseline, m.Baseline)
			r.chance = append(r.chance, m.Chance)
		}
	}
	return rows
}

func tabulate(rows []*row) tables.Table {
	header := []string{
		"nodes", "k", "degree", "column", "metric", "paper", "paper_sd", "default", "default_sd", "baseline", "chance",
	}
	return tables.Table{Header: header, Groups: len(rows), Fill: func(out tables.Rows, i int) {
		r := rows[i]
		for _, size := range []int{r.at.Nodes, r.at.K, r.at.Degree} {
			if size > 0 {
				out.Int(size)
			} else {
				out.Text("")
			}
		}
		out.Text(r.column)
		out.Text(string(r.metric))
		for _, p := range presets {
			out.Number(r.mean(p))
			out.Number(r.sd(p))
		}
		out.Number(reference(r.baseline))
		out.Number(reference(r.chance))
		out.End()
	}}
}
