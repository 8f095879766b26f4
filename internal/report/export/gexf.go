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
	"piham/internal/report/fitted"
	"piham/model"
)

type gexf struct {
	document
	times gexfTimes
}

// writeGEXF writes version 1.2, the newest that every networkx reads.
func writeGEXF(ctx context.Context, w io.Writer, fit *fitted.Fit, request Request) error {
	const namespace = "http://www.gexf.net/1.2draft"
	found, err := newFindings(ctx, fit, request.Threads)
	if err != nil {
		return err
	}
	nodes, ids := nodeTable(found), escapedIDs(fit)
	hasOwnPlace := func(c column) bool { return c.name == "node" || c.name == "label" }
	nodes.columns = slices.DeleteFunc(nodes.columns, hasOwnPlace)
	var about []string
	for _, fact := range found.facts() {
		about = append(about, fact.name+": "+fact.value)
	}

	d := &gexf{document{Writer: bufio.NewWriter(w)}, newGEXFTimes(describe.NewChronicle(fit.Data, fit.Result, found.partition))}
	d.put(xml.Header, `<gexf xmlns="`, namespace, `" xmlns:viz="`, namespace, `/viz" version="1.2">`, "\n")
	d.put("  <meta><creator>piham</creator><description>", escape(strings.Join(about, "; ")), "</description></meta>\n")
	d.put(`  <graph `, d.times.mode(), ` defaultedgetype="`, direction(fit.Data), "\">\n")
	d.declareHistory()
	d.put("    <attributes class=\"node\">\n")
	for i, c := range nodes.columns {
		d.declare(strconv.Itoa(i), c.name, c.xmlType())
	}
	d.put("    </attributes>\n    <attributes class=\"edge\">\n")
	for _, fact := range layerFacts(fit.Data) {
		d.declare(fact.name, fact.name, fact.xmlType)
	}
	d.put("    </attributes>\n    <nodes>\n")
	d.putNodes(found, nodes, ids)
	d.put("    </nodes>\n    <edges>\n")
	d.putEdges(fit.Data, ids)
	d.put("    </edges>\n  </graph>\n</gexf>\n")
	return d.Flush()
}

func (d *gexf) declare(key, title, xmlType string) {
	d.put(`      <attribute id="`, key, `" title="`, escape(title), `" type="`, xmlType, "\"/>\n")
}

// value writes escaped text, unless it is blank.
func (d *gexf) value(key, text string) {
	if text != "" {
		d.put(`<attvalue for="`, key, `" value="`, text, `"/>`)
	}
}

func (d *gexf) putNodes(f *findings, nodes *table, ids []string) {
	for node := 0; node < nodes.rows && d.err == nil; node++ {
		d.put(`      <node id="`, ids[node], `" label="`, escape(f.NodeName(node)), `"><attvalues>`)
		row := nodes.record(node)
		for i, c := range nodes.columns {
			d.value(strconv.Itoa(i), escape(c.cell(row)))
		}
		d.putHistory(node)
		colour := f.Colour(f.main(node))
		d.put(fmt.Sprintf(`</attvalues><viz:color r="%d" g="%d" b="%d"/>`, colour.R, colour.G, colour.B))
		if x, y := viewerPosition(f, node); !math.IsNaN(x + y) {
			d.put(`<viz:position x="`, measured.format(x), `" y="`, measured.format(y), `" z="0"/>`)
		}
		d.put("</node>\n")
	}
}

// viewerPosition is where a viewer draws a node: at its coordinates if the data
// have any, or else in the layout, spread out so that nodes of a viewer's usual size do not touch.
func viewerPosition(f *findings, node int) (x, y float64) {
	const spread = 20
	scale := func(position float64) float64 { return math.Round(100*spread*position) / 100 }
	if at := f.Data.Coordinates; at != nil {
		return at.X[node], at.Y[node]
	}
	return scale(f.positions.X[node]), scale(f.positions.Y[node])
}

// putEdges gives each edge the "kind" of version 1.3 too, without which Gephi merges the layers of a pair.
func (d *gexf) putEdges(data *model.Dataset, ids []string) {
	facts := layerFacts(data)
	for e := range edges(data, ids) {
		if d.err != nil {
			return
		}
		d.put(`      <edge id="`, e.id, `" source="`, e.source, `" target="`, e.target)
		d.put(`" kind="`, e.facts[0], `" weight="`, e.weight, `"`, d.times.ofLayer(e.slice), `><attvalues>`)
		for i, fact := range facts {
			d.value(fact.name, e.facts[i])
		}
		d.put("</attvalues></edge>\n")
	}
}
