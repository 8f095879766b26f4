package cli

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"text/tabwriter"

	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/internal/report/compare"
	"piham/internal/report/tables"
	"piham/model"
)

// A comparisonReport prints a comparison in each of compare's forms.
type comparisonReport struct {
	*compare.Comparison
	data     *model.Dataset
	names    []string // by community
	fittedAs string   // the attribute under which the labels were fitted, if they were
	crossers []compare.Crosser
}

func (r comparisonReport) writeText(w io.Writer) error {
	out := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	subject := "the groups of " + r.Labels.Title
	if r.Spread != nil {
		subject = r.Labels.Title
	}
	say(out, fmt.Sprintf("On %d of %d nodes, the communities of %s and %s %s (%s).",
		r.Labelled, len(r.data.Nodes), r.Communities.Title, subject, r.Verdict(), r.PWords()), r.ManyLabelsFinding())
	fmt.Fprintf(out, "\n  AMI\t%s\n  NMI\t%s\n  ARI\t%s\n  overlapping NMI\t%s\n\n",
		threeDecimals(r.AMI), threeDecimals(r.NMI), threeDecimals(r.ARI), threeDecimals(r.OverlappingNMI))
	if r.Spread != nil {
		r.writeMeans(out)
	} else {
		r.writeLabels(out)
		r.writeExcesses(out)
		fmt.Fprintln(out)
		say(out, r.disagreement())
	}
	if len(r.crossers) > 0 {
		fmt.Fprintln(out)
		say(out, r.crossing())
	}
	return out.Flush()
}

// How many of a community's labels, and how many nodes, the text names.
const labelsShown, nodesShown = 3, 8

func (r comparisonReport) title(community int) string {
	return safetext.Terminal(fmt.Sprintf("%d %s", community+1, r.names[community]))
}

func (r comparisonReport) writeLabels(out io.Writer) {
	fmt.Fprintln(out, "  community\tlabelled\tlabels (nodes)")
	for c, row := range r.Rows {
		var cells []string
		for _, count := range row.Counts {
			cells = append(cells, fmt.Sprintf("%s (%d)", r.Labels.Names[count.Label], count.Nodes))
		}
		fmt.Fprintf(out, "  %s\t%d\t%s\n", r.title(c), row.Labelled, safetext.Terminal(phrase.Some(cells, labelsShown)))
	}
}

func (r comparisonReport) writeExcesses(out io.Writer) {
	heading := "\nOver-represented labels, as shares of the community with 90% intervals:\n"
	for c, row := range r.Rows {
		for _, e := range row.Excesses[:min(len(row.Excesses), labelsShown)] {
			fmt.Fprintf(out, "%s  %s\t%s\n", heading, r.title(c), safetext.Terminal(r.ExcessWords(e)))
			heading = ""
		}
		if more := len(row.Excesses) - labelsShown; more > 0 {
			fmt.Fprintf(out, "  \tand %d more, which --json lists\n", more)
		}
	}
}

func (r comparisonReport) writeMeans(out io.Writer) {
	fmt.Fprintln(out, "  community\tnodes\tmean\t90% interval")
	for c, m := range r.Spread.Means {
		mean, interval := "-", "-"
		if !math.IsNaN(m.Value) {
			mean = fmt.Sprintf("%.4g", m.Value)
		}
		if !math.IsNaN(m.Low) {
			interval = fmt.Sprintf("%.4g to %.4g", m.Low, m.High)
		}
		fmt.Fprintf(out, "  %s\t%d\t%s\t%s\n", r.title(c), r.Rows[c].Labelled, mean, interval)
	}
	fmt.Fprintf(out, "  all\t\t%.4g\n", r.Spread.Overall)
}

func (r comparisonReport) disagreement() string {
	var nodes []string
	for _, node := range r.Disagreeing {
		nodes = append(nodes, r.data.Nodes[node])
	}
	if nodes == nil {
		return "Every labelled node has its community's commonest label."
	}
	return fmt.Sprintf("Nodes that lack their community's commonest label: %s. --disagreeing lists them with their labels.",
		phrase.Some(nodes, nodesShown))
}

func (r comparisonReport) crossing() string {
	var nodes []string
	for _, c := range r.crossers {
		nodes = append(nodes, fmt.Sprintf("%s (%d of %d)", r.data.Nodes[c.Node], c.Crossing, c.Ties))
	}
	return fmt.Sprintf("Nodes whose ties cross %s most: %s. --crossing lists them.", r.Labels.Title, phrase.Some(nodes, nodesShown))
}

// threeDecimals writes a score, and never as -0.000.
func threeDecimals(score float64) string {
	return strconv.FormatFloat(math.Round(1000*score)/1000+0, 'f', 3, 64)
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

func (r comparisonReport) crossingTable() tables.Table {
	table := tables.Table{
		Header: []string{"node", "community", "label", "crossing_ties", "ties"},
		Groups: len(r.crossers),
		Fill: func(rows tables.Rows, at int) {
			c := r.crossers[at]
			rows.Text(r.data.Nodes[c.Node])
			rows.Int(int(r.Communities.Main[c.Node]) + 1)
			rows.Text(r.Labels.ValueOf(c.Node))
			rows.Int(c.Crossing)
			rows.Int(c.Ties)
			rows.End()
		},
	}
	return tables.WithModeOf(r.data, table, func(at int) int { return r.crossers[at].Node })
}
