package inference

import (
	"context"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"piham/inference/internal/effects"
	"piham/internal/marginal"
	"piham/model"
)

// A TermKind says what a [TieEffect] compares.
type TermKind string

// The kinds of term, as `piham effects` spells them.
const (
	SameCategory TermKind = "category"    // pairs that share an attribute's category, against those that do not
	Difference   TermKind = "number"      // pairs one standard deviation further apart on a number
	OtherLayer   TermKind = "layer"       // pairs that another layer ties, against those that it does not
	Returned     TermKind = "reciprocity" // pairs that are tied the other way round, against those that are not
)

// A TieEffect says how many times likelier a layer's ties are where a term holds.
type TieEffect struct {
	Layer int
	Term  string // an attribute, another layer, or "reciprocity"
	Kind  TermKind
	// Before allows for how many ties each node has, and Beyond for the main communities too.
	Before, Beyond Ratio
}

// A Ratio has a central 90% interval. Where the data cannot estimate it, all three are NaN and Reason says why.
type Ratio struct {
	Value, Low, High float64
	Reason           string
}

// Explain estimates, layer by layer, what goes with a tie: each attribute, ignored
// ones too, the returned tie, and the other layers. It serves every preset, and
// takes time in proportion to the ties. docs/explaining.md describes the regression.
func Explain(ctx context.Context, data *model.Dataset, result *Result, threads int) ([]TieEffect, error) {
	blocks := make([]int32, len(data.Nodes))
	for node, home := range Homes(data, result) {
		blocks[node] = int32(home.Community)
	}
	found, err := effects.Of(ctx, data, blocks, threads)
	if err != nil {
		return nil, err
	}
	kinds := map[effects.Kind]TermKind{
		effects.Category: SameCategory, effects.Number: Difference, effects.OtherLayer: OtherLayer, effects.Reciprocity: Returned,
	}
	all := make([]TieEffect, len(found))
	for i, e := range found {
		all[i] = TieEffect{e.Layer, e.Term, kinds[e.Kind], ratioOf(e.Before), ratioOf(e.Beyond)}
	}
	return all, nil
}

func ratioOf(e effects.Estimate) Ratio {
	margin := distuv.UnitNormal.Quantile(1-marginal.Tail) * e.Error
	return Ratio{math.Exp(e.Log), math.Exp(e.Log - margin), math.Exp(e.Log + margin), e.Reason}
}
