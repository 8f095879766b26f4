package fitted

import (
	"fmt"

	"piham/inference"
	"piham/model"
)

// Quantity says what an entry of W or H is.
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

// IntervalWords says what the fit's intervals are, to end a sentence with; "" if it has none.
func (f *Fit) IntervalWords() string {
	switch f.Result.Source {
	case inference.NoIntervals:
		return ""
	case inference.Laplace:
		return "central 90% intervals from the Laplace approximation"
	case inference.PerNodeLaplace:
		return "central 90% intervals from the per-node Laplace approximation"
	}
	return "central 90% intervals of the sampled posterior"
}

// AffinityNote says how to read a table of W.
func (f *Fit) AffinityNote() string {
	note := "Each cell is the value of a tie from an unmixed member of the row's community to one of the column's."
	if modes := f.Data.Modes; modes != nil {
		note += " Rows are the first mode (" + modes.Names[0] + "), and columns the second (" + modes.Names[1] + ")."
	}
	if f.Settings.Model.Activity {
		note += " Binary and count layers assume nodes of typical activity."
	}
	return note
}

// SideTitle names the memberships of a side.
func (f *Fit) SideTitle(side model.Side) string {
	switch {
	case len(f.Result.Sides) == 1:
		return "Membership"
	case side == model.Out:
		return "Outgoing membership"
	}
	return "Incoming membership"
}

// WhyK says where the fit's K came from, which K describes the network, and which predicts best.
func (f *Fit) WhyK() []string {
	var reasons []string
	k, selection := f.Result.K, f.Selection
	if f.Hierarchy != nil {
		reasons = append(reasons, f.Hierarchy.Reason)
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
