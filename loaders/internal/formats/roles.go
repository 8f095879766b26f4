package formats

import (
	"slices"
)

// NoColumn stands for a role that no column has.
const NoColumn = -1

// Roles says what the columns of a table of ties hold, and how to read its rows.
type Roles struct {
	Source, Target int
	Layer, Weight  int
	Time           int
	Direction      int // Gephi's Type
	TargetLayer    int // muxViz gives a layer for each end
	Scope          int // the nodes are numbered within its groups
	LayerGroup     int // the table makes it a part of the layer's name

	Wide        []int        // in place of Weight: a layer each, in ascending order
	Nominations []Nomination // in place of Target
	Attributes  []int        // beside nominations: they describe the source

	Undirected bool // the file declares it
	Events     bool // a row is an event, so rows add up whichever end comes first
	Ratings    bool // 0 is a value like any other, and a pair that is not listed is missing
	Panel      bool // Time holds the waves of a study, which are kept apart
	Prefixed   bool // sources and targets are two modes, whose ids get the ModePrefixes
}

// A Nomination is a column in which the source names a target, or leaves a place unused.
type Nomination struct {
	Column    int
	Layer     string // empty for the file's own
	Separator string // between several targets in one cell, if there are such
	Filler    string // stands in unused places, as "nobody" or 88 may
}

// NewRoles returns the roles of a table with nothing but two ends.
func NewRoles(source, target int) *Roles {
	return &Roles{
		Source: source, Target: target,
		Layer: NoColumn, Weight: NoColumn, Time: NoColumn, Direction: NoColumn, TargetLayer: NoColumn,
		Scope: NoColumn, LayerGroup: NoColumn,
	}
}

// Singles returns the columns of the roles that only one column can have.
func (r *Roles) Singles() []int {
	return []int{r.Source, r.Target, r.Layer, r.Weight, r.Time, r.Direction, r.TargetLayer, r.Scope, r.LayerGroup}
}

// Uses reports whether a column has a role.
func (r *Roles) Uses(column int) bool {
	_, wide := slices.BinarySearch(r.Wide, column)
	nominates := slices.ContainsFunc(r.Nominations, func(n Nomination) bool { return n.Column == column })
	return wide || nominates || slices.Contains(r.Singles(), column) || slices.Contains(r.Attributes, column)
}

// Prefix returns what the ids of the sources (0) or of the targets (1) start with.
func (r *Roles) Prefix(end int) string {
	if r.Prefixed {
		return ModePrefixes[end]
	}
	return ""
}
