package inference

import (
	"slices"

	"piham/model"
)

// A Remedy is the change to a fit that is most likely to mend a failed check.
// Its zero value means that there is none.
type Remedy struct {
	Kind         RemedyKind
	Distribution model.Distribution // with ChangeDistribution: the one to take
}

// A RemedyKind names what a remedy changes.
type RemedyKind string

// The kinds of remedy. The first three change the column that was checked.
const (
	ChangeDistribution RemedyKind = "distribution"
	LowerWeight        RemedyKind = "weight"
	DropDirection      RemedyKind = "undirected"
	AddActivity        RemedyKind = "activity" // turn on the model's Activity and BinaryRate
	RaiseK             RemedyKind = "k"
)

func (r Remedy) advice() string {
	switch r.Kind {
	case ChangeDistribution:
		return "Try the " + r.Distribution.Title() + " distribution."
	case LowerWeight:
		return "Transform the values, or give the column less weight and see whether the communities stay."
	case DropDirection:
		return "If direction matters little, make the layer undirected."
	case AddActivity:
		return "Try the default model, which gives each node an activity."
	case RaiseK:
		return "To see finer groups, try a larger K."
	}
	return ""
}

// A diagnosis says what a failed check means for the communities, and what to do.
type diagnosis struct {
	meaning string
	remedy  Remedy
}

// diagnose explains the fault that matters most. A wrong distribution distorts
// the pattern of the ties too, so it is the first thing to mend.
func (c *checkedColumn) diagnose(near bool, misses []Statistic, settings Settings) diagnosis {
	more := func(name string) bool {
		return slices.ContainsFunc(misses, func(s Statistic) bool { return s.Name == name && s.Observed > s.Mean })
	}
	less := func(name string) bool {
		return slices.ContainsFunc(misses, func(s Statistic) bool { return s.Name == name && s.Observed < s.Mean })
	}
	counts := c.Distribution == model.Poisson
	// Activity scales rates, which a binary layer has only with BinaryRate.
	couldBeActive := counts || c.Distribution == model.NegativeBinomial || c.Distribution == model.Bernoulli
	active := settings.Sparse || settings.Model.Activity && (settings.Model.BinaryRate || c.Distribution != model.Bernoulli)

	switch {
	case c.Layer && c.data.Layers[c.index].Derived:
		return diagnosis{meaning: "That is usual for a computed layer, and does not harm the communities."}
	case more(dispersion) || more(skewness) || more(tailWeight) || counts && less(nonZero):
		return diagnosis{
			"A few extreme values count for too much, so communities may form around them and look too sure.",
			c.forExtremeValues(settings),
		}
	case slices.ContainsFunc(misses, ofValues):
		return diagnosis{
			"The distribution has the wrong shape. That harms this column's predictions more than the communities.",
			Remedy{Kind: LowerWeight},
		}
	case more(degreeSpread) && couldBeActive && !active:
		return diagnosis{
			"The communities may sort the nodes by how many ties they have, rather than with whom.",
			Remedy{Kind: AddActivity},
		}
	case !near:
		return diagnosis{
			"The communities explain less of this column than the model assumes, so they look too sure.",
			Remedy{Kind: LowerWeight},
		}
	case more(reciprocity) && settings.Sparse:
		return diagnosis{meaning: "The communities and their intervals stand, since the fit counts a mutual pair once."}
	case more(reciprocity):
		return diagnosis{
			"The communities stand, but a mutual tie counts as two, so the intervals are somewhat too narrow.",
			Remedy{Kind: DropDirection},
		}
	case more(clustering) || more(degreeSpread):
		return diagnosis{
			"The communities stand, but they hold smaller circles or hubs of their own.",
			Remedy{Kind: RaiseK},
		}
	}
	return diagnosis{meaning: "The ties are more even than chance would make them, which does no harm."}
}

// forExtremeValues looks for a distribution that a long tail does not upset, and that admits the column's values.
func (c *checkedColumn) forExtremeValues(settings Settings) Remedy {
	switch {
	case c.Distribution == model.Gaussian && c.allAdmittedBy(model.LogNormal):
		return Remedy{Kind: ChangeDistribution, Distribution: model.LogNormal}
	case c.Layer && settings.Sparse && c.Distribution != model.LogNormal && c.allAdmittedBy(model.Strength):
		return Remedy{Kind: ChangeDistribution, Distribution: model.Strength}
	case c.Distribution == model.Poisson, c.Distribution == model.Gaussian && c.allAdmittedBy(model.NegativeBinomial):
		return Remedy{Kind: ChangeDistribution, Distribution: model.NegativeBinomial}
	}
	return Remedy{Kind: LowerWeight}
}

func (c *checkedColumn) allAdmittedBy(distribution model.Distribution) bool {
	places, read := c.cellsOf(c.data)
	listed := 0.0
	for place := range places {
		cell, ok := read(place)
		if !ok {
			continue
		}
		if !distribution.Admits(cell.value) {
			return false
		}
		listed++
	}
	return listed == c.cells || distribution.Admits(0) // the other observed cells are 0
}
