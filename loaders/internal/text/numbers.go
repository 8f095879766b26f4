package text

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/limit"
)

// The decimal marks.
const (
	DecimalPoint = "point"
	DecimalComma = "comma"
)

// Numbers reads the numbers of one file. Unless the decimal mark was given, it
// takes a lone point or comma as that mark, and remembers whether the rest of
// the file bears this out for cells such as 1,234.
type Numbers struct {
	Mark string // DecimalPoint, DecimalComma, or "" to find out

	missing              []string     // the user's own words for no value
	point, comma         bool         // some cell can only be read with this decimal mark
	pointCase, commaCase diag.Example // the first cell such as 1.234, and such as 1,234
}

// plainNumber reads a decimal of up to 15 digits. Both the digits and the power
// of ten are then exact, so their quotient is the correctly rounded value.
// It returns the number of decimals, or -1 if there is no point.
func plainNumber(cell string) (value float64, decimals int, ok bool) {
	digits := strings.TrimPrefix(cell, "-")
	if len(digits) == 0 || len(digits) > 15 || digits == "." {
		return 0, 0, false
	}
	var whole int64
	decimals = -1
	for i := range len(digits) {
		switch c := digits[i]; {
		case c-'0' <= 9:
			whole = whole*10 + int64(c-'0')
		case c == '.' && decimals < 0:
			decimals = len(digits) - i - 1
		default:
			return 0, 0, false
		}
	}
	value = float64(whole)
	if decimals > 0 {
		value /= math.Pow10(decimals)
	}
	if len(digits) < len(cell) && whole != 0 {
		value = -value
	}
	return value, decimals, true
}

// Parse reads a finite number as people and spreadsheets write it.
func (n *Numbers) Parse(cell string, at diag.Place) (float64, bool) {
	value, decimals, ok := plainNumber(cell)
	switch {
	case ok && decimals < 0:
		return value, true
	case ok && (decimals != 3 || n.pointCase.Text != "" && n.point && n.Mark == ""):
		n.point = true
		return value, true
	case len(cell) > 400 || !strings.ContainsFunc(cell, unicode.IsDigit):
		return 0, false
	}
	return n.parseWritten(cell, at)
}

var (
	ornaments    = strings.NewReplacer("−", "-", "$", "", "€", "", "£", "", "¥", "", "₹", "")
	spacedDigits = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([ '’]\d{3})+([.,]\d*)?$`)
)

// parseWritten handles thousands, decimal commas, exponents, currencies and per cent.
func (n *Numbers) parseWritten(cell string, at diag.Place) (float64, bool) {
	text, percent := cell, false
	if !OnlyOf(text, "0123456789.,-+eE") {
		text, percent = strings.CutSuffix(ornaments.Replace(norm.NFKC.String(cell)), "%")
		text = Trim(text)
		bracketed := strings.HasPrefix(text, "(") && strings.HasSuffix(text, ")")
		if bracketed && strings.Contains(text, ".") && !strings.Contains(text, ",") {
			text = "-" + text[1:len(text)-1] // as accounts write it
		}
		if spacedDigits.MatchString(text) {
			text = strings.Map(func(r rune) rune {
				if r == ' ' || r == '\'' || r > unicode.MaxASCII {
					return -1
				}
				return r
			}, text)
		}
		if !OnlyOf(text, "0123456789.,-+eE") {
			return 0, false
		}
	}
	pointValue, pointOK := parseWith(text, ".", ",")
	commaValue, commaOK := parseWith(text, ",", ".")
	value := pointValue
	switch {
	case !pointOK && !commaOK:
		return 0, false
	case !commaOK:
		n.point = true
	case !pointOK:
		value, n.comma = commaValue, true
	case n.Mark == DecimalComma:
		value = commaValue
	case n.Mark == DecimalPoint:
	case strings.Contains(text, ","):
		value = commaValue
		keepFirst(&n.commaCase, cell, at)
	case strings.Contains(text, "."):
		keepFirst(&n.pointCase, cell, at)
	}
	if percent {
		value /= 100
	}
	if value == 0 {
		return 0, true // not -0
	}
	return value, true
}

func keepFirst(e *diag.Example, text string, at diag.Place) {
	if e.Text == "" {
		*e = diag.Example{Text: strings.Clone(text), At: at}
	}
}

// parseWith reads a number with this decimal mark, and this mark between groups of three.
func parseWith(text, decimal, group string) (float64, bool) {
	whole, fraction, fractional := strings.Cut(text, decimal)
	if first, rest, grouped := strings.Cut(whole, group); grouped {
		lead := strings.TrimLeft(first, "+-")
		if lead == "" || len(lead) > 3 || lead[0] == '0' {
			return 0, false
		}
		for digits := range strings.SplitSeq(rest, group) {
			if len(digits) != 3 || !OnlyOf(digits, "0123456789") {
				return 0, false
			}
		}
		whole = strings.ReplaceAll(whole, group, "")
	} else if strings.Contains(fraction, group) {
		return 0, false
	} else if decimal == "." {
		whole, fractional = text, false
	}
	if fractional {
		whole += "." + fraction
	}
	value, err := strconv.ParseFloat(whole, 64)
	return value, err == nil && math.Abs(value) <= limit.Magnitude
}

// Weight reads the value of a tie; NaN if it is missing.
func (n *Numbers) Weight(cell string, at diag.Place) (float64, error) {
	if value, ok := n.Parse(cell, at); ok {
		return value, nil
	}
	if IsNoNumber(cell) || n.isMissing(cell) {
		return math.NaN(), nil
	}
	if value, ok := truthWords[strings.ToLower(cell)]; ok {
		return value, nil
	}
	return 0, at.Errorf("the value %s is not a finite number (the limit is 1e100); "+
		"correct it, or write NA if it is unknown", diag.Quote(cell))
}

func (n *Numbers) isMissing(cell string) bool {
	return slices.ContainsFunc(n.missing, func(word string) bool { return strings.EqualFold(word, cell) })
}

// BlankMissing writes NA for the user's words for no value in the sample, so that a column of numbers is seen to be one.
func (t *Table) BlankMissing() {
	for _, row := range t.Sample {
		for column, cell := range row.Cells {
			if t.File.Numbers.isMissing(cell) {
				row.Cells[column] = "NA"
			}
		}
	}
}

// Doubt asks about a number whose mark the rest of its file does not settle.
func (n *Numbers) Doubt() error {
	var doubt diag.Example
	switch {
	case n.commaCase.Text != "" && (n.point || !n.comma):
		doubt = n.commaCase
	case n.pointCase.Text != "" && n.comma:
		doubt = n.pointCase
	default:
		return nil
	}
	reading := func(mark string) diag.Answer {
		value, _ := (&Numbers{Mark: mark}).Parse(doubt.Text, doubt.At)
		return diag.Offer("it is "+diag.Exact(value), diag.Decimal.Is(mark))
	}
	question := diag.Say("does %s have decimals, or a mark for thousands?", diag.Quote(doubt.Text))
	return doubt.At.Ask(question, nil, reading(DecimalPoint), reading(DecimalComma))
}
