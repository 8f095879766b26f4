package loaders

import (
	"math"
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/names"
	"piham/loaders/internal/network"
	"piham/loaders/internal/text"
	"piham/loaders/internal/ties"
	"piham/model"
)

// addAttributes gives the grown data their attributes, and returns the columns read that are none of them.
func (g *growth) addAttributes() (unused []*guess.Attribute, err error) {
	columns := attributeCatalog(g.net.Attributes).names
	unused = slices.Clone(g.net.Attributes)
	var lacking []string
	for _, attribute := range g.fitted.Attributes {
		attribute.Values = spread(g, attribute.Values, math.NaN())
		g.grown.Attributes = append(g.grown.Attributes, attribute)
		at, found := names.Index(columns, attribute.Name)
		if !found {
			lacking = append(lacking, attribute.Name)
			continue
		}
		values, err := g.valuesAs(g.net.Attributes[at], &attribute)
		if err != nil {
			return nil, err
		}
		for node, value := range values {
			if place := g.ofRead[node]; g.isNew[place] {
				attribute.Values[place] = value
			}
		}
		unused[at], g.described = nil, true
	}
	if lacking != nil {
		g.notes.Add("The new nodes have no %s, which the run has as attributes.", diag.Some(lacking, examples))
	}
	return slices.DeleteFunc(unused, func(a *guess.Attribute) bool { return a == nil }), nil
}

// valuesAs returns a column's values as a fitted attribute has them. A category that it lacks is blank.
func (g *growth) valuesAs(read *guess.Attribute, fitted *model.Attribute) ([]float64, error) {
	d := fitted.Distribution
	if d != model.Categorical {
		if bad := read.FirstOutside(d.Admits); bad != nil {
			return nil, bad.At.Errorf("%s is not %s, as the run's attribute %s is; correct it or leave it blank",
				diag.Quote(bad.Text), d.Domain(), diag.Quote(fitted.Name))
		}
		return read.Values(d), nil
	}
	categoryOf := make([]float64, len(read.Levels))
	var unknown []string
	for level, name := range read.Levels {
		at, found := names.Index(fitted.Categories, name)
		if number, isNumber := text.Number(name); !found && isNumber {
			at = slices.IndexFunc(fitted.Categories, func(category string) bool {
				other, isNumber := text.Number(category)
				return isNumber && other == number
			})
		}
		if categoryOf[level] = float64(at); at < 0 {
			categoryOf[level], unknown = math.NaN(), append(unknown, name)
		}
	}
	if unknown != nil {
		g.notes.Warn("Read as blank, since the run's %s has no such category: %s.",
			diag.Quote(fitted.Name), diag.Some(unknown, examples))
	}
	values := read.Values(d)
	for node, level := range values {
		if !math.IsNaN(level) {
			values[node] = categoryOf[int(level)]
		}
	}
	return values, nil
}

// addFeatures gives the new nodes those of the fitted features that a file of them, which may be nil, or the columns name.
func (g *growth) addFeatures(file *model.Features, columns []*guess.Attribute) error {
	if g.fitted.Features == nil {
		if file != nil {
			g.notes.Warn("The features were left out, since the run has none.")
		}
		return nil
	}
	grown := *g.fitted.Features
	var fromColumns network.Features
	for _, a := range columns {
		qualified := slices.ContainsFunc(grown.Names, func(name string) bool { return strings.HasPrefix(name, a.Name+"=") })
		if qualified || a.Separator != "" || slices.Contains(grown.Names, a.Name) {
			if err := addAsFeatures(&fromColumns, a, qualified); err != nil {
				return err
			}
		}
	}
	known := names.SetOf(grown.Names)
	var entries ties.List
	for at, node := range grown.Entries.From {
		entries.Add(ties.Tie{From: g.ofFitted[node], To: grown.Entries.To[at], Value: grown.Counts[at]})
	}
	var unknown names.Set
	for _, read := range []*model.Features{file, fromColumns.Sparse(len(g.ofRead))} {
		if read == nil {
			continue
		}
		for at, node := range read.Entries.From {
			name := read.Names[read.Entries.To[at]]
			feature, found := known.Find(name)
			g.described = g.described || found
			if !found {
				unknown.Add(name)
			} else if place := g.ofRead[node]; g.isNew[place] {
				entries.Add(ties.Tie{From: place, To: feature, Value: read.Counts[at]})
			}
		}
	}
	if unknown.Len() > 0 {
		g.notes.Add("Left out, since the run lacks them: the features %s.", diag.Some(unknown.Names, examples))
	}
	merged := ties.Merge(&entries, len(g.isNew), true)
	grown.Entries, grown.Counts = model.Pairs{From: merged.From, To: merged.To}, merged.Values
	g.grown.Features = &grown
	return nil
}

// refuseAttributes is the error for a file of nodes that comes without ties and has nothing in common with the fitted data.
func (g *growth) refuseAttributes(path string) error {
	var known []string
	for _, attribute := range g.fitted.Attributes {
		known = append(known, attribute.Name)
	}
	if g.fitted.Features != nil {
		known = append(known, g.fitted.Features.Names...)
	}
	if known == nil {
		return diag.In(path).Errorf("the run has no attributes or features, so only ties can place a node; name a file of them")
	}
	return diag.In(path).Errorf("none of its columns is in the run: it has %s, and the run %s; use the run's names",
		diag.Some(attributeCatalog(g.net.Attributes).names, examples), diag.Some(known, examples))
}
