package columns

import (
	"cmp"
	"slices"

	"piham/loaders"
	"piham/model"
	"piham/ui/internal/advice"
	"piham/ui/internal/setup"
)

// A draft is what the files give under the present choices. Where the data rule
// these out there is no data set, and refusal says why.
type draft struct {
	setup.Checked
	parsed  *loaders.Data
	refusal error
	rows    []row
}

func newDraft(parsed *loaders.Data, source setup.Source) draft {
	d := draft{Checked: setup.Checked{Source: source}, parsed: parsed}
	d.Data, d.Report, d.refusal = parsed.Build(source.Options.Choices)
	d.Report = advice.Loading.Report(d.Report)
	if d.refusal != nil {
		d.Data, d.refusal = nil, advice.Loading.Error(d.refusal)
	}
	if d.Report == nil {
		return d
	}
	d.Otherwise = d.underOtherPreset()
	for n := range d.Report.Layers {
		layer := &d.Report.Layers[n]
		d.rows = append(d.rows, row{Column: &layer.Column, layer: layer})
	}
	f := d.Report.Features
	if f != nil {
		d.rows = append(d.rows, featuresRow(f, d.Report.Nodes))
	}
	for n := range d.Report.Attributes {
		attribute := &d.Report.Attributes[n]
		d.rows = append(d.rows, row{Column: &attribute.Column, attribute: attribute})
	}
	return d
}

// underOtherPreset returns the data as the other kind of preset guesses them; nil if no layer has weights.
func (d draft) underOtherPreset() *setup.Checked {
	weighted := func(l loaders.LayerReport) bool { return l.Modelled() && l.Distribution != model.Bernoulli }
	if d.refusal != nil || !slices.ContainsFunc(d.Report.Layers, weighted) {
		return nil
	}
	source := d.Source
	source.Options.GuessStrength = !source.Options.GuessStrength
	data, report, err := d.parsed.Build(source.Options.Choices)
	if err != nil {
		return nil
	}
	return &setup.Checked{Source: source, Data: data, Report: advice.Loading.Report(report)}
}

// under builds the same files under other choices. It is slow.
func (d draft) under(choices loaders.Choices) draft {
	source := d.Source
	choices.GuessStrength = source.Options.GuessStrength
	source.Options.Choices = choices
	return newDraft(d.parsed, source)
}

// choices returns a copy of the present choices, to be changed.
func (d draft) choices() loaders.Choices { return d.Source.Options.Clone() }

// A row is one column of the data: a layer, an attribute, or all features together.
type row struct {
	*loaders.Column
	layer     *loaders.LayerReport
	attribute *loaders.AttributeReport
	features  *loaders.FeatureReport
}

// featuresRow lists the features like an attribute, which is missing for the nodes that have none.
func featuresRow(f *loaders.FeatureReport, nodes int) row {
	column := loaders.Column{Name: "features", Distribution: loaders.AsFeatures, Summary: f.Summary, Weight: f.Weight}
	attribute := &loaders.AttributeReport{Column: column, Missing: nodes - f.Nodes}
	return row{Column: &attribute.Column, attribute: attribute, features: f}
}

// weighable reports whether the row is a part of the model, which a weight could scale.
func (r row) weighable() bool { return r.Modelled() && !r.Control || r.features != nil }

// kind returns the row's name or, for a slice of time, that of its layer.
func (r row) kind() string {
	if r.layer == nil {
		return r.Name
	}
	return cmp.Or(r.layer.SliceOf, r.Name)
}

// sharesSlicesWith reports whether both rows are slices of time of one kind of tie.
func (r row) sharesSlicesWith(other row) bool {
	return r.layer != nil && other.layer != nil && r.layer.SliceOf != "" && r.layer.SliceOf == other.layer.SliceOf
}

// asLabel stands among an attribute's distributions for showing it beside the ids.
const asLabel model.Distribution = "label"

// use returns the row's distribution, or what else is done with it.
func (r row) use() model.Distribution {
	if r.attribute != nil && r.attribute.Label && r.Distribution == loaders.Ignore {
		return asLabel
	}
	return r.Distribution
}

// uses lists what the arrows step through.
func (r row) uses() []model.Distribution {
	if r.layer == nil {
		uses := slices.DeleteFunc(model.Distributions(), func(d model.Distribution) bool { return !d.ForAttributes() })
		return append(uses, loaders.AsFeatures, loaders.Ignore, asLabel)
	}
	uses := slices.DeleteFunc(model.Distributions(), func(d model.Distribution) bool { return !d.ForLayers() })
	return append(uses, loaders.Ignore)
}

// purpose says what a use is for.
func purpose(use model.Distribution) string {
	switch use {
	case loaders.Ignore:
		return "a column that is left out of the model"
	case loaders.AsFeatures:
		return "words, tags or other things that a node has or lacks, fitted together as one sparse table"
	case asLabel:
		return "names that are shown beside the ids, and not modelled"
	}
	return use.About()
}
