package guess

import (
	"slices"
	"strings"

	"piham/loaders/internal/limit"
	"piham/loaders/internal/text"
	"piham/model"
)

const (
	// MostCodes is how many different whole numbers are taken as codes, not as amounts.
	MostCodes = 6
	// mostGuessedNames is how many different words may be guessed to be categories.
	mostGuessedNames = 100
)

// A Reason is what there is to say about the guess for an attribute.
type Reason int

// The reasons. Those up to AnID leave the attribute out.
const (
	Constant Reason = iota
	NumbersAndText
	ForDrawing
	FreeText
	Lists
	AnID
	Plain
	ReadAsDates
	CodesOrCounts
	MaybeCodes
)

// Distribution returns the distribution that suits an attribute, or "" if it is better left out.
func Distribution(a *Attribute) (model.Distribution, Reason) {
	p, distinct, key := a.Profile, len(a.Levels), text.Key(a.Name)
	// Codes tend to fill the range from 0 or 1.
	filled := p.Counts() && p.Min <= 1 && float64(distinct) == p.Max-p.Min+1 &&
		distinct <= mostGuessedNames && 2*distinct <= a.Present
	switch {
	case distinct < 2:
		return "", Constant
	case a.Stray.Text != "" && (distinct > MostCodes+1 || isUnlikeCategories(a)):
		return "", NumbersAndText
	case a.Drawing:
		return "", ForDrawing
	case a.Declared == model.Categorical && distinct <= limit.Categories:
		return a.Declared, Plain
	case a.Declared != "" && a.Declared != model.Categorical && a.FirstOutside(a.Declared.Admits) == nil:
		return a.Declared, Plain
	case a.Separator != "" && isUnlikeCategories(a):
		return "", Lists
	case a.Kind == Words && isUnlikeCategories(a):
		return "", FreeText
	case a.Kind == Words:
		return model.Categorical, Plain
	case a.Kind == Dates:
		return model.Gaussian, ReadAsDates
	case p.Binary():
		return model.Bernoulli, Plain
	case p.Whole && (isID(a) || labelWords[key] && distinct == a.Present):
		return "", AnID
	case p.Whole && distinct == 2:
		return model.Categorical, Plain
	case p.Whole && distinct <= MostCodes, filled && categoryWords.MatchString(key):
		return model.Categorical, CodesOrCounts
	case p.Counts() && p.Variance <= 2*p.Mean:
		return model.Poisson, Plain
	case filled:
		return model.Gaussian, MaybeCodes
	}
	return model.Gaussian, Plain
}

// isUnlikeCategories reports whether there are too many different values, or one for every node.
func isUnlikeCategories(a *Attribute) bool {
	distinct := len(a.Levels)
	return distinct > mostGuessedNames || distinct > MostCodes && 2*distinct > a.Present ||
		distinct == a.Present && (distinct > 3 || labelWords[text.Key(a.Name)])
}

// isID reports whether whole numbers are named as ids are: id, new_id, userId, hhid.
func isID(a *Attribute) bool {
	key := text.Key(a.Name)
	marked := strings.HasSuffix(a.Name, "Id") || strings.HasSuffix(a.Name, "ID") || strings.HasSuffix(a.Name, "_id")
	short := strings.HasSuffix(key, "id") && len(key) <= 4 && !slices.Contains([]string{"paid", "bid", "aid"}, key)
	return len(a.Levels) > MostCodes && (marked || short) ||
		len(a.Levels) == a.Present && slices.Contains([]string{"id", "index", "unnamed0"}, key)
}

// IsGrouping reports whether an attribute sorts the nodes into groups, with which communities can be compared.
func IsGrouping(a *Attribute) bool {
	distinct := len(a.Levels)
	named := a.Kind == Words || a.Kind == Truths
	coded := a.Kind == Numbers && a.Profile.Whole && distinct <= mostGuessedNames
	repeats := 2*distinct <= a.Present || distinct <= MostCodes && distinct < a.Present
	return (named || coded) && repeats && distinct >= 2 && distinct <= limit.Categories && !a.Drawing
}

// Label returns the attribute that reads most like the nodes' names, or -1. It passes over those that are taken.
func Label(attributes []*Attribute, taken func(index int) bool) int {
	isLong := func(level string) bool { return len(level) > 60 || strings.ContainsAny(level, "[{") }
	label := -1
	for i, a := range attributes {
		if d, why := Distribution(a); d != "" || why == Constant || why == Lists || taken(i) {
			continue
		}
		if labelWords[text.Key(a.Name)] {
			return i
		}
		nearlyUnique := 10*len(a.Levels) >= 9*a.Present
		if label < 0 && a.Kind == Words && a.Stray.Text == "" && nearlyUnique &&
			!slices.ContainsFunc(a.Levels, isLong) {
			label = i
		}
	}
	return label
}
