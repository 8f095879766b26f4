package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"

	"piham/internal/base/safetext"
	"piham/internal/report/compare"
	"piham/internal/report/tables"
	"piham/model"
)

// A comparisonReport prints a comparison in each of compare's forms.
type comparisonReport struct {
	*compare.Comparison
	data     *model.Dataset
	names    []string // that the communities have; may be short
	fittedAs string   // the attribute under which the labels were fitted, if they were
}

func (r comparisonReport) name(community int) string {
	if community < len(r.names) {
		return r.names[community]
	}
	return ""
}

func (r comparisonReport) writeText(w io.Writer) error {
	const labelsShown, nodesShown = 3, 8
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	headline := fmt.Sprintf("The communities of %s and the groups of %s %s, over %d of %d nodes.",
		r.Communities.Title, r.Labels.Title, r.Verdict(), r.Labelled, len(r.data.Nodes))
	fmt.Fprintf(out, "%s\n\n", wrap(safetext.Terminal(headline), helpWidth))
	fmt.Fprintf(out, "  AMI\t%s\n  NMI\t%s\n  ARI\t%s\n  overlapping NMI\t%s\n\n",
		threeDecimals(r.AMI), threeDecimals(r.NMI), threeDecimals(r.ARI), threeDecimals(r.OverlappingNMI))

	fmt.Fprintln(out, "  community\tlabelled\tlabels (nodes)")
	for c, row := range r.Rows {
		var cells []string
		for _, count := range row.Counts[:min(len(row.Counts), labelsShown)] {
			cells = append(cells, fmt.Sprintf("%s (%d)", r.Labels.Names[count.Label], count.Nodes))
		}
		title := safetext.Terminal(fmt.Sprintf("%d %s", c+1, r.name(c)))
		fmt.Fprintf(out, "  %s\t%d\t%s\n", title, row.Labelled, firstOf(cells, len(row.Counts)))
	}

	var nodes []string
	for _, node := range r.Disagreeing[:min(len(r.Disagreeing), nodesShown)] {
		nodes = append(nodes, r.data.Nodes[node])
	}
	last := "Every labelled node has its community's commonest label."
	if nodes != nil {
		last = fmt.Sprintf("Nodes that lack their community's commonest label: %s. --disagreeing lists them with their labels.",
			firstOf(nodes, len(r.Disagreeing)))
	}
	fmt.Fprintf(out, "\n%s\n", wrap(last, helpWidth))
	return out.Flush()
}

// threeDecimals writes a score, and never as -0.000.
func threeDecimals(score float64) string {
	return strconv.FormatFloat(math.Round(1000*score)/1000+0, 'f', 3, 64)
}

// firstOf lists the first few of so many items, for a terminal.
func firstOf(shown []string, all int) string {
	text := safetext.Terminal(strings.Join(shown, ", "))
	if all > len(shown) {
		text += fmt.Sprintf(" and %d more", all-len(shown))
	}
	return text
}

func (r comparisonReport) writeJSON(w io.Writer) error {
	type count struct {
		Label string `json:"label"`
		Nodes int    `json:"nodes"`
	}
	type community struct {
		Community int     `json:"community"`
		Name      string  `json:"name,omitempty"`
		Labels    []count `json:"labels"`
	}
	report := struct {
		AMI            float64     `json:"ami"`
		NMI            float64     `json:"nmi"`
		ARI            float64     `json:"ari"`
		OverlappingNMI float64     `json:"overlapping_nmi"`
		Nodes          int         `json:"nodes"`
		Labelled       int         `json:"labelled"`
		FittedAs       string      `json:"fitted_as,omitempty"`
		Communities    []community `json:"communities"`
		Disagreeing    []string    `json:"disagreeing"`
	}{
		AMI: r.AMI, NMI: r.NMI, ARI: r.ARI, OverlappingNMI: r.OverlappingNMI,
		Nodes: len(r.data.Nodes), Labelled: r.Labelled, FittedAs: r.fittedAs, Disagreeing: []string{},
	}
	for c, row := range r.Rows {
		labels := []count{}
		for _, cell := range row.Counts {
			labels = append(labels, count{r.Labels.Names[cell.Label], cell.Nodes})
		}
		report.Communities = append(report.Communities, community{c + 1, r.name(c), labels})
	}
	for _, node := range r.Disagreeing {
		report.Disagreeing = append(report.Disagreeing, r.data.Nodes[node])
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(report)
}

// crossTable has a row for each cell that is not empty.
func (r comparisonReport) crossTable() tables.Table {
	return tables.Table{
		Header: []string{"community", "label", "nodes"},
		Groups: len(r.Rows),
		Fill: func(rows tables.Rows, community int) {
			for _, count := range r.Rows[community].Counts {
				rows.Int(community + 1)
				rows.Text(r.Labels.Names[count.Label])
				rows.Int(count.Nodes)
				rows.End()
			}
		},
	}
}

func (r comparisonReport) disagreeingTable() tables.Table {
	table := tables.Table{
		Header: []string{"node", "community", "label", "commonest_label"},
		Groups: len(r.Disagreeing),
		Fill: func(rows tables.Rows, at int) {
			node := r.Disagreeing[at]
			community := int(r.Communities.Main[node])
			rows.Text(r.data.Nodes[node])
			rows.Int(community + 1)
			rows.Text(r.Labels.Names[r.Labels.Main[node]])
			rows.Text(r.Labels.Names[r.Rows[community].Commonest()])
			rows.End()
		},
	}
	return tables.WithModeOf(r.data, table, func(at int) int { return r.Disagreeing[at] })
}
