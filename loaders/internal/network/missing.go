package network

import (
	"math"
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
	"piham/loaders/internal/ties"
)

// A code is a value that stands for no answer.
type code struct {
	given  string  // as the user wrote it
	column string  // empty for every column
	text   string  // matched in any letter case
	number float64 // NaN if the text is no number

	columnFound bool
	matches     int
}

// codes are those of all columns, or of one.
type codes []*code

// parseCodes reads settings of the form CODE or NAME=CODE.
func parseCodes(settings []string) (all codes) {
	for _, setting := range settings {
		c := &code{given: setting, text: text.Trim(setting), number: math.NaN()}
		if cut := strings.LastIndexByte(setting, '='); cut > 0 {
			c.column, c.text = text.Trim(setting[:cut]), text.Trim(setting[cut+1:])
		}
		if number, ok := text.Number(c.text); ok {
			c.number = number
		}
		all = append(all, c)
	}
	return all
}

// CheckMissing refuses a setting that gives no code.
func CheckMissing(settings []string) error {
	for _, c := range parseCodes(settings) {
		if c.text == "" {
			return diag.Errorf("%s needs a code, such as -99 or age=999; a blank cell is missing already", diag.Missing)
		}
	}
	return nil
}

// MissingWords returns the codes that are no numbers, which a value could otherwise not be.
func MissingWords(settings []string) (words []string) {
	for _, c := range parseCodes(settings) {
		if math.IsNaN(c.number) {
			words = append(words, c.text)
		}
	}
	return words
}

// named returns the codes that were given for a column with one of these names.
func (cs codes) named(column ...string) (own codes) {
	for _, c := range cs {
		if names.Has(column, c.column) && c.column != "" {
			c.columnFound = true
			own = append(own, c)
		}
	}
	return own
}

// of returns the codes that were given for such a column, or for all.
func (cs codes) of(column ...string) codes {
	general := slices.DeleteFunc(slices.Clone(cs), func(c *code) bool { return c.column != "" })
	return append(cs.named(column...), general...)
}

// match returns the code that a cell is, or nil.
func (cs codes) match(cell string) *code {
	if len(cs) == 0 {
		return nil
	}
	number, isNumber := text.Number(cell)
	for _, c := range cs {
		if isNumber && number == c.number || strings.EqualFold(cell, c.text) {
			return c
		}
	}
	return nil
}

// take reports whether a cell is one of the codes, and counts it if so.
func (cs codes) take(cell string) bool {
	c := cs.match(cell)
	if c != nil {
		c.matches++
	}
	return c != nil
}

// blank returns the value of a tie, or NaN if it is one of the codes.
func (cs codes) blank(value float64) float64 {
	for _, c := range cs {
		if value == c.number {
			c.matches++
			return math.NaN()
		}
	}
	return value
}

// settleValues blanks the codes among the ties' values, and then drops the weights if they are not to count.
func (ls *Layers) settleValues(missing codes) {
	for _, layer := range ls.All {
		own := missing.of(layer.Name, layer.Alias)
		unweighted := ls.unweighted && !layer.Optional
		if len(own) == 0 && !unweighted {
			continue
		}
		for _, list := range []*ties.List{&layer.Arcs, &layer.Edges} {
			for i, value := range list.Values {
				list.Values[i] = own.blank(value)
			}
			if unweighted {
				list.Unweight()
			}
		}
	}
}

// reportMissing refuses a code for a column that there is not, and says how often each other one was met.
func (n *Network) reportMissing() error {
	for _, c := range n.missing {
		switch {
		case c.column != "" && !c.columnFound:
			return diag.Errorf("%s names no column; the layers and attributes are %s",
				diag.Missing.Is(c.given), diag.Some(n.columnNames(), 12))
		case c.matches > 0:
			n.notes.Add("Read as no answer, by %s: %s.", diag.Missing.Is(c.given), phrase.Count(c.matches, "value"))
		case !math.IsNaN(c.number): // words among the ties' values are blanked uncounted, as they are read
			n.notes.Add("No value matches %s.", diag.Missing.Is(c.given))
		}
	}
	return nil
}

func (n *Network) columnNames() []string {
	var all names.Set
	for _, layer := range n.Layers.All {
		all.Add(layer.Kind())
	}
	for _, a := range n.attributes.all {
		all.Add(a.name)
	}
	return all.Names
}

// doubtCodes warns of values that look like codes for no answer, with the settings for the first layer that has some.
func (n *Network) doubtCodes() {
	var layers, values, settings []string
	for _, layer := range n.Layers.All {
		codes := slices.Concat(guess.Codes(&layer.Arcs, n.Nodes.Len()), guess.Codes(&layer.Edges, n.Nodes.Len()))
		if len(codes) == 0 || layer.Optional {
			continue
		}
		layers = append(layers, layer.Name)
		for _, code := range codes {
			if value := diag.Exact(code); !slices.Contains(values, value) {
				values, settings = append(values, value), append(settings, layer.Name+"="+value)
			}
		}
	}
	if layers != nil {
		n.notes.Warn("Read as amounts, but they look like codes for no answer or for an impossible tie: %s in %s. "+
			"If they are, give %s, and the same for each such layer.",
			strings.Join(values, ", "), diag.Some(layers, 5), diag.Together(diag.Missing, settings))
	}
}
