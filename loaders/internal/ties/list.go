package ties

import (
	"slices"
	"sort"

	"piham/loaders/internal/diag"
)

// A Tie is one pair with its value, as a file lists it.
type Tie struct {
	From, To int32
	Value    float64 // NaN for an unobserved pair
	Moment   int32   // its time, as a number from 1 among the data's different times; 0 for none
	At       diag.Place
}

// A List holds ties as they were listed, repeats and all. Its zero value is empty.
type List struct {
	From, To []int32
	Values   []float64 // nil as long as every value is 1
	Moments  []int32   // nil as long as no tie has a time

	lines []int32
	files []fileSpan
}

// A fileSpan says that the ties from start on come from one file.
type fileSpan struct {
	start int
	file  string
}

// Len returns the number of ties.
func (l *List) Len() int { return len(l.From) }

// Reserve allocates for n more ties.
func (l *List) Reserve(n int) {
	l.From = slices.Grow(l.From, n)
	l.To = slices.Grow(l.To, n)
	l.lines = slices.Grow(l.lines, n)
}

// Add appends a tie.
func (l *List) Add(t Tie) {
	if len(l.files) == 0 || l.files[len(l.files)-1].file != t.At.File {
		l.files = append(l.files, fileSpan{l.Len(), t.At.File})
	}
	if t.Value != 1 && l.Values == nil {
		l.Values = make([]float64, l.Len(), cap(l.From)+1)
		for i := range l.Values {
			l.Values[i] = 1
		}
	}
	if l.Values != nil {
		l.Values = append(l.Values, t.Value)
	}
	if t.Moment != 0 && l.Moments == nil {
		l.Moments = make([]int32, l.Len(), cap(l.From)+1)
	}
	if l.Moments != nil {
		l.Moments = append(l.Moments, t.Moment)
	}
	l.From = append(l.From, t.From)
	l.To = append(l.To, t.To)
	l.lines = append(l.lines, int32(t.At.Line))
}

// Extend appends the ties of another list.
func (l *List) Extend(other *List) {
	l.Reserve(other.Len())
	for i := range other.Len() {
		l.Add(other.At(i))
	}
}

// At returns a tie by its index.
func (l *List) At(i int) Tie {
	span := sort.Search(len(l.files), func(s int) bool { return l.files[s].start > i }) - 1
	t := Tie{From: l.From[i], To: l.To[i], Value: l.value(i)}
	t.At = diag.Place{File: l.files[span].file, Line: int(l.lines[i])}
	if l.Moments != nil {
		t.Moment = l.Moments[i]
	}
	return t
}

func (l *List) value(i int) float64 {
	if l.Values == nil {
		return 1
	}
	return l.Values[i]
}

// Renumber moves every source and every target to its new index.
func (l *List) Renumber(sources, targets []int32) {
	for i := range l.From {
		l.From[i], l.To[i] = sources[l.From[i]], targets[l.To[i]]
	}
}

// IsTie reports whether a row has a value, and one other than 0.
func (l *List) IsTie(i int) bool { return isTie(l.value(i)) }

// Unweight makes every value 1, unless it is 0 or unobserved.
func (l *List) Unweight() {
	for i, value := range l.Values {
		if isTie(value) {
			l.Values[i] = 1
		}
	}
	if !slices.ContainsFunc(l.Values, func(value float64) bool { return value != 1 }) {
		l.Values = nil
	}
}
