package cli

import (
	"math"

	"github.com/spf13/cobra"
)

// comparisonJSON is what compare --json prints. A figure that has no value is left out.
type comparisonJSON struct {
	AMI            float64 `json:"ami"`
	NMI            float64 `json:"nmi"`
	ARI            float64 `json:"ari"`
	OverlappingNMI float64 `json:"overlapping_nmi"`
	PValue         float64 `json:"p_value"`
	Verdict        string  `json:"verdict"`
	Nodes          int     `json:"nodes"`
	Labelled       int     `json:"labelled"`
	FittedAs       string  `json:"fitted_as,omitempty"`

	Together          *float64 `json:"together,omitempty"`
	TogetherByChance  *float64 `json:"together_by_chance,omitempty"`
	Mean              *float64 `json:"mean,omitempty"`
	VarianceExplained *float64 `json:"variance_explained,omitempty"`

	Communities []communityJSON `json:"communities"`
	Disagreeing []string        `json:"disagreeing"`
	Crossing    []crosserJSON   `json:"crossing,omitempty"`
}

type communityJSON struct {
	Community       int          `json:"community"`
	Name            string       `json:"name,omitempty"`
	Labels          []labelJSON  `json:"labels"`
	OverRepresented []excessJSON `json:"over_represented"`
	Mean            *float64     `json:"mean,omitempty"`
	Low             *float64     `json:"low,omitempty"`
	High            *float64     `json:"high,omitempty"`
}

type labelJSON struct {
	Label string `json:"label"`
	Nodes int    `json:"nodes"`
}

type excessJSON struct {
	labelJSON
	Share   float64 `json:"share"`
	Low     float64 `json:"low"`
	High    float64 `json:"high"`
	Overall float64 `json:"overall"`
	PValue  float64 `json:"p_value"`
}

type crosserJSON struct {
	Node     string `json:"node"`
	Crossing int    `json:"crossing_ties"`
	Ties     int    `json:"ties"`
}

func unlessNaN(x float64) *float64 {
	if math.IsNaN(x) {
		return nil
	}
	return &x
}

func (r comparisonReport) printJSON(cmd *cobra.Command) error {
	report := comparisonJSON{
		AMI: r.AMI, NMI: r.NMI, ARI: r.ARI, OverlappingNMI: r.OverlappingNMI, PValue: r.PValue, Verdict: r.Verdict(),
		Nodes: len(r.data.Nodes), Labelled: r.Labelled, FittedAs: r.fittedAs, Disagreeing: []string{},
	}
	if r.Spread != nil {
		report.Mean, report.VarianceExplained = unlessNaN(r.Spread.Overall), unlessNaN(r.Spread.Explained)
	} else {
		together, chance := r.Together()
		report.Together, report.TogetherByChance = unlessNaN(together), unlessNaN(chance)
	}
	for c := range r.Rows {
		report.Communities = append(report.Communities, r.communityJSON(c))
	}
	for _, node := range r.Disagreeing {
		report.Disagreeing = append(report.Disagreeing, r.data.Nodes[node])
	}
	for _, c := range r.crossers {
		report.Crossing = append(report.Crossing, crosserJSON{r.data.Nodes[c.Node], c.Crossing, c.Ties})
	}
	return printJSON(cmd, report)
}

func (r comparisonReport) communityJSON(c int) communityJSON {
	own := communityJSON{Community: c + 1, Name: r.names[c], Labels: []labelJSON{}, OverRepresented: []excessJSON{}}
	for _, cell := range r.Rows[c].Counts {
		own.Labels = append(own.Labels, labelJSON{r.Labels.Names[cell.Label], cell.Nodes})
	}
	for _, e := range r.Rows[c].Excesses {
		own.OverRepresented = append(own.OverRepresented,
			excessJSON{labelJSON{r.Labels.Names[e.Label], e.Nodes}, e.Share, e.Low, e.High, e.Overall, e.PValue})
	}
	if r.Spread != nil {
		m := r.Spread.Means[c]
		own.Mean, own.Low, own.High = unlessNaN(m.Value), unlessNaN(m.Low), unlessNaN(m.High)
	}
	return own
}
