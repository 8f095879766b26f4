package fitted

import (
	"context"
	"image/color"
	"strconv"

	"piham/inference"
	"piham/internal/report/describe"
	"piham/internal/report/figure"
	"piham/internal/report/layout"
	"piham/model"
)

// A Fit is all that can be shown of one K. Data and Result are needed; the rest may be missing.
type Fit struct {
	Data     *model.Dataset
	Result   *inference.Result
	Settings inference.Settings

	// Names holds the user's names for the communities; "" where there is none.
	Names []string
	// Colours holds each community's place in the palette; nil means its own number.
	Colours []int
	// Layout returns the saved positions of the nodes; without it they are computed.
	Layout func(context.Context) (*layout.Positions, error)

	// Hierarchy is what the search for K found.
	Hierarchy *inference.Hierarchy
	// Selection is the comparison of K by held-out values.
	Selection inference.Selection
	// Checks is the posterior-predictive test.
	Checks []inference.Check

	// Command returns the shell line that repeats the fit. It may read the disk.
	Command func() (string, error)

	Title string   // names the data
	Notes []string // what was guessed, merged and dropped in reading the data
}

// GivenName returns what the user calls a community, or "".
func (f *Fit) GivenName(community int) string {
	if community < len(f.Names) {
		return f.Names[community]
	}
	return ""
}

// Name returns "Partners", or "Community 2" for a community without a name.
func (f *Fit) Name(community int) string {
	if name := f.GivenName(community); name != "" {
		return name
	}
	return "Community " + strconv.Itoa(community+1)
}

// NumberedName returns "2 Partners", or "Community 2" for a community without a name.
func (f *Fit) NumberedName(community int) string {
	if name := f.GivenName(community); name != "" {
		return strconv.Itoa(community+1) + " " + name
	}
	return f.Name(community)
}

// Colour returns a community's colour, or grey for [describe.NoCommunity].
func (f *Fit) Colour(community int) color.RGBA {
	if community == describe.NoCommunity {
		return RestColour
	}
	if community < len(f.Colours) {
		return figure.Colour(f.Colours[community])
	}
	return figure.Colour(community)
}

// Positions returns the network's layout.
func (f *Fit) Positions(ctx context.Context, threads int) (*layout.Positions, error) {
	if f.Layout != nil {
		return f.Layout(ctx)
	}
	return layout.Of(ctx, f.Data, f.Result, threads)
}

// NodeName returns a node's label, or else its id.
func (f *Fit) NodeName(node int) string { return describe.NodeName(f.Data, node) }
