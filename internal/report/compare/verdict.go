package compare

import (
	"fmt"
	"slices"
	"strconv"

	"piham/internal/base/phrase"
	"piham/internal/report/describe"
)

// Verdict gives words that complete "The communities and the labels ...". The p-value says whether
// they are related at all, and then the AMI and the over-represented labels say how.
func (c *Comparison) Verdict() string {
	const mostly = 0.7
	together, chance := c.Together()
	switch {
	case c.Labelled == 0:
		return "have no node in common"
	case c.AMI == 1 && c.Spread == nil:
		return "are the same"
	case c.PValue > significant:
		return "are related no more than chance explains"
	case c.AMI >= 0.8:
		return "agree closely"
	case c.Spread != nil:
		return "are related: the communities account for " + describe.Percent(c.Spread.Explained) + " of its variance"
	case c.hasManyLabels() && together-chance >= mostly*(1-chance):
		return "are nested: nodes with the same label mostly share a community"
	case c.AMI >= 0.5:
		return "agree broadly"
	case c.AMI >= 0.2:
		return "agree in part"
	case slices.ContainsFunc(c.Rows, func(row Row) bool { return row.Excesses != nil }):
		return "are related: some labels gather in certain communities"
	}
	return "are related, though no label stands out in any one community"
}

// PWords writes "p = 0.03".
func (c *Comparison) PWords() string { return "p = " + strconv.FormatFloat(c.PValue, 'g', 2, 64) }

// ManyLabelsFinding says how far nodes with one label keep together; "" unless the labels are many.
func (c *Comparison) ManyLabelsFinding() string {
	together, chance := c.Together()
	if c.Spread != nil || !c.hasManyLabels() || !(together >= 0) {
		return ""
	}
	return fmt.Sprintf("There are %s labels. Two nodes with the same one share a community in %s of cases, against %s by chance.",
		phrase.Thousands(len(c.Labels.Names)), describe.Percent(together), describe.Percent(chance))
}
