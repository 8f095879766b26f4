package loaders

import (
	"cmp"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/network"
	"piham/model"
)

// A layerPlan is one layer with what the user chose for it; each choice may be empty.
type layerPlan struct {
	*network.Layer
	distribution model.Distribution
	absent       Absent
	control      bool

	directed   bool
	view       *network.View
	unasked    []bool
	unreported int // ties that were left out, since nobody was asked about them
	kind       *kind
	modelled   model.Distribution // once it has been added; empty if it is ignored
}

func layerCatalog(layers []*network.Layer) catalog {
	c := catalog{kind: "layer"}
	for _, layer := range layers {
		alias := layer.Alias
		if layer.Slice != nil {
			alias = layer.Slice.Of
		}
		c.names, c.aliases = append(c.names, layer.Name), append(c.aliases, alias)
	}
	return c
}

func planLayers(b *build, layers []*network.Layer, controls []bool, choices Choices) []*layerPlan {
	c := layerCatalog(layers)
	distributions := resolve(b, c, diag.Layers, choices.Layers, append(model.Distributions(), Ignore)...)
	directions := resolve(b, c, diag.Directions, choices.Directions, Directed, Undirected)
	absent := resolve(b, c, diag.Absent, choices.Absent, AbsentZero, AbsentMissing)
	plans := make([]*layerPlan, len(layers))
	for i, layer := range layers {
		p := &layerPlan{Layer: layer, distribution: distributions[i], absent: absent[i], control: controls[i]}
		if choices.Undirected {
			directions[i] = cmp.Or(directions[i], Undirected)
		}
		p.settleDirection(b, directions[i])
		if layer.Derived && (p.control || p.distribution != Ignore) {
			b.fail(b.coordinates.tooMany)
		}
		if p.control && p.distribution == Ignore {
			p.distribution = ""
		}
		plans[i] = p
	}
	return plans
}

func addLayers(b *build, plans []*layerPlan, asked *survey) {
	kinds := kindsOf(plans)
	for _, k := range kinds {
		asked.orient(b, k)
		for _, p := range k.plans {
			p.view = p.View(len(b.dataset.Nodes), p.directed)
			asked.apply(p, b.dataset)
		}
		k.judge(b)
	}
	for _, p := range plans {
		p.add(b)
	}
	for _, k := range kinds {
		k.remark(b)
	}
}

func (p *layerPlan) settleDirection(b *build, chosen Direction) {
	twoModes := b.dataset.Modes != nil
	if twoModes && chosen == Directed {
		b.fail(diag.Errorf("layer %s joins two kinds of node, so it has no direction; for one kind, give %s",
			diag.Quote(p.Name), diag.Modes.Is(diag.OneMode)))
	}
	p.directed = !twoModes && (chosen == Directed || chosen == "" && p.Directed())
}

// unlistedMissing reports whether the user or the file says that unlisted pairs are unobserved.
func (p *layerPlan) unlistedMissing() bool {
	lacksZero := p.distribution != "" && p.distribution != Ignore && !p.distribution.Admits(0)
	return p.absent == AbsentMissing || p.absent == "" && p.UnlistedMissing || lacksZero
}

func (p *layerPlan) empty() bool { return p.view.Profile.N+p.view.SelfPairs == 0 }

// add describes the layer and, unless it is ignored, adds it to the data set.
func (p *layerPlan) add(b *build) {
	v := p.view
	report := LayerReport{Directed: p.directed, Ties: v.Profile.N, SelfPairs: v.SelfPairs, Unobserved: v.Unobserved}
	report.Name, report.Guess = p.Name, p.kind.natural
	if p.Slice != nil {
		report.SliceOf = p.Slice.Of
	}
	if p.Optional && !p.control || p.empty() {
		report.Guess = Ignore
	}
	report.Distribution = cmp.Or(p.distribution, report.Guess)
	if err := p.refuse(report.Distribution); err != nil {
		b.fail(err)
		report.Distribution, p.absent = report.Guess, ""
	}
	report.Control = p.control && report.Modelled()
	report.Absent = cmp.Or(p.absent, AbsentZero)
	if p.absent == "" && p.UnlistedMissing || report.Distribution != Ignore && !report.Distribution.Admits(0) {
		report.Absent = AbsentMissing
	}
	report.describe(p, b.guessStrength)
	b.report.Layers = append(b.report.Layers, report)
	if !report.Modelled() {
		return
	}
	layer := model.Layer{
		Name: p.Name, Distribution: report.Distribution, Directed: p.directed, Control: p.control,
		UnlistedMissing: report.Absent == AbsentMissing, Derived: p.Derived, Slice: p.Slice,
	}
	if !layer.UnlistedMissing {
		layer.Unasked = p.unasked
	}
	if p.control {
		layer.Weight = controlWeight
	}
	v.Fill(&layer)
	b.dataset.Layers = append(b.dataset.Layers, layer)
	p.modelled, p.absent = report.Distribution, report.Absent
}

// refuse returns the reason why the layer cannot take a distribution, if there is one.
func (p *layerPlan) refuse(d model.Distribution) error {
	if d == Ignore {
		return nil
	}
	name := diag.Quote(p.Name)
	remedy := diag.Say("try %s", diag.For(diag.Layers, p.kind.name, p.kind.natural))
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

// describe sums up the layer's own values. The hint and the advice are those for its kind.
func (r *LayerReport) describe(plan *layerPlan, strength bool) {
	p, values := plan.view.Profile, plan.kind.values
	if r.Distribution == model.Bernoulli && p.N > 0 {
		p = guess.Profile{N: p.N, Min: 1, Max: 1, Sum: float64(p.N), Mean: 1, Whole: true}
	}
	r.Total = p.Sum
	r.Summary = phrase.Count(p.N, "tie")
	if p.N > 0 {
		r.Summary += ", " + p.Span()
	}
	switch {
	case plan.kind.symmetric:
		r.Hint = "may be undirected"
	case plan.kind.neverReciprocated:
		r.Hint = "undirected?"
	}
	r.describeValues(p)
	r.take(values.Advise(r.Distribution, strength))
	if r.Better == model.LogNormal && r.Absent == AbsentZero {
		r.Advice += " Unlisted pairs are then missing."
	}
}
