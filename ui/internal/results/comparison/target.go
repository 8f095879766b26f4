package comparison

import (
	"fmt"

	"piham/internal/base/safetext"
	"piham/internal/report/compare"
	"piham/model"
	"piham/ui/internal/session"
	"piham/ui/internal/tabs"
)

// A target is what the communities are compared with: an attribute, or else another fit.
type target struct {
	title     string
	attribute *model.Attribute
	read      func() (*session.Fit, error)
}

// targetsOf lists the columns that were left out of the fit, which are the fairest
// test, then those of the fit that group the nodes, and then the other values of K.
func targetsOf(scene *tabs.Scene, fits Fits) (targets []target) {
	for _, attributes := range [][]model.Attribute{scene.Data.Ignored, scene.Data.Attributes} {
		for n := range attributes {
			a := &attributes[n]
			if a.Categories != nil || a.Distribution == model.Bernoulli {
				targets = append(targets, target{title: safetext.Terminal(a.Name), attribute: a})
			}
		}
	}
	for _, k := range fits.Fitted() {
		if k != scene.Fit.K {
			targets = append(targets, target{title: fmt.Sprintf("K = %d", k), read: fits.Reader(k)})
		}
	}
	return targets
}

// subject names the target within a sentence.
func (t target) subject() string {
	if t.attribute == nil {
		return "those of " + t.title
	}
	return "the column “" + t.title + "”"
}

// compare is slow.
func (t target) compare(data *model.Dataset, own *compare.Grouping) (*outcome, error) {
	if t.attribute != nil {
		labels := compare.OfAttribute(t.attribute)
		return newOutcome(compare.New(own, labels), compare.FittedAs(data, labels)), nil
	}
	other, err := t.read()
	if err != nil {
		return nil, err
	}
	labels := compare.OfFit(t.title, other.Partition, other.Summary.Cover, other.Names)
	return newOutcome(compare.New(own, labels), ""), nil
}
