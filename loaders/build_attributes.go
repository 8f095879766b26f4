package loaders

import (
	"cmp"
	"fmt"
	"slices"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/limit"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
	"piham/model"
)

// An attributePlan is one attribute with what the user chose for it.
type attributePlan struct {
	*guess.Attribute
	chosen  model.Distribution // may be empty
	label   bool               // it is shown beside the ids
	placing bool               // it is a coordinate
	asking  bool               // it says who was asked
	control bool
}

func attributeCatalog(attributes []*guess.Attribute) catalog {
	c := catalog{kind: "attribute"}
	for _, a := range attributes {
		c.names = append(c.names, a.Name)
	}
	return c
}

// addAttributes returns those that are to be features instead.
func addAttributes(
	b *build, attributes []*guess.Attribute, controls []bool, asked *survey, choices Choices,
) []*guess.Attribute {
	c := attributeCatalog(attributes)
	chosen := resolve(b, c, diag.Attributes, choices.Attributes, append(model.Distributions(), Ignore, AsFeatures)...)
	label := -1
	switch choices.Label {
	case NoLabel:
	case "":
		label = guess.Label(attributes, func(i int) bool { return chosen[i] != "" || controls[i] })
	default:
		columns, err := c.find(choices.Label)
		b.fail(err)
		label = append(columns, label)[0]
	}
	var asFeatures []*guess.Attribute
	binary := 0
	for i, a := range attributes {
		p := attributePlan{Attribute: a, chosen: chosen[i], label: i == label, control: controls[i]}
		p.placing = b.coordinates != nil && (a == b.coordinates.x || a == b.coordinates.y)
		p.asking = asked != nil && a == asked.column
		if p.control && p.chosen == Ignore {
			p.chosen = ""
		}
		if isBinary(a) {
			binary++
			if choices.BinaryFeatures && p.chosen == "" && !p.setAside() && !p.control {
				p.chosen = AsFeatures
			}
		}
		if p.add(b) == AsFeatures {
			asFeatures = append(asFeatures, a)
		}
	}
	offerBinaryFeatures(b, binary, choices.BinaryFeatures)
	return asFeatures
}

// reasons holds what the report says for each reason of a guess.
var reasons = map[guess.Reason]struct {
	remark *remark
	hint   string
}{
	guess.Constant:       {ignoredConstant, "constant"},
	guess.NumbersAndText: {nil, "numbers and text"},
	guess.ForDrawing:     {ignoredDrawing, "for drawing"},
	guess.FreeText:       {ignoredText, "free text"},
	guess.Lists:          {nil, "lists: features?"},
	guess.AnID:           {ignoredID, "an id?"},
	guess.ReadAsDates:    {readAsDates, "dates"},
	guess.CodesOrCounts:  {codesOrCounts, "codes or counts?"},
	guess.MaybeCodes:     {maybeCodes, "codes?"},
}

// setAside reports whether the attribute has another use, so that it is ignored unless chosen.
func (p attributePlan) setAside() bool { return p.label || p.placing || p.asking }

// add describes the attribute, adds it to the data set if it is modelled, and
// returns its distribution.
func (p attributePlan) add(b *build) model.Distribution {
	report := AttributeReport{
		Missing: len(p.Codes) - p.Present, Distinct: len(p.Levels),
		Numeric: p.Kind == guess.Numbers && p.Present > 0, Label: p.label, Lists: p.Separator != "",
	}
	suited, why := guess.Distribution(p.Attribute)
	report.Name, report.Guess = p.Name, cmp.Or(suited, Ignore)
	switch {
	case p.control:
		report.Guess, report.Control = asControl(p.Attribute, suited, why), true
		b.fail(p.refuseControl(cmp.Or(p.chosen, report.Guess)))
	case p.asking:
		report.Guess, report.Hint = Ignore, "respondents"
	case p.placing:
		report.Guess, report.Hint = Ignore, "coordinate"
	case p.label:
		report.Guess, report.Hint = Ignore, "label"
	}
	if p.label && !slices.Equal(p.Cells(), b.dataset.Nodes) {
		b.dataset.Labels = p.Cells()
	}
	report.Distribution = cmp.Or(p.chosen, report.Guess)
	if err := p.refuse(report.Distribution, report.Guess); err != nil {
		b.fail(err)
		report.Distribution = report.Guess
	}
	report.describe(p.Attribute)
	if p.control {
		p.noteControl(b, report.Distribution)
	} else if p.chosen == "" {
		p.explain(b, why, &report)
	}
	b.report.Attributes = append(b.report.Attributes, report)

	switch d := report.Distribution; {
	case d == AsFeatures:
	case d != Ignore:
		b.dataset.Attributes = append(b.dataset.Attributes, p.column(d))
		p.remark(b, report.Categories)
	case !p.placing:
		if kept := asIgnored(p.Attribute, suited, why); kept != "" {
			b.dataset.Ignored = append(b.dataset.Ignored, p.column(kept))
		}
	}
	return report.Distribution
}

func (p attributePlan) column(d model.Distribution) model.Attribute {
	column := model.Attribute{Name: p.Name, Distribution: d, Values: p.Values(d)}
	if d == model.Categorical {
		column.Categories = p.Levels
	}
	if p.control {
		column.Control, column.Weight = true, controlWeight
	}
	return column
}

// explain says why the attribute was guessed to be what it is.
func (p attributePlan) explain(b *build, why guess.Reason, report *AttributeReport) {
	if p.label && b.dataset.Labels != nil && !p.placing {
		b.remarks.add(shownAsLabel, p.Name, 0)
	}
	if p.setAside() {
		return
	}
	reason := reasons[why]
	report.Hint = cmp.Or(report.Hint, reason.hint)
	name := diag.Quote(p.Name)
	switch {
	case report.Lists:
		report.Hint = reasons[guess.Lists].hint
		b.notes.Add("The cells of %s are lists; %s makes a feature of each item.",
			name, diag.For(diag.Attributes, p.Name, AsFeatures))
	case why == guess.NumbersAndText:
		b.notes.Warn("%s: %s is not a number, unlike the rest of %s, so that attribute is ignored; "+
			"correct it or leave it blank, or give %s.",
			p.Stray.At, diag.Quote(p.Stray.Text), name, diag.For(diag.Attributes, p.Name, model.Categorical))
	case reason.remark != nil:
		b.remarks.add(reason.remark, p.Name, 0)
	}
}

// remark says what reading did to the cells of an attribute that is modelled.
func (p attributePlan) remark(b *build, categories []string) {
	if p.SpelledBlank > 0 {
		b.remarks.add(spelledBlank, p.Name, p.SpelledBlank)
	}
	if code := guess.SuspectCode(p.Attribute); code != "" {
		b.notes.Add("%s in %s was read as a number; if it stands for no answer, give %s.",
			code, diag.Quote(p.Name), diag.Missing.Is(p.Name+"="+code))
	}
	if p.CaseMerged {
		b.remarks.add(caseMerged, p.Name, 0)
	}
	if p.Kind == guess.Words {
		short := func(level string) bool { return len(level) <= 2 } // Aa and AA may well differ
		levels := names.SetOf(slices.DeleteFunc(slices.Clone(categories), short))
		names.NoteLookalikes(&b.notes, "categories of "+diag.Quote(p.Name), levels)
	}
}

// refuse returns the reason why the attribute cannot take a distribution, if there is one.
func (p attributePlan) refuse(d, guessed model.Distribution) error {
	name, remedy := diag.Quote(p.Name), diag.For(diag.Attributes, p.Name, guessed)
	if d == guessed { // as for a control with a word among its numbers
		remedy = diag.For(diag.Attributes, p.Name, model.Categorical)
	}
	switch {
	case d == Ignore:
		return nil
	case d != AsFeatures && !d.ForAttributes():
		return diag.Errorf("attribute %s cannot be %s, which is for layers; try %s", name, d.Title(), remedy)
	case p.Present == 0:
		return diag.Errorf("attribute %s is blank for every node; try %s", name, remedy)
	case d == model.Categorical && len(p.Levels) > limit.Categories && !p.control:
		return diag.Errorf("attribute %s has %s, past the limit of %s categories; try %s",
			name, phrase.Count(len(p.Levels), "different value"), phrase.Thousands(limit.Categories), remedy)
	case d == model.Categorical, d == AsFeatures && p.Kind == guess.Words:
		return nil
	case d == AsFeatures:
		d = model.Poisson // a number says how often the node has the feature
	}
	bad, domain := p.FirstOutside(d.Admits), d.Domain()
	if bad == nil {
		return nil
	}
	if p.Kind == guess.Words && !text.IsNumber(bad.Text) {
		domain = "a number"
	}
	return bad.At.Errorf("%s in attribute %s is not %s; try %s", diag.Quote(bad.Text), name, domain, remedy)
}

func (r *AttributeReport) describe(a *guess.Attribute) {
	categorical := r.Distribution == model.Categorical
	if categorical {
		r.Categories = a.Levels
	}
	switch distinct := len(a.Levels); {
	case distinct == 0:
		r.Summary = "blank"
	case a.Kind == guess.Words || a.Kind == guess.Truths || distinct <= 2 || categorical && distinct <= guess.MostCodes:
		r.Summary = listLevels(a.Levels)
	default:
		r.Summary = a.Profile.Span()
	}
	if a.Kind != guess.Words {
		const dispersion = 2
		r.describeValues(a.Profile)
		r.take(a.Profile.Advise(r.Distribution, dispersion))
	}
}

// listLevels names as many values as fit in a few words: "Boston, Hartford +1".
func listLevels(levels []string) string {
	list, shown := diag.Shorten(levels[0], 18), 1
	for ; shown < len(levels) && len(list)+len(levels[shown]) <= 20; shown++ {
		list += ", " + levels[shown]
	}
	if shown < len(levels) {
		list += fmt.Sprintf(" +%d", len(levels)-shown)
	}
	return list
}

// asIgnored returns the distribution under which an attribute that is left out of the
// fit is kept for comparing and exporting. It is "" for names, ids and free text.
func asIgnored(a *guess.Attribute, suited model.Distribution, why guess.Reason) model.Distribution {
	// Households are many, and some have one member; names and ids hardly repeat at all.
	repeats := 4*len(a.Levels) <= 3*a.Present
	number := suited == model.Gaussian || suited == model.Poisson || suited == model.LogNormal ||
		suited == model.NegativeBinomial
	switch {
	case why == guess.Constant || a.Drawing:
		return ""
	case number && why != guess.MaybeCodes && asControl(a, suited, why) == suited:
		return suited
	case guess.IsGrouping(a), repeats && why != guess.NumbersAndText && why != guess.Lists:
		return model.Categorical
	}
	return suited
}
