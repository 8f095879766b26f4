package export

import (
	"bufio"
	"context"
	"encoding/xml"
	"io"
	"strconv"

	"piham/internal/report/fitted"
	"piham/model"
)

type graphML struct{ document }

func writeGraphML(ctx context.Context, w io.Writer, fit *fitted.Fit, request Request) error {
	found, err := newFindings(ctx, fit, request.Threads)
	if err != nil {
		return err
	}
	nodes, ids := nodeTable(found), escapedIDs(fit)
	for channel, name := range []string{"r", "g", "b"} { // how Gephi finds a colour in GraphML
		nodes.addNumber(name, whole, func(node int) float64 {
			c := fit.Colour(found.main(node))
			return float64([]uint8{c.R, c.G, c.B}[channel])
		})
	}

	d := &graphML{document{Writer: bufio.NewWriter(w)}}
	d.put(xml.Header, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n")
	for _, fact := range found.facts() {
		d.declare(fact.name, "graph", fact.name, "string")
	}
	keys := make([]string, len(nodes.columns))
	for i, c := range nodes.columns {
		keys[i] = "n" + strconv.Itoa(i)
		d.declare(keys[i], "node", c.name, c.xmlType())
	}
	d.declare("weight", "edge", "weight", "double")
	d.declare("label", "edge", "label", "string")
	for _, fact := range layerFacts(fit.Data) {
		d.declare(fact.name, "edge", fact.name, fact.xmlType)
	}

	d.put(`  <graph edgedefault="`, direction(fit.Data), "\">\n    ")
	for _, fact := range found.facts() {
		d.value(fact.name, escape(fact.value))
	}
	d.putNodes(nodes, ids, keys)
	d.putEdges(fit.Data, ids)
	d.put("\n  </graph>\n</graphml>\n")
	return d.Flush()
}

func (d *graphML) declare(key, owner, name, xmlType string) {
	d.put(`  <key id="`, key, `" for="`, owner, `" attr.name="`, escape(name), `" attr.type="`, xmlType, "\"/>\n")
}

// value writes escaped text, unless it is blank.
func (d *graphML) value(key, text string) {
	if text != "" {
		d.put(`<data key="`, key, `">`, text, "</data>")
	}
}

func (d *graphML) putNodes(nodes *table, ids, keys []string) {
	for node := 0; node < nodes.rows && d.err == nil; node++ {
		d.put("\n    <node id=\"", ids[node], `">`)
		row := nodes.record(node)
		for i, c := range nodes.columns {
			d.value(keys[i], escape(c.cell(row)))
		}
		d.put("</node>")
	}
}

func (d *graphML) putEdges(data *model.Dataset, ids []string) {
	facts := layerFacts(data)
	for e := range edges(data, ids) {
		if d.err != nil {
			return
		}
		// Gephi takes the kind of an edge from this label, and adds up a pair's edges of one kind.
		d.put("\n    <edge source=\"", e.source, `" target="`, e.target, `" label="`, e.facts[0], `">`)
		d.value("weight", e.weight)
		d.value("label", e.facts[0])
		for i, fact := range facts {
			d.value(fact.name, e.facts[i])
		}
		d.put("</edge>")
	}
}
