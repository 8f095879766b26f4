package nodes

import (
	"fmt"
	"strconv"
	"strings"

	"piham/internal/base/safetext"
	"piham/internal/report/describe"
	"piham/model"
	"piham/ui/internal/words"
)

// clipboardRow writes a heading and the node's row, with tabs between the cells.
func clipboardRow(c *card) string {
	heading, row := []string{"node"}, []string{safetext.GuardCSV(safetext.Terminal(c.Data.Nodes[c.node]))}
	add := func(title string, value float64) {
		text := ""
		if words.Known(value) {
			text = strconv.FormatFloat(value, 'g', 6, 64)
		}
		heading, row = append(heading, title), append(row, text)
	}
	home := c.Fit.Partition.Homes[c.node]
	add("community", float64(home.Community+1))
	add("share", home.Share)
	add("probability", home.Probability)
	suffix := ""
	if c.paper {
		suffix = "_paper"
	}
	for side := range model.Side(len(c.Fit.Sides)) {
		m, shares, prefix := c.Fit.Side(side), c.Fit.Row(side, c.node), sideName(c.Fit.Result, side)
		for community := range c.Fit.K {
			title := fmt.Sprintf("%s_%d", prefix, community+1)
			add(title, shares.Value[community])
			add(title+"_low", describe.Entry(shares.Low, community))
			add(title+"_high", describe.Entry(shares.High, community))
		}
		overlap, barycenter := spread(m, c.paper)
		add(prefix+"_overlap"+suffix, describe.Entry(overlap, c.node))
		add(prefix+"_barycenter_variance"+suffix, describe.Entry(barycenter, c.node))
		add(prefix+"_agreement", describe.Entry(m.Agreement, c.node))
	}
	heading, row = append(heading, "intervals"), append(row, string(c.Fit.Source))
	return strings.Join(heading, "\t") + "\n" + strings.Join(row, "\t") + "\n"
}
