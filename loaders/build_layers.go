package loaders

import (
	"cmp"
	"slices"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/network"
	"piham/model"
)

// A layerPlan is one layer with what the user chose for it; each choice may be empty.
type layerPlan struct {
	*network.Layer
	distribution model.Distribution
	direction    Direction
	absent       Absent

	directed bool
	view     *network.View
	natural  model.Distribution // the one that suits its values
}

func addLayers(b *build, layers []*network.Layer, coordinates *proximity, choices Choices) {
	if coordinates != nil {
		layers = append(slices.Clone(layers), coordinates.layer)
	}
	c := catalog{kind: "layer"}
	for _, layer := range layers {
		alias := layer.Alias
		if layer.Slice != nil {
			alias = layer.Slice.Of
		}
		c.names, c.aliases = append(c.names, layer.Name), append(c.aliases, alias)
	}
	distributions := resolve(b, c, diag.Layers, choices.Layers, append(model.Distributions(), Ignore)...)
	directions := resolve(b, c, diag.Directions, choices.Directions, Directed, Undirected)
	absent := resolve(b, c, diag.Absent, choices.Absent, AbsentZero, AbsentMissing)
	plans := make([]layerPlan, len(layers))
	for i, layer := range layers {
		plans[i] = layerPlan{Layer: layer, distribution: distributions[i], direction: directions[i], absent: absent[i]}
		if choices.Undirected {
			plans[i].direction = cmp.Or(directions[i], Undirected)
		}
		if layer.Derived && distributions[i] != Ignore {
			b.fail(coordinates.tooMany)
		}
		plans[i].look(b)
	}
	agreeAcrossSlices(plans)
	for i := range plans {
		plans[i].add(b)
	}
}

// look settles the direction, and merges the rows under it.
func (p *layerPlan) look(b *build) {
	twoModes := b.dataset.Modes != nil
	if twoModes && p.direction == Directed {
		b.fail(diag.Errorf("layer %s joins two kinds of node, so it has no direction; for one kind, give %s",
			diag.Quote(p.Name), diag.Modes.Is(diag.OneMode)))
	}
	p.directed = !twoModes && (p.direction == Directed || p.direction == "" && p.Directed())
	p.view = p.View(len(b.dataset.Nodes), p.directed)
	p.natural = p.Natural(p.view)
}

// agreeAcrossSlices gives the slices of one layer the distribution that suits them all, so that they can be compared.
func agreeAcrossSlices(plans []layerPlan) {
	widening := []model.Distribution{model.Bernoulli, model.Poisson, model.Gaussian}
	widest := map[string]int{}
	for _, p := range plans {
		if p.Slice != nil {
			widest[p.Slice.Of] = max(widest[p.Slice.Of], slices.Index(widening, p.natural))
		}
	}
	for i, p := range plans {
		if p.Slice != nil {
			plans[i].natural = widening[widest[p.Slice.Of]]
		}
	}
}

// add describes the layer and, unless it is ignored, adds it to the data set.
func (p *layerPlan) add(b *build) {
	v := p.view
	report := LayerReport{Directed: p.directed, Ties: v.Profile.N, SelfPairs: v.SelfPairs, Unobserved: v.Unobserved}
	report.Name, report.Guess = p.Name, p.natural
	if p.Slice != nil {
		report.SliceOf = p.Slice.Of
	}
	empty := v.Profile.N+v.SelfPairs == 0
	if p.Optional || empty {
		report.Guess = Ignore
	}
	report.Distribution = cmp.Or(p.distribution, report.Guess)
	if err := p.refuse(report.Distribution); err != nil {
		b.fail(err)
		report.Distribution, p.absent = report.Guess, ""
	}
	report.Absent = cmp.Or(p.absent, AbsentZero)
	if p.absent == "" && p.UnlistedMissing || report.Distribution != Ignore && !report.Distribution.Admits(0) {
		report.Absent = AbsentMissing
	}
	report.describe(v)
	b.report.Layers = append(b.report.Layers, report)

	switch {
	case report.Distribution != Ignore:
		layer := model.Layer{
			Name: p.Name, Distribution: report.Distribution, Directed: p.directed,
			UnlistedMissing: report.Absent == AbsentMissing, Derived: p.Derived, Slice: p.Slice,
		}
		v.Fill(&layer)
		b.dataset.Layers = append(b.dataset.Layers, layer)
		p.remark(b, &report)
	case p.distribution == Ignore:
	case empty:
		b.remarks.add(ignoredEmptyLayer, p.Name, 0)
	default:
		b.notes.Add("The ties also have the numbers %s; %s makes them a layer.",
			diag.Quote(p.Name), diag.For(diag.Layers, p.Name, p.natural))
	}
}

// refuse returns the reason why the layer cannot take a distribution, if there is one.
func (p *layerPlan) refuse(d model.Distribution) error {
	if d == Ignore {
		return nil
	}
	name := diag.Quote(p.Name)
	remedy := diag.Say("try %s", diag.For(diag.Layers, p.Name, p.natural))
	if !d.ForLayers() {
		return diag.Errorf("layer %s cannot be %s, which is for attributes; %s", name, d.Title(), remedy)
	}
	if bad := p.RuledOut(d); bad != nil {
		if d == model.Bernoulli {
			remedy = diag.Say("%s, or %s to count every tie as 1", remedy, diag.Weight.Is(diag.None))
		}
		return bad.At.Errorf("weight %s in layer %s is not %s; %s", diag.Exact(bad.Value), name, d.Domain(), remedy)
	}
	switch {
	case p.absent == AbsentZero && !d.Admits(0):
		return diag.Errorf("a %s value cannot be 0, so the unlisted pairs of layer %s must be missing; try %s",
			d.Title(), name, diag.For(diag.Absent, p.Name, AbsentMissing))
	case (p.absent == AbsentMissing || !d.Admits(0)) && p.view.Unobserved == len(p.view.Values):
		return diag.In(p.File).Errorf("layer %s would have no observed pair; try %s",
			name, diag.For(diag.Layers, p.Name, Ignore))
	}
	return nil
}

func (r *LayerReport) describe(v *network.View) {
	p := v.Profile
	if r.Distribution == model.Bernoulli && p.N > 0 {
		p = guess.Profile{N: p.N, Min: 1, Max: 1, Sum: float64(p.N), Mean: 1, Whole: true}
	}
	r.Total = p.Sum
	r.Summary = diag.Count(p.N, "tie")
	if p.N > 0 {
		r.Summary += ", " + p.Span()
	}
	switch {
	case v.Symmetric:
		r.Hint = "may be undirected"
	case v.NeverReciprocated:
		r.Hint = "undirected?"
	}
	const dispersion = 3 // rates differ between pairs, so a layer's counts may spread more than an attribute's
	r.describeValues(p, dispersion)
	if r.Better == model.LogNormal && v.Zeros > 0 {
		p.Min = 0 // listed zeros rule it out
		r.advise(p, dispersion)
	}
	if r.Better == model.LogNormal && r.Absent == AbsentZero {
		r.Advice += " Unlisted pairs are then missing."
	}
}

// remark says what merging did to a layer that is modelled, and what it suggests.
func (p *layerPlan) remark(b *build, report *LayerReport) {
	v, nodes := p.view, b.dataset.Nodes
	binary := report.Distribution == model.Bernoulli
	remarkIf := func(holds bool, r *remark, units int) {
		if holds {
			b.remarks.add(r, p.Name, units)
		}
	}
	if first, second := v.Conflict[0], v.Conflict[1]; v.Conflicts > 0 {
		b.notes.Warn("Layer %s is undirected, but lists %s both ways with two values; each keeps the larger. "+
			"%s to %s is %s (%s), and %s the other way (%s).",
			diag.Quote(p.Name), diag.Count(v.Conflicts, "pair"), diag.Quote(nodes[first.From]),
			diag.Quote(nodes[first.To]),
			diag.Exact(first.Value), first.At, diag.Exact(second.Value), second.At)
	}
	remarkIf(v.Repeated > 0 && binary, repeatsKept, v.Repeated)
	remarkIf(v.Repeated > 0 && !binary, repeatsAdded, v.Repeated)
	remarkIf(v.BothWays > 0, listedBothWays, v.BothWays)
	remarkIf(p.directed && p.Edges.Len() > 0, mirrored, 0)
	remarkIf(v.Symmetric, symmetric, 0)
	remarkIf(v.NeverReciprocated, neverReciprocated, 0)
	remarkIf(v.SelfPairs > 0, selfPairs, v.SelfPairs)
	remarkIf(v.Unobserved > 0, unobservedPairs, v.Unobserved)
	remarkIf(report.Absent == AbsentMissing && binary && v.Zeros == 0, onlyOnes, 0)

	pairs := len(nodes) * (len(nodes) - 1)
	if modes := b.report.Modes; modes != nil {
		pairs = modes[0] * modes[1]
	} else if !p.directed {
		pairs /= 2
	}
	manyZeros := v.Zeros > 0 && v.Zeros >= v.Profile.N/2 && !p.Wide
	remarkIf(report.Absent == AbsentZero && manyZeros && 2*len(v.Values) < pairs, listedZeros, 0)
}
