package export

import (
	"bufio"
	"context"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"piham/internal/report/describe"
)

// writeGEXF writes version 1.2, the newest that every networkx reads. Edges
// also carry the "kind" of 1.3, without which Gephi merges the layers of a pair.
func writeGEXF(_ context.Context, w io.Writer, fit *Fit, _ Request) error {
	data, partition := fit.Data, describe.NewPartition(fit.Result)
	nodes, ids := nodeTable(fit, partition), escapedIDs(data)
	// The format has places of its own for these two.
	nodes.columns = slices.DeleteFunc(nodes.columns, func(c column) bool { return c.name == "node" || c.name == "label" })
	var about []string
	for _, fact := range facts(fit) {
		about = append(about, fact[0]+": "+fact[1])
	}

	d := &document{Writer: bufio.NewWriter(w)}
	declare := func(id, title, kind string) {
		d.put(`      <attribute id="`, id, `" title="`, escape(title), `" type="`, kind, "\"/>\n")
	}
	value := func(id, text string) { d.put(`<attvalue for="`, id, `" value="`, text, `"/>`) }

	d.put(xml.Header, `<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz" version="1.2">`, "\n")
	d.put("  <meta><creator>piham</creator><description>", escape(strings.Join(about, "; ")), "</description></meta>\n")
	d.put(`  <graph mode="static" defaultedgetype="`, direction(data), "\">\n    <attributes class=\"node\">\n")
	for i, c := range nodes.columns {
		declare(strconv.Itoa(i), c.name, c.xmlType())
	}
	d.put("    </attributes>\n    <attributes class=\"edge\">\n")
	declare("layer", "layer", "string")
	declare("undirected", "undirected", "boolean")
	d.put("    </attributes>\n    <nodes>\n")

	for node := 0; node < nodes.rows && d.err == nil; node++ {
		label := ids[node]
		if data.Labels != nil && data.Labels[node] != "" {
			label = escape(data.Labels[node])
		}
		d.put(`      <node id="`, ids[node], `" label="`, label, `"><attvalues>`)
		for i, c := range nodes.columns {
			if cell := c.cell(node); cell != "" {
				value(strconv.Itoa(i), escape(cell))
			}
		}
		colour := fit.colour(int(partition.Community[node]))
		d.put(fmt.Sprintf(`</attvalues><viz:color r="%d" g="%d" b="%d"/>`, colour.R, colour.G, colour.B))
		if at := data.Coordinates; at != nil && !math.IsNaN(at.X[node]+at.Y[node]) {
			d.put(`<viz:position x="`, measured.format(at.X[node]), `" y="`, measured.format(at.Y[node]), `" z="0"/>`)
		}
		d.put("</node>\n")
	}

	d.put("    </nodes>\n    <edges>\n")
	for e := range edges(data, ids) {
		d.put(`      <edge id="`, e.id, `" source="`, e.source, `" target="`, e.target, `" kind="`, e.layer, `" weight="`, e.weight, `"><attvalues>`)
		value("layer", e.layer)
		value("undirected", e.undirected)
		if d.put("</attvalues></edge>\n"); d.err != nil {
			break
		}
	}
	d.put("    </edges>\n  </graph>\n</gexf>\n")
	return d.Flush()
}
