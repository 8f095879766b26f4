package loaders

import (
	"regexp"
	"slices"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/text"
	"piham/model"
)

// controlWeight is 0, so that a control forms no communities.
var controlWeight = model.Weight{Given: true}

// findControls marks the controls among the layers and among the attributes. A name that both have means the layer.
func findControls(b *build, layers, attributes catalog, controls []string) (ofLayers, ofAttributes []bool) {
	var others []string
	for _, name := range controls {
		if _, err := layers.find(name); err == nil {
			continue
		}
		others = append(others, name)
		if _, err := attributes.find(name); err != nil {
			known := slices.Concat(layers.kinds(), attributes.names)
			b.fail(diag.Errorf("there is no layer or attribute %s to control for; there are %s",
				diag.Quote(name), diag.Some(known, 20)))
		}
	}
	return layers.marks(controls), attributes.marks(others)
}

// unitWords name whole numbers that stand for groups, however many there are.
var unitWords = regexp.MustCompile(`household|family|village|school|office|team|firm|district|region|code$`)

// asControl returns the distribution of a control for which none was chosen. Unlike an attribute
// that is fitted, it may have any number of categories.
func asControl(a *guess.Attribute, suited model.Distribution, why guess.Reason) model.Distribution {
	switch {
	case why == guess.NumbersAndText:
		return model.Gaussian // so that the refusal shows the cell
	case a.Kind == guess.Words, why == guess.AnID:
		return model.Categorical
	case a.Kind == guess.Numbers && a.Profile.Whole && unitWords.MatchString(text.Key(a.Name)) &&
		!amountWords.MatchString(text.Key(a.Name)):
		return model.Categorical
	case suited == "":
		return model.Gaussian
	}
	return suited
}

// amountWords make an amount of such a name, as in household_size.
var amountWords = regexp.MustCompile(`size|income|years|age$|count|members`)

// refuseControl returns the reason why the attribute can explain no ties, if there is one.
func (p attributePlan) refuseControl(d model.Distribution) error {
	name := diag.Quote(p.Name)
	switch {
	case p.Present == 0:
		return diag.Errorf("the control %s is blank for every node, so it explains no ties; name another", name)
	case len(p.Levels) == 1:
		return diag.Errorf("the control %s is constant, %s wherever it is given, so it explains no ties; name another",
			name, diag.Quote(p.Levels[0]))
	case d == AsFeatures:
		return diag.Errorf("%s cannot be both features and a control; choose one", name)
	case d == model.Categorical && len(p.Levels) == p.Present:
		return diag.Errorf("no two nodes share a value of the control %s, so it explains no ties; name another", name)
	}
	return nil
}

// noteControl says how a control's values are compared, and how to change that.
func (p attributePlan) noteControl(b *build, d model.Distribution) {
	name := diag.Quote(p.Name)
	switch {
	case p.Kind != guess.Numbers || len(p.Levels) <= 2 || p.chosen != "":
	case d == model.Categorical:
		b.notes.Add("The control %s is read as groups, which two nodes share or not; %s reads it as an amount.",
			name, diag.For(diag.Attributes, p.Name, model.Gaussian))
	case p.Profile.Whole:
		b.notes.Add("The control %s is read as an amount, on which two nodes are close or not; %s reads it as groups.",
			name, diag.For(diag.Attributes, p.Name, model.Categorical))
	}
}

// refuseControl returns the reason why a kind of tie can explain no others, if there is one.
func (k *kind) refuseControl() error {
	switch v := k.values; {
	case v.Profile.N == 0:
		return diag.Errorf("the control %s has no ties, so it explains none; name another", diag.Quote(k.name))
	case v.Profile.Min == v.Profile.Max && float64(v.Profile.N) >= v.Pairs:
		return diag.Errorf("the control %s is constant over all pairs, so it explains no ties; name another",
			diag.Quote(k.name))
	}
	return nil
}

// requireExplained refuses controls that have no layer to explain.
func requireExplained(b *build, controls []string) {
	if len(controls) > 0 && !slices.ContainsFunc(b.dataset.Layers, func(l model.Layer) bool { return !l.Control }) {
		b.fail(diag.Errorf("a control explains the ties of the other layers, and there is none; leave out %s",
			diag.Controls.Is(controls[0])))
	}
}
