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
	read      func() (*model.Dataset, *session.Fit, error) // of another K or run
	dir       string                                       // of another run
}

// targetsOf lists the columns that were left out of the fit, which are the fairest
// test, then those of the fit, and then the other values of K.
func targetsOf(scene *tabs.Scene, fits Fits) (targets []target) {
	for _, attributes := range [][]model.Attribute{scene.Data.Ignored, scene.Data.Attributes} {
		for n := range attributes {
			a := &attributes[n]
			targets = append(targets, target{title: safetext.Terminal(a.Name), attribute: a})
		}
	}
	for _, k := range fits.Fitted() {
		if k != scene.Fit.K {
			reader := fits.Reader(k)
			targets = append(targets, target{title: fmt.Sprintf("K = %d", k), read: func() (*model.Dataset, *session.Fit, error) {
				fit, err := reader()
				return scene.Data, fit, err
			}})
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
		o := newOutcome(compare.New(own, labels))
		o.fittedAs, o.crossers = compare.FittedAs(data, labels), compare.Crossers(data, labels)
		return o, nil
	}
	theirs, other, err := t.read()
	if err != nil {
		return nil, err
	}
	labels := compare.OfFit(t.title, other.Partition, other.Summary.Cover, other.Names)
	if theirs != data {
		match, err := compare.MatchNodes(data, theirs)
		if err != nil {
			return nil, fmt.Errorf("this run and %s are not of the same nodes; %w", t.dir, err)
		}
		labels = match.Carry(labels)
	}
	return newOutcome(compare.New(own, labels)), nil
}
