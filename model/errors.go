package model

import "fmt"

// A ColumnError says which column of a data set breaks the rules of its type.
type ColumnError struct {
	Kind string // "layer", "attribute", "ignored column" or "features"
	Name string // empty for the features
	Err  error
}

func (e *ColumnError) Error() string {
	if e.Name == "" {
		return fmt.Sprintf("%s: %v", e.Kind, e.Err)
	}
	return fmt.Sprintf("%s %q: %v", e.Kind, e.Name, e.Err)
}

func (e *ColumnError) Unwrap() error { return e.Err }

// A PresetError says that a column needs the default model, which the dense presets are not.
type PresetError struct {
	Column string
	Needs  string // completes "... is": "a control", "of the distribution strength"
}

func (e *PresetError) Error() string {
	return fmt.Sprintf("%q is %s, which only the default preset has", e.Column, e.Needs)
}

// A KError refuses a number of communities that is below 1 or above the number of nodes.
type KError struct {
	K, Nodes int
}

func (e *KError) Error() string {
	return fmt.Sprintf("%d communities do not suit %d nodes; choose a K from 1 to %d", e.K, e.Nodes, e.Nodes)
}

// A PriorError refuses the standard deviation of a prior.
type PriorError struct {
	Of string // "membership", "affinity" or "activity"
	SD float64
}

func (e *PriorError) Error() string {
	return fmt.Sprintf("the %s prior's standard deviation is %v; it must be from %v to %v", e.Of, e.SD, leastSD, mostSD)
}
