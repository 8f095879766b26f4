package export

import (
	"bufio"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"piham/model"
)

// What GraphML and GEXF share. Both are streamed, since a document of ten
// million ties would not fit in memory.

// xmlText spells out, as \u0001, the characters that XML cannot hold at all, so
// that ids which differ in them stay different.
func xmlText(text string) string {
	forbidden := func(r rune) bool {
		return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xfffe || r == 0xffff
	}
	if utf8.ValidString(text) && !strings.ContainsFunc(text, forbidden) {
		return text
	}
	var spelled strings.Builder
	for _, r := range text {
		if forbidden(r) {
			fmt.Fprintf(&spelled, `\u%04x`, r)
		} else {
			spelled.WriteRune(r)
		}
	}
	return spelled.String()
}

var xmlEscaper = strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;", `"`, "&quot;", "\t", "&#9;", "\n", "&#10;", "\r", "&#13;")

// escape makes text safe in an element or between double quotes.
func escape(text string) string { return xmlEscaper.Replace(xmlText(text)) }

// A document collects the first error, so that its writers need ask only now and then.
type document struct {
	*bufio.Writer
	err error
}

// put writes pieces that are already escaped.
func (d *document) put(pieces ...string) {
	for _, piece := range pieces {
		if _, err := d.WriteString(piece); err != nil {
			d.err = err
		}
	}
}

// xmlType returns a column's type as both formats name it.
func (c column) xmlType() string {
	switch {
	case c.text != nil:
		return "string"
	case c.kind == whole:
		return "long"
	}
	return "double"
}

// direction is that of the whole graph. networkx and igraph read no mixed
// graph, so an undirected tie beside directed layers says so in an attribute.
func direction(data *model.Dataset) string {
	if slices.ContainsFunc(data.Layers, func(l model.Layer) bool { return l.Directed }) {
		return "directed"
	}
	return "undirected"
}

// An edge is one tie in one layer, as escaped text.
type edge struct{ id, source, target, layer, weight, undirected string }

// edges yields the pairs of two different nodes with a value other than 0.
func edges(data *model.Dataset, ids []string) iter.Seq[edge] {
	return func(yield func(edge) bool) {
		count := 0
		for _, layer := range data.Layers {
			e := edge{layer: escape(layer.Name), undirected: strconv.FormatBool(!layer.Directed)}
			for at, value := range layer.Values {
				from, to := layer.Listed.From[at], layer.Listed.To[at]
				if value == 0 || from == to {
					continue
				}
				e.id, e.source, e.target, e.weight = strconv.Itoa(count), ids[from], ids[to], measured.format(value)
				if count++; !yield(e) {
					return
				}
			}
		}
	}
}

func escapedIDs(data *model.Dataset) []string {
	ids := make([]string, len(data.Nodes))
	for node, id := range data.Nodes {
		ids[node] = escape(id)
	}
	return ids
}
