package formats

import (
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

// dlLayouts maps the values of FORMAT, and their short forms, to the full ones.
var dlLayouts = map[string]string{
	"fullmatrix": "fullmatrix", "full": "fullmatrix", "fm": "fullmatrix",
	"upperhalf": "upperhalf", "uh": "upperhalf", "lowerhalf": "lowerhalf", "lh": "lowerhalf",
	"edgelist1": "edgelist1", "edgelist": "edgelist1", "el1": "edgelist1", "edgelist2": "edgelist2", "el2": "edgelist2",
	"nodelist1": "nodelist1", "nodelist": "nodelist1", "nl1": "nodelist1", "nodelist2": "nodelist2", "nl2": "nodelist2",
}

func (d *dl) readHeader() error {
	var listed [2][]string
	of := "" // the word before LABELS
	for {
		word, found := d.words.next()
		if !found {
			return d.File.Errorf("there is no DATA: line; the file may be cut short")
		}
		var err error
		switch key := text.Key(word); key {
		case "dl":
		case "n", "nr", "nc", "nm":
			err = d.readSize(key)
		case "format":
			word, _ = d.words.next()
			d.layout = dlLayouts[text.Key(word)]
			if d.layout == "" {
				err = d.here().Errorf("piham does not read the DL format %s; save it as fullmatrix or edgelist1",
					diag.Quote(word))
			}
		case "diagonal":
			word, _ = d.words.next()
			d.noDiagonal = text.Key(word) == "absent"
		case "row", "col", "column", "matrix", "level":
			of = key
		case "labels":
			d.readLabels(of, &listed)
			of = ""
		case "data":
			d.words.inHeader = false
			return d.checkHeader(listed)
		default:
			err = d.here().Errorf("%s is not a keyword of a DL header; correct it, or the number of labels",
				diag.Quote(word))
		}
		if err != nil {
			return err
		}
	}
}

func (d *dl) readSize(key string) error {
	word, _ := d.words.next()
	size, ok := text.WholeNumber(word)
	if !ok || size == 0 {
		return d.here().Errorf("%s needs a number after it; add it", strings.ToUpper(key))
	}
	switch key {
	case "nm":
		d.matrices = size
		return checkLayers(size, d.here())
	case "n":
		d.sizes = [2]int{size, size}
	case "nr":
		d.sizes[0], d.twoModes = size, true
	case "nc":
		d.sizes[1], d.twoModes = size, true
	}
	return d.File.Declare(size, "node", d.here())
}

// readLabels reads what follows LABELS: the word EMBEDDED, or the labels up to the next keyword.
func (d *dl) readLabels(of string, listed *[2][]string) {
	var labels []string
	embedded := text.Key(d.words.peek()) == "embedded"
	if embedded {
		d.words.next()
	}
	var lines []string // the same labels, joined where they share a line
	line := 0
	for !embedded && !d.words.atKeyword() {
		label, _ := d.words.nextLabel()
		labels = append(labels, label)
		if d.words.line == line && len(lines[len(lines)-1]) < longestDLLabel {
			lines[len(lines)-1] += " " + label
		} else {
			lines, line = append(lines, label), d.words.line
		}
	}
	if len(lines) == d.labelsExpected(of) && len(lines) > 1 {
		labels = lines
	}
	if of == "matrix" || of == "level" {
		d.layers = labels
		return
	}
	for side, applies := range []bool{!strings.HasPrefix(of, "col"), of != "row"} {
		if applies && embedded {
			d.embedded[side] = true
		} else if applies {
			listed[side] = labels
		}
	}
}

// longestDLLabel bounds a label that has spaces and no quotation marks.
const longestDLLabel = 200

func (d *dl) labelsExpected(of string) int {
	switch of {
	case "matrix", "level":
		return d.matrices
	case "col", "column":
		return d.sizes[1]
	}
	return d.sizes[0]
}

func (d *dl) checkHeader(listed [2][]string) error {
	if min(d.sizes[0], d.sizes[1]) == 0 {
		return d.here().Errorf("the header must give N, or NR and NC; add it")
	}
	d.twoModes = d.twoModes || strings.HasSuffix(d.layout, "2")
	if !d.twoModes && listed[0] == nil {
		listed[0] = listed[1]
	}
	for side, labels := range listed {
		d.labels[side] = names.SetOf(labels)
		if labels != nil && (len(labels) != d.sizes[side] || d.labels[side].Len() != len(labels)) {
			return d.here().Errorf("there are %s for %s; give each node its own, in quotation marks if it has spaces",
				phrase.Count(d.labels[side].Len(), "different label"), phrase.Count(d.sizes[side], "node"))
		}
	}
	// UCINET writes NR and NC for any matrix that has row and column labels.
	if listed[0] != nil && slices.EqualFunc(listed[0], listed[1], strings.EqualFold) {
		d.twoModes = false
	}
	if !d.twoModes {
		d.labels[1] = d.labels[0]
	}
	return nil
}
