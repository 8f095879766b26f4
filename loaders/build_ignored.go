package loaders

import (
	"piham/loaders/internal/guess"
	"piham/model"
)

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
