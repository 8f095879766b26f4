package loaders

import (
	"slices"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/ties"
	"piham/model"
)

// A kind of tie is a layer, or all the slices of time that one was cut into.
// Its slices share one guess, so that they can be compared, and each note is given once.
type kind struct {
	name  string
	plans []*layerPlan

	values                       guess.Weights
	natural                      model.Distribution // the one that suits them
	symmetric, neverReciprocated bool
}

func kindsOf(plans []*layerPlan) (kinds []*kind) {
	sliced := map[string]*kind{}
	for _, p := range plans {
		if p.Slice != nil {
			p.kind = sliced[p.Slice.Of]
		}
		if p.kind == nil {
			p.kind = &kind{name: p.Kind()}
			kinds = append(kinds, p.kind)
		}
		if p.Slice != nil {
			sliced[p.Slice.Of] = p.kind
		}
		p.kind.plans = append(p.kind.plans, p)
	}
	return kinds
}

// judge finds the distribution that suits all the slices, and whether their ties seem to have a direction.
func (k *kind) judge(b *build) {
	widening := []model.Distribution{model.Bernoulli, model.Poisson, model.Gaussian}
	widest, whole, negative := 0, true, false
	var returned ties.Reciprocity
	k.values = guess.Weights{Profile: k.profile(), Complete: true}
	for _, p := range k.plans {
		widest = max(widest, slices.Index(widening, p.Natural(p.view)))
		negative = negative || p.RuledOut(model.Strength) != nil
		whole = whole && p.view.Profile.Whole
		returned.Same += p.view.Reciprocity.Same
		returned.Different += p.view.Reciprocity.Different
		returned.None += p.view.Reciprocity.None
		pairs := p.observedPairs(b.dataset)
		k.values.Pairs += pairs
		k.values.Complete = k.values.Complete && p.complete(b.dataset, pairs)
	}
	const many = 50 // ties, of which some would be returned in most directed networks
	k.symmetric = returned.Same > 0 && returned.Different+returned.None == 0
	k.neverReciprocated = returned.Same+returned.Different == 0 && returned.None >= many && whole
	k.natural = widening[widest]
	first := k.plans[0]
	if first.control {
		b.fail(k.refuseControl())
	} else if b.guessStrength && !first.Derived && !negative {
		k.natural = k.values.Robust(k.natural)
	}
}

func (k *kind) profile() guess.Profile {
	if len(k.plans) == 1 {
		return k.plans[0].view.Profile
	}
	return guess.NewProfile(func(yield func([]float64) bool) {
		for _, p := range k.plans {
			for run := range p.view.TieValues {
				if !yield(run) {
					return
				}
			}
		}
	})
}

// observedPairs counts the layer's pairs of two different nodes whose value is known.
func (p *layerPlan) observedPairs(data *model.Dataset) float64 {
	if p.unlistedMissing() {
		return float64(p.view.Profile.N + p.view.Zeros)
	}
	return p.pairsAmong(data, func(int) bool { return true }) - float64(p.view.Unobserved)
}

// pairsAmong counts the pairs of some nodes that anybody was asked about.
func (p *layerPlan) pairsAmong(data *model.Dataset, counts func(node int) bool) float64 {
	var all, unasked [2]float64 // by mode
	for node := range data.Nodes {
		if !counts(node) {
			continue
		}
		all[data.Modes.Of(node)]++
		if p.unasked != nil && p.unasked[node] {
			unasked[data.Modes.Of(node)]++
		}
	}
	switch {
	case data.Modes != nil:
		return all[0]*all[1] - unasked[0]*unasked[1]
	case p.directed:
		return (all[0] - unasked[0]) * (all[0] - 1)
	}
	return (all[0]*(all[0]-1) - unasked[0]*(unasked[0]-1)) / 2
}

// complete reports whether the layer can do without zeros: it lists none, and ties most
// of its observed pairs and all of those among the nodes that it has.
func (p *layerPlan) complete(data *model.Dataset, observed float64) bool {
	v := p.view
	switch {
	case p.absent == AbsentZero || 2*float64(v.Profile.N) <= observed || v.Zeros > v.SelfZeros:
		return false
	case p.unlistedMissing():
		return true
	}
	listed := make([]bool, len(data.Nodes))
	for e, from := range v.From {
		listed[from], listed[v.To[e]] = true, true
	}
	return float64(v.Profile.N+v.Unobserved) >= p.pairsAmong(data, func(node int) bool { return listed[node] })
}

// remark says what became of the kind, what merging did to it, and what it suggests.
func (k *kind) remark(b *build) {
	var modelled []*layerPlan
	offered := false
	for _, p := range k.plans {
		switch {
		case p.modelled != "":
			modelled = append(modelled, p)
		case p.distribution == Ignore:
		case p.empty():
			b.remarks.add(ignoredEmptyLayer, p.Name, 0)
		default:
			offered = true
		}
	}
	if offered {
		b.notes.Add("The ties also have the numbers %s; %s makes them a layer.",
			diag.Quote(k.name), diag.For(diag.Layers, k.name, k.natural))
	}
	if modelled == nil {
		return
	}
	k.warnOfConflicts(b, modelled)
	for _, p := range modelled {
		p.remark(b)
	}
}

func (k *kind) warnOfConflicts(b *build, modelled []*layerPlan) {
	var example [2]ties.Tie
	conflicts := 0
	for _, p := range modelled {
		if conflicts == 0 {
			example = p.view.Conflict
		}
		conflicts += p.view.Conflicts
	}
	if first, second, nodes := example[0], example[1], b.dataset.Nodes; conflicts > 0 {
		b.notes.Warn("Layer %s is undirected, but lists %s both ways with two values; each keeps the larger. "+
			"%s to %s is %s (%s), and %s the other way (%s).",
			diag.Quote(k.name), phrase.Count(conflicts, "pair"), diag.Quote(nodes[first.From]),
			diag.Quote(nodes[first.To]),
			diag.Exact(first.Value), first.At, diag.Exact(second.Value), second.At)
	}
}

// remark adds a modelled layer to the remarks on its kind.
func (p *layerPlan) remark(b *build) {
	v, k := p.view, p.kind
	binary, guessed := p.modelled == model.Bernoulli, p.distribution == ""
	remarkIf := func(holds bool, r *remark, units int) {
		if holds {
			b.remarks.add(r, k.name, units)
		}
	}
	remarkIf(v.Repeated > 0 && binary, repeatsKept, v.Repeated)
	remarkIf(v.Repeated > 0 && !binary, repeatsAdded, v.Repeated)
	remarkIf(v.BothWays > 0, listedBothWays, v.BothWays)
	remarkIf(p.directed && p.Edges.Len() > 0, mirrored, 0)
	remarkIf(k.symmetric, symmetric, 0)
	remarkIf(k.neverReciprocated, neverReciprocated, 0)
	remarkIf(v.SelfPairs > 0, selfPairs, v.SelfPairs)
	remarkIf(v.Unobserved > 0, unobservedPairs, v.Unobserved)
	remarkIf(p.unreported > 0, unreportedTies, p.unreported)
	remarkIf(p.absent == AbsentMissing && binary && v.Zeros == 0, onlyOnes, 0)
	remarkIf(guessed && p.modelled == model.Strength, readAsStrengths, 0)
	remarkIf(guessed && p.modelled == model.LogNormal, readAsLogNormal, 0)
	if manyZeros := v.Zeros > 0 && v.Zeros >= v.Profile.N/2 && !p.Wide; manyZeros && p.absent == AbsentZero {
		remarkIf(2*float64(len(v.Values)) < p.pairsAmong(b.dataset, func(int) bool { return true }), listedZeros, 0)
	}
}
