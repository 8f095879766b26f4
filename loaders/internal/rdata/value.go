package rdata

import (
	"math"
	"slices"
)

// A Kind is the type of a Value.
type Kind uint8

// The kinds.
const (
	Other Kind = iota // code, environments, S4 objects and the like, of which only the attributes are kept
	Logical
	Integer
	Real
	String
	List
)

// A Value is an R object. Nil is R's NULL, and has every method.
type Value struct {
	kind       Kind
	length     int
	data       string    // of numbers, as big-endian bytes
	sequence   *sequence // in place of data
	strings    []string
	items      []*Value
	attributes []Named
}

// A sequence is R's compact form of a vector such as 1:n.
type sequence struct{ first, step float64 }

// A Named is a value under its name, which may be empty.
type Named struct {
	Name string
	*Value
}

// Kind returns the value's type.
func (v *Value) Kind() Kind {
	if v == nil {
		return Other
	}
	return v.kind
}

// IsNumeric reports whether the value holds numbers, or TRUE and FALSE.
func (v *Value) IsNumeric() bool { return v.Kind() >= Logical && v.kind <= Real }

// IsAtomic reports whether the value holds numbers or strings.
func (v *Value) IsAtomic() bool { return v.IsNumeric() || v.Kind() == String }

// IsCompact reports whether the elements took no bytes of the file, so that its size does not bound their number.
func (v *Value) IsCompact() bool { return v != nil && v.sequence != nil }

// Len returns the number of elements.
func (v *Value) Len() int {
	if v == nil {
		return 0
	}
	return v.length
}

// Number returns an element. It is NaN for NA, and where there is no such number.
func (v *Value) Number(i int) float64 {
	switch {
	case i < 0 || i >= v.Len() || !v.IsNumeric():
		return math.NaN()
	case v.sequence != nil:
		return v.sequence.first + float64(i)*v.sequence.step
	case v.kind == Real:
		return math.Float64frombits(bigEndian(v.data[8*i : 8*i+8]))
	}
	if n := int32(bigEndian(v.data[4*i : 4*i+4])); n != naInteger {
		return float64(n)
	}
	return math.NaN()
}

const naInteger = math.MinInt32

func bigEndian(bytes string) (bits uint64) {
	for i := range len(bytes) {
		bits = bits<<8 | uint64(bytes[i])
	}
	return bits
}

// Index returns an element that is a size or a position, or else -1.
func (v *Value) Index(i int) int {
	if n := v.Number(i); n >= 0 && n <= math.MaxInt32 && n == math.Trunc(n) {
		return int(n)
	}
	return -1
}

// Item returns an element of a list, or nil.
func (v *Value) Item(i int) *Value {
	if v == nil || i < 0 || i >= len(v.items) {
		return nil
	}
	return v.items[i]
}

// Members returns the elements of a list with their names.
func (v *Value) Members() []Named {
	if v == nil {
		return nil
	}
	names := v.Attribute("names")
	members := make([]Named, len(v.items))
	for i, item := range v.items {
		members[i] = Named{names.stringAt(i), item}
	}
	return members
}

// Member returns the element of a list that has this name, or nil.
func (v *Value) Member(name string) *Value {
	return v.Item(slices.Index(v.Attribute("names").Strings(), name))
}

// Attribute returns an attribute, or a slot of an S4 object; nil if there is none.
func (v *Value) Attribute(name string) *Value {
	if v == nil {
		return nil
	}
	for _, attribute := range v.attributes {
		if attribute.Name == name {
			return attribute.Value
		}
	}
	return nil
}

// Strings returns the elements of a vector of strings, with NA as "", and otherwise nil.
func (v *Value) Strings() []string {
	if v.Kind() != String {
		return nil
	}
	return v.strings
}

func (v *Value) stringAt(i int) string {
	if strings := v.Strings(); i >= 0 && i < len(strings) {
		return strings[i]
	}
	return ""
}

// Is reports whether the value inherits from a class.
func (v *Value) Is(class string) bool { return slices.Contains(v.Attribute("class").Strings(), class) }

// Class names the value's class, as R would for data.
func (v *Value) Class() string {
	if class := v.Attribute("class").stringAt(0); class != "" {
		return class
	}
	switch dimensions := v.Attribute("dim").Len(); {
	case v == nil:
		return "NULL"
	case dimensions == 2:
		return "matrix"
	case dimensions > 0:
		return "array"
	}
	return [...]string{"function or other", "logical", "integer", "numeric", "character", "list"}[v.kind]
}
