package export

import (
	"bufio"
	"context"
	"encoding/xml"
	"io"
	"strconv"

	"piham/internal/report/describe"
)

func writeGraphML(_ context.Context, w io.Writer, fit *Fit, _ Request) error {
	partition := describe.NewPartition(fit.Result)
	nodes, ids, about := nodeTable(fit, partition), escapedIDs(fit.Data), facts(fit)
	for channel, name := range []string{"r", "g", "b"} { // how Gephi finds a colour in GraphML
		nodes.addNumber(name, whole, func(node int) float64 {
			c := fit.colour(int(partition.Community[node]))
			return float64([]uint8{c.R, c.G, c.B}[channel])
		})
	}

	d := &document{Writer: bufio.NewWriter(w)}
	declare := func(id, owner, name, kind string) {
		d.put(`  <key id="`, id, `" for="`, owner, `" attr.name="`, escape(name), `" attr.type="`, kind, "\"/>\n")
	}
	value := func(key, text string) { d.put(`<data key="`, key, `">`, text, "</data>") }

	d.put(xml.Header, `<graphml xmlns="http://graphml.graphdrawing.org/xmlns">`, "\n")
	for _, fact := range about {
		declare(fact[0], "graph", fact[0], "string")
	}
	keys := make([]string, len(nodes.columns))
	for i, c := range nodes.columns {
		keys[i] = "n" + strconv.Itoa(i)
		declare(keys[i], "node", c.name, c.xmlType())
	}
	declare("layer", "edge", "layer", "string")
	declare("weight", "edge", "weight", "double")
	declare("undirected", "edge", "undirected", "boolean")

	d.put(`  <graph edgedefault="`, direction(fit.Data), "\">\n    ")
	for _, fact := range about {
		value(fact[0], escape(fact[1]))
	}
	for node := 0; node < nodes.rows && d.err == nil; node++ {
		d.put("\n    <node id=\"", ids[node], `">`)
		for i, c := range nodes.columns {
			if cell := c.cell(node); cell != "" {
				value(keys[i], escape(cell))
			}
		}
		d.put("</node>")
	}
	for e := range edges(fit.Data, ids) {
		d.put("\n    <edge source=\"", e.source, `" target="`, e.target, `">`)
		value("layer", e.layer)
		value("weight", e.weight)
		value("undirected", e.undirected)
		if d.put("</edge>"); d.err != nil {
			break
		}
	}
	d.put("\n  </graph>\n</graphml>\n")
	return d.Flush()
}
