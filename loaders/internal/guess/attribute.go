package guess

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"piham/internal/base/natural"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/limit"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
	"piham/model"
)

// A Kind is what an attribute's cells turned out to be.
type Kind int

// The kinds.
const (
	Words Kind = iota
	Numbers
	Truths
	Dates
)

// An Attribute is a column of the nodes, with its cells understood.
type Attribute struct {
	Name     string
	Drawing  bool               // it says how to draw the nodes
	Declared model.Distribution // by the file, if at all
	Texts    []string           // the different cells
	Places   []diag.Place       // where each first stands

	// ReadTexts sets these.
	Kind    Kind
	Numbers []float64    // of each text; nil for words
	Stray   diag.Example // the first word in a column that is otherwise numbers

	// Assign sets these.
	Codes      []int32  // each node's text; -1 if blank
	Levels     []string // the different values, in order
	Present    int
	CaseMerged bool
	Profile    Profile
	Separator  string // between the items, if the cells are lists

	SpelledBlank int // cells such as NA

	levelOf []int32 // by text
}

// ReadTexts finds the attribute's kind and, unless it is words, the number of
// each text. The order settles dates such as 01/02/2024.
func (a *Attribute) ReadTexts(numbers *text.Numbers, order string) error {
	trial := *numbers
	values, stray := a.readAs(trial.Parse, len(a.Texts)/5+1)
	if stray < 0 {
		a.Kind, a.Numbers, *numbers = Numbers, values, trial
		a.convertSerialDates()
		return nil
	}
	if values != nil && len(a.Texts) > 3 {
		a.Stray = diag.Example{Text: a.Texts[stray], At: a.Places[stray]}
	}
	values, stray = a.readAs(func(cell string, _ diag.Place) (float64, bool) { return text.Truth(cell) }, 0)
	if stray < 0 {
		a.Kind, a.Numbers = Truths, values
		return nil
	}
	dates, err := text.Dates(a.Name, a.Texts, a.Places, order)
	if dates == nil {
		return err
	}
	a.Kind, a.Numbers, a.Stray = Dates, make([]float64, len(dates)), diag.Example{}
	for code, date := range dates {
		a.Numbers[code] = text.Years(date)
		if date.IsZero() {
			a.Numbers[code] = math.NaN()
		}
	}
	return nil
}

// readAs reads every text that is not blank, and returns the first that it
// cannot, or -1. After more strays than it tolerates it returns no values.
func (a *Attribute) readAs(read func(string, diag.Place) (float64, bool), tolerated int) (values []float64, stray int) {
	values, stray = make([]float64, len(a.Texts)), -1
	for code, cell := range a.Texts {
		value, ok := read(cell, a.Places[code])
		if ok {
			values[code] = value
			continue
		}
		values[code] = math.NaN()
		if text.IsNoNumber(cell) {
			continue
		}
		if stray < 0 {
			stray = code
		}
		if tolerated == 0 {
			return nil, stray
		}
		tolerated--
	}
	return values, stray
}

func (a *Attribute) convertSerialDates() {
	if !areSerialDates(a.Name, slices.DeleteFunc(slices.Clone(a.Numbers), math.IsNaN)) {
		return
	}
	a.Kind = Dates
	for code, days := range a.Numbers {
		if !math.IsNaN(days) {
			a.Numbers[code] = text.Years(text.SerialDate(days))
		}
	}
}

// Blanks tells which texts stand for a missing value. A minus sign does, unless there is a plus sign too.
func (a *Attribute) Blanks() []bool {
	blank := make([]bool, len(a.Texts))
	signs := slices.Contains(a.Texts, "+")
	for code, cell := range a.Texts {
		if a.Kind == Words {
			blank[code] = text.IsBlank(cell) && (cell != "-" || !signs)
		} else {
			blank[code] = math.IsNaN(a.Numbers[code])
		}
	}
	return blank
}

// Assign gives each node its text, and sorts the different values. Cells are one
// value if they are the same number, or the same word in another letter case.
func (a *Attribute) Assign(codes []int32) {
	a.Codes = codes
	uses := make([]int, len(a.Texts))
	for _, code := range codes {
		if code >= 0 {
			uses[code]++
			a.Present++
		}
	}
	order, same := a.sortTexts()
	a.levelOf = make([]int32, len(a.Texts))
	spelling := int32(-1) // the commonest of the current level
	for _, code := range order {
		switch {
		case uses[code] == 0:
			continue
		case spelling < 0 || !same(code, spelling):
			a.Levels = append(a.Levels, "")
			spelling = code
		default:
			a.CaseMerged = a.Kind == Words
			if cmp.Or(uses[spelling]-uses[code], strings.Compare(a.Texts[code], a.Texts[spelling])) < 0 {
				spelling = code
			}
		}
		last := len(a.Levels) - 1
		a.Levels[last], a.levelOf[code] = a.Texts[spelling], int32(last)
	}
	if a.Kind == Words {
		const enough = 2000 // levels, to tell lists by
		a.Separator = listSeparator(a.Levels[:min(len(a.Levels), enough)])
		return
	}
	a.Profile = NewProfile(func(yield func([]float64) bool) {
		for _, code := range codes {
			if code >= 0 && !yield(a.Numbers[code:code+1]) {
				return
			}
		}
	})
}

// sortTexts returns the texts in order, and the test for two being one value.
func (a *Attribute) sortTexts() (order []int32, same func(x, y int32) bool) {
	if a.Kind != Words {
		for code := range a.Texts {
			order = append(order, int32(code))
		}
		slices.SortFunc(order, func(x, y int32) int { return cmp.Compare(a.Numbers[x], a.Numbers[y]) })
		return order, func(x, y int32) bool { return a.Numbers[x] == a.Numbers[y] }
	}
	keys := a.Texts
	if len(a.Texts) <= limit.Categories {
		keys = make([]string, len(a.Texts))
		for code, cell := range a.Texts {
			keys[code] = names.Spelling(cell)
		}
	}
	return natural.Order(keys), func(x, y int32) bool { return keys[x] == keys[y] }
}

// FirstOutside returns the first cell that is not an admitted number, or nil.
func (a *Attribute) FirstOutside(admits func(float64) bool) *diag.Example {
	if a.Stray.Text != "" {
		return &a.Stray
	}
	for code, cell := range a.Texts {
		word := a.Kind == Words && !text.IsNoNumber(cell) && !text.IsNumber(cell)
		if word || a.Kind != Words && !math.IsNaN(a.Numbers[code]) && !admits(a.Numbers[code]) {
			return &diag.Example{Text: cell, At: a.Places[code]}
		}
	}
	return nil
}

// Values returns each node's number or category; NaN if it is blank.
func (a *Attribute) Values(d model.Distribution) []float64 {
	values := make([]float64, len(a.Codes))
	for node, code := range a.Codes {
		switch {
		case code < 0:
			values[node] = math.NaN()
		case d == model.Categorical:
			values[node] = float64(a.levelOf[code])
		default:
			values[node] = a.Numbers[code]
		}
	}
	return values
}

// Cells returns each node's text.
func (a *Attribute) Cells() []string {
	cells := make([]string, len(a.Codes))
	for node, code := range a.Codes {
		if code >= 0 {
			cells[node] = a.Texts[code]
		}
	}
	return cells
}

// Having lists the nodes that have a value, however it is written; nil if none has.
func (a *Attribute) Having(value string) (nodes []int) {
	number, isNumber := text.Number(value)
	if !isNumber {
		number, isNumber = text.Truth(value)
	}
	matches := make([]bool, len(a.Texts))
	for code, cell := range a.Texts {
		matches[code] = names.Spelling(cell) == names.Spelling(value) ||
			a.Kind != Words && isNumber && a.Numbers[code] == number
	}
	for node, code := range a.Codes {
		if code >= 0 && matches[code] {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

// Among returns the attribute of the marked nodes alone.
func (a *Attribute) Among(kept []bool) *Attribute {
	part := &Attribute{Name: a.Name, Drawing: a.Drawing, Declared: a.Declared, Kind: a.Kind, Stray: a.Stray}
	renumbered := map[int32]int32{-1: -1}
	var codes []int32
	for node, code := range a.Codes {
		if !kept[node] {
			continue
		}
		if _, met := renumbered[code]; !met {
			renumbered[code] = int32(len(part.Texts))
			part.Texts, part.Places = append(part.Texts, a.Texts[code]), append(part.Places, a.Places[code])
			if a.Kind != Words {
				part.Numbers = append(part.Numbers, a.Numbers[code])
			}
		}
		codes = append(codes, renumbered[code])
	}
	part.Assign(codes)
	return part
}
