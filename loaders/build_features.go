package loaders

import (
	"cmp"
	"fmt"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/network"
	"piham/loaders/internal/text"
	"piham/model"
)

// isBinary reports whether a column says yes for some nodes, and otherwise no.
func isBinary(a *guess.Attribute) bool {
	return a.Kind != guess.Words && a.Profile.Binary() && a.Profile.Max == 1
}

// offerBinaryFeatures points out so many columns of 0 and 1 that they would slow a fit and drown its ties.
func offerBinaryFeatures(b *build, columns int, taken bool) {
	const many = 50
	if columns >= many || taken {
		b.report.BinaryColumns = columns
	}
	if columns >= many && !taken {
		b.notes.Warn("The nodes have %s of 0 and 1, which are slow as attributes; %s reads them as sparse features.",
			phrase.Count(columns, "column"), diag.BinaryFeatures)
	}
}

// addFeatures joins the features of the file, which may be nil, and those that attributes give.
func addFeatures(b *build, features *model.Features, attributes []*guess.Attribute) {
	if attributes != nil {
		var all network.Features
		if features != nil {
			for e, node := range features.Entries.From {
				b.fail(all.Add(node, features.Names[features.Entries.To[e]], features.Counts[e], diag.Place{}))
			}
		}
		for _, a := range attributes {
			b.fail(addAsFeatures(&all, a, features != nil || len(attributes) > 1))
		}
		features = all.Sparse(len(b.dataset.Nodes))
	}
	if features == nil {
		return
	}
	own := *features // to take a weight
	b.dataset.Features = &own
	report := &FeatureReport{Features: len(own.Names), Entries: own.Entries.Len()}
	for e, node := range own.Entries.From {
		if e == 0 || node != own.Entries.From[e-1] {
			report.Nodes++
		}
	}
	each := diag.Rounded(float64(report.Entries) / float64(report.Nodes))
	report.Summary = fmt.Sprintf("%s, %s a node", phrase.Count(report.Features, "feature"), each)
	b.report.Features = report
}

// addAsFeatures makes one feature of a column of numbers, and one of each item in
// a column of words. Where features have several sources, an item's name says its column.
func addAsFeatures(all *network.Features, a *guess.Attribute, qualify bool) (err error) {
	prefix, separator := "", cmp.Or(a.Separator, ";")
	if qualify {
		prefix = a.Name + "="
	}
	for node, code := range a.Codes {
		switch {
		case code < 0:
		case a.Kind != guess.Words:
			err = cmp.Or(err, all.Add(int32(node), a.Name, a.Numbers[code], diag.Place{}))
		default:
			for _, item := range text.Items(a.Texts[code], separator) {
				err = cmp.Or(err, all.Add(int32(node), prefix+item, 1, diag.Place{}))
			}
		}
	}
	return err
}
