package fitted

import (
	"fmt"
	"math"
	"strings"

	"piham/internal/report/describe"
	"piham/model"
)

// Quantity says what an entry of H is.
func Quantity(distribution model.Distribution) string {
	switch {
	case distribution == model.LogNormal:
		return "Median"
	case distribution.Metric() == model.MAE:
		return "Expected count"
	case distribution.Metric() == model.RMSE:
		return "Mean"
	}
	return "Probability"
}

// LayerQuantity says what an entry of a layer's W is, and for a strength layer what its ties weigh.
func (f *Fit) LayerQuantity(layer int) string {
	quantity := describe.TieQuantity(f.Data.Layers[layer].Distribution)
	if weight := describe.TypicalWeight(f.Data, layer); !math.IsNaN(weight) {
		quantity += fmt.Sprintf("; median weight %.4g", weight)
	}
	return quantity
}

// Terms returns the words that suit the fit's model.
func (f *Fit) Terms() *describe.Terms { return describe.TermsOf(f.Result.Model) }

// IntervalWords says what the fit's intervals are, to end a sentence with; "" if it has none.
func (f *Fit) IntervalWords() string {
	if source := describe.Intervals(f.Result); source != "" {
		return "central 90% intervals (" + source + ")"
	}
	return ""
}

// AffinityNote says how to read a table of W.
func (f *Fit) AffinityNote() string {
	note := "Each cell is what to expect from a node that lies wholly in the row's community to one in the column's."
	if modes := f.Data.Modes; modes != nil {
		note += " Rows are the first mode (" + modes.Names[0] + "), and columns the second (" + modes.Names[1] + ")."
	}
	if m := f.Result.Model; m.Sparse || m.Options.Activity {
		note += " Chances and counts are those of nodes with a typical number of ties."
	}
	return note
}

// SideTitle names what one side of a node has in a community.
func (f *Fit) SideTitle(side model.Side) string {
	weight := f.Terms().Weight
	switch {
	case len(f.Result.Sides) == 1:
		return strings.ToUpper(weight[:1]) + weight[1:]
	case side == model.Out:
		return "Outgoing " + weight
	}
	return "Incoming " + weight
}

// WhyK says where the fit's K came from, which K describes the network, and which predicts best.
func (f *Fit) WhyK() []string {
	var reasons []string
	k, selection := f.Result.K, f.Selection
	if h := f.Hierarchy; h != nil {
		if h.Stopped {
			reasons = append(reasons, "The search was stopped before it had finished, so what follows is provisional.")
		}
		reasons = append(reasons, h.Reason)
		if _, why := describe.EvidencePeak(h); why != "" {
			reasons = append(reasons, why)
		}
	}
	if selection.Recommended != 0 {
		reason := fmt.Sprintf("Of the values tried, K = %d predicts held-out data best.", selection.Best)
		if selection.Recommended != selection.Best {
			reason += fmt.Sprintf(" K = %d is the smallest within one standard error of it.", selection.Recommended)
		}
		if selection.AtEdge {
			reason += " The best lies at the edge of the range, so a value beyond it may do better."
		}
		reasons = append(reasons, reason)
	}
	switch {
	case reasons == nil:
		return []string{fmt.Sprintf("K = %d was given, and no other value has been compared with it.", k)}
	case k != selection.Recommended && !f.HasFoundK():
		return append(reasons, fmt.Sprintf("This fit is at K = %d, which was given.", k))
	}
	return reasons
}

// HasFoundK reports whether the fit has the K that a search found.
func (f *Fit) HasFoundK() bool { return f.Hierarchy != nil && f.Hierarchy.K == f.Result.K }
