package model

import (
	"errors"
	"fmt"
	"math"
)

// Validate reports the first way in which d breaks the rules of its types. A
// fault in one column is a [*ColumnError].
func (d *Dataset) Validate() error {
	if err := d.validateNodes(); err != nil {
		return err
	}
	if len(d.Layers)+len(d.Attributes) == 0 && d.Features == nil {
		return errors.New("the data set has no layer and no attribute; keep at least one")
	}
	nodes := len(d.Nodes)
	for _, layer := range d.Layers {
		if err := layer.validate(nodes, d.Modes); err != nil {
			return &ColumnError{Kind: "layer", Name: layer.Name, Err: err}
		}
	}
	for _, attribute := range d.Attributes {
		if err := attribute.validate(nodes); err != nil {
			return &ColumnError{Kind: "attribute", Name: attribute.Name, Err: err}
		}
	}
	for _, attribute := range d.Ignored {
		if err := attribute.validate(nodes); err != nil {
			return &ColumnError{Kind: "ignored column", Name: attribute.Name, Err: err}
		}
	}
	if d.Features != nil {
		if err := d.Features.validate(nodes); err != nil {
			return &ColumnError{Kind: "features", Err: err}
		}
	}
	return nil
}

func (d *Dataset) validateNodes() error {
	n := len(d.Nodes)
	switch {
	case n == 0:
		return errors.New("the data set has no nodes")
	case d.Labels != nil && len(d.Labels) != n:
		return fmt.Errorf("%d labels for %d nodes", len(d.Labels), n)
	case d.Coordinates != nil && (len(d.Coordinates.X) != n || len(d.Coordinates.Y) != n):
		return fmt.Errorf("the coordinates do not cover the %d nodes", n)
	case d.Modes != nil && (d.Modes.First < 1 || d.Modes.First >= n):
		return fmt.Errorf("%d of the %d nodes are in the first mode; each mode needs a node", d.Modes.First, n)
	}
	return nil
}

func (l *Layer) validate(nodes int, modes *Modes) error {
	family := families[l.Distribution]
	switch {
	case family == nil || !l.Distribution.ForLayers():
		return fmt.Errorf("%q is not a distribution for layers", l.Distribution)
	case len(l.Values) != l.Listed.Len():
		return fmt.Errorf("%d values for %d pairs", len(l.Values), l.Listed.Len())
	case !l.UnlistedMissing && !family.admits(0):
		return fmt.Errorf("%s cannot be 0, so unlisted pairs must be missing", family.title)
	case l.UnlistedMissing && l.Unobserved.Len() > 0:
		return errors.New("it lists unobserved pairs, though every unlisted pair is missing")
	case modes != nil && l.Directed:
		return errors.New("it is directed, though ties between two modes have no direction")
	case l.Unasked != nil && len(l.Unasked) != nodes:
		return fmt.Errorf("it says of %d of the %d nodes whether they were asked", len(l.Unasked), nodes)
	case l.Slice != nil && l.Slice.Index < 0:
		return fmt.Errorf("it is slice number %d of time", l.Slice.Index)
	}
	for _, pairs := range []Pairs{l.Listed, l.Unobserved} {
		if err := pairs.validate(nodes, nodes, l.Directed); err != nil {
			return err
		}
		if err := modes.validatePairs(pairs); err != nil {
			return err
		}
		for e := 0; l.Unasked != nil && e < pairs.Len(); e++ {
			if from, to := pairs.From[e], pairs.To[e]; l.unaskedAbout(int(from), int(to)) {
				return fmt.Errorf("it lists pair (%d, %d), about which nobody was asked", from, to)
			}
		}
	}
	for _, value := range l.Values {
		if !l.Distribution.Admits(value) {
			return fmt.Errorf("%v is not %s", value, family.domain)
		}
		if value == 0 && !l.UnlistedMissing {
			return errors.New("it lists a 0, though every unlisted pair is 0")
		}
	}
	for e, from := range l.Unobserved.From {
		to := l.Unobserved.To[e]
		if _, listed := l.Listed.find(int(from), int(to)); listed {
			return fmt.Errorf("pair (%d, %d) is both listed and unobserved", from, to)
		}
	}
	return l.Weight.validate()
}

// validate checks pairs that index a table of that many rows and columns.
func (p Pairs) validate(rows, columns int, directed bool) error {
	if len(p.From) != len(p.To) {
		return fmt.Errorf("%d sources for %d targets", len(p.From), len(p.To))
	}
	for e, from := range p.From {
		to := p.To[e]
		if min(from, to) < 0 || int(from) >= rows || int(to) >= columns {
			return fmt.Errorf("pair (%d, %d) names a node or feature that does not exist", from, to)
		}
		repeated := e > 0 && (p.From[e-1] > from || p.From[e-1] == from && p.To[e-1] >= to)
		if repeated || !directed && from > to {
			return fmt.Errorf("pair (%d, %d) is repeated or out of order", from, to)
		}
	}
	return nil
}

func (m *Modes) validatePairs(pairs Pairs) error {
	for e, from := range pairs.From {
		if to := pairs.To[e]; !m.CanTie(int(from), int(to)) {
			return fmt.Errorf("pair (%d, %d) lies within one mode", from, to)
		}
	}
	return nil
}

func (a *Attribute) validate(nodes int) error {
	family := families[a.Distribution]
	switch {
	case family == nil || !a.Distribution.ForAttributes():
		return fmt.Errorf("%q is not a distribution for attributes", a.Distribution)
	case len(a.Values) != nodes:
		return fmt.Errorf("%d values for %d nodes", len(a.Values), nodes)
	case (a.Distribution == Categorical) != (len(a.Categories) > 0):
		return errors.New("categories go with the categorical distribution, and with no other")
	}
	for _, value := range a.Values {
		unnamed := a.Distribution == Categorical && value >= float64(len(a.Categories))
		if !math.IsNaN(value) && (unnamed || !a.Distribution.Admits(value)) {
			return fmt.Errorf("%v is not %s", value, family.domain)
		}
	}
	return a.Weight.validate()
}

func (f *Features) validate(nodes int) error {
	switch {
	case len(f.Names) == 0:
		return errors.New("there are none")
	case len(f.Counts) != f.Entries.Len():
		return fmt.Errorf("%d counts for %d entries", len(f.Counts), f.Entries.Len())
	}
	if err := f.Entries.validate(nodes, len(f.Names), true); err != nil {
		return err
	}
	for _, count := range f.Counts {
		if !(count > 0) || math.IsInf(count, 1) {
			return fmt.Errorf("the count %v is not a number above 0", count)
		}
	}
	return f.Weight.validate()
}

// MaxWeight is the most that a column can be given.
const MaxWeight = 1e6

func (w Weight) validate() error {
	if w.Given && !(w.Value >= 0 && w.Value <= MaxWeight) {
		return fmt.Errorf("its weight is %v; a weight is from 0 to %.0f", w.Value, MaxWeight)
	}
	return nil
}
