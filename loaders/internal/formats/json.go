package formats

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
)

var jsonFormat = format{
	name:      "json",
	endings:   []string{".json", ".cyjs"},
	recognise: startsLike(`^\s*(?:\{\s*"(?:[^"\\\n]|\\.)*"\s*:|\[\s*[{\[])`),
	read:      readJSON,
}

// jsonGraph reads lists of nodes and of links, as networkx, d3, Cytoscape, graphology,
// vis.js, VOSviewer, Infomap and the JSON Graph Format write them.
type jsonGraph struct {
	Graph
	jsonNetwork
	wrapped      jsonNetwork // what stands under "graph"
	decoder      *json.Decoder
	line, offset int // of the last place that was looked up
}

// A jsonNetwork is what one level of the file says.
type jsonNetwork struct {
	nodes, links, states []jsonItem
	directed, kind       string // under "directed" and "type"
	cytoscape, networkX  bool
	vosViewer            bool
}

// A jsonItem is a node or a link.
type jsonItem struct {
	fields []Field
	line   int
}

func readJSON(f *text.File, _ Request) (*Content, error) {
	if err := checkNesting(f, "[{", "]}"); err != nil {
		return nil, err
	}
	g := &jsonGraph{Graph: Graph{File: f}, line: 1}
	g.decoder = json.NewDecoder(text.Cancellable(f.Context(), strings.NewReader(withoutNaN(f.Content))))
	g.decoder.UseNumber()
	if err := g.readValue("elements"); err != nil {
		return nil, g.explain(err)
	}
	if g.decoder.More() {
		return nil, f.At(g.here()).Errorf("more follows the end of the JSON; put the links in one list")
	}
	// The JSON Graph Format has the network under "graph", where networkx has the user's own notes.
	outer := g.jsonNetwork
	if len(g.links) == 0 {
		g.jsonNetwork = g.wrapped
	}
	if !outer.networkX {
		g.directed, g.kind = cmp.Or(g.directed, outer.directed, g.wrapped.directed), cmp.Or(g.kind, g.wrapped.kind)
	}
	if len(g.links) == 0 {
		return nil, f.Errorf(`the JSON has no "links" or "edges" with a source and a target; ` +
			"write the network with networkx.node_link_data, or as CSV")
	}
	if err := g.build(); err != nil {
		return nil, err
	}
	return g.content(), nil
}

var jsonNaN = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\bNaN\b`)

// withoutNaN mends what Python writes for a missing number, which is no JSON.
func withoutNaN(content string) string {
	if !strings.Contains(content, "NaN") {
		return content
	}
	return jsonNaN.ReplaceAllStringFunc(content, func(match string) string {
		if match == "NaN" {
			return `"?"` // as long, so that offsets hold
		}
		return match
	})
}

// here returns the line on which the next value starts.
func (g *jsonGraph) here() int {
	content := g.File.Content
	offset := len(content) - len(strings.TrimLeft(content[g.decoder.InputOffset():], " \t\n,:"))
	g.line += strings.Count(content[g.offset:offset], "\n")
	g.offset = offset
	return g.line
}

func (g *jsonGraph) explain(err error) error {
	if errors.As(err, new(*diag.Error)) || g.File.Context().Err() != nil {
		return err
	}
	line := g.here()
	var syntax *json.SyntaxError
	if errors.As(json.Unmarshal([]byte(withoutNaN(g.File.Content)), new(struct{})), &syntax) {
		line, err = 1+strings.Count(g.File.Head(int(syntax.Offset)-1), "\n"), syntax
	}
	return g.File.At(line).Errorf("the JSON is malformed (%s); mend it there, or export the file again",
		diag.Shorten(err.Error(), 100))
}

// readValue reads the value under a key, and passes over what is not about the network.
func (g *jsonGraph) readValue(key string) error {
	switch key {
	case "directed", "type":
		var value any
		err := g.decoder.Decode(&value)
		if key == "type" {
			g.kind = jsonText(value)
		} else {
			g.directed = jsonText(value)
		}
		return err
	case "graph":
		outer := g.jsonNetwork
		g.jsonNetwork = jsonNetwork{}
		err := g.readMembers(key)
		g.jsonNetwork, g.wrapped = outer, g.jsonNetwork
		return err
	case "items":
		g.vosViewer = true
		fallthrough
	case "elements", "network", "graphs", "options", "nodes", "vertices", "states", "links", "edges":
		return g.readMembers(key)
	}
	g.networkX = g.networkX || key == "multigraph"
	return g.decoder.Decode(new(json.RawMessage))
}

func (g *jsonGraph) readMembers(key string) error {
	opening, err := g.decoder.Token()
	if err != nil || opening != json.Delim('[') && opening != json.Delim('{') {
		return err
	}
	for g.decoder.More() {
		if err := g.readMember(key, opening == json.Delim('{')); err != nil {
			return err
		}
	}
	_, err = g.decoder.Token()
	return err
}

// readMember reads the next member of the list or the object under a key.
func (g *jsonGraph) readMember(key string, named bool) error {
	if key == "graphs" && !named {
		return g.readListedGraph()
	}
	name := ""
	if named {
		token, err := g.decoder.Token()
		if err != nil {
			return err
		}
		name = fmt.Sprint(token)
	}
	isNode := key == "nodes" || key == "vertices" || key == "items"
	if named && !isNode && key != "links" && key != "edges" {
		return g.readValue(strings.ToLower(name))
	}
	item := jsonItem{line: g.here()}
	var value any
	if err := g.decoder.Decode(&value); err != nil {
		return err
	}
	switch value := value.(type) {
	case map[string]any:
		g.cytoscape = g.cytoscape || isCytoscapeElement(value)
		item.fields = jsonFields(value)
	case []any:
		item.fields = jsonTuple(value)
	default:
		item.fields = []Field{{Name: "id", Text: jsonText(value)}}
	}
	if named {
		item.fields = withDefaults(item.fields, []Field{{Name: "id", Text: name}})
	}
	_, hasSource := LookUp(item.fields, "source")
	_, hasFrom := LookUp(item.fields, "from")
	switch {
	case key == "graph" || key == "options" || key == "network":
	case key == "states":
		g.states = append(g.states, item)
	case isNode || key == "elements" && !hasSource && !hasFrom:
		g.nodes = append(g.nodes, item)
	default:
		g.links = append(g.links, item)
	}
	return nil
}

// readListedGraph reads the only graph in the JSON Graph Format's list of them.
func (g *jsonGraph) readListedGraph() error {
	if len(g.wrapped.links) > 0 {
		return g.File.At(g.here()).Errorf("a second graph starts here; give each a file of its own")
	}
	return g.readValue("graph")
}

// take removes the first of these fields that the item has, and returns its value.
func (item *jsonItem) take(candidates ...string) string {
	for _, name := range candidates {
		is := func(f Field) bool { return f.Name == name }
		if !slices.ContainsFunc(item.fields, is) { // beside "id", an "ID" is the user's own
			is = func(f Field) bool { return strings.EqualFold(f.Name, name) }
		}
		if i := slices.IndexFunc(item.fields, is); i >= 0 {
			value := item.fields[i].Text
			item.fields = slices.DeleteFunc(item.fields, is)
			return value
		}
	}
	return ""
}

func (g *jsonGraph) build() error {
	ends := g.takeEnds()
	key := g.nodeKey(ends)
	for i := range g.nodes {
		node := &g.nodes[i]
		id := strconv.Itoa(i)
		if key != "" {
			id = node.take(key)
		}
		if value, _ := LookUp(node.fields, "value"); g.cytoscape && value == id {
			node.take("value") // networkx repeats the id there
		}
		if err := g.addNode(id, node.line, node.fields); err != nil {
			return err
		}
	}
	if err := g.addLinks(ends); err != nil {
		return err
	}
	switch {
	case key == "":
		g.identifyBy("id", "name", "label")
	case g.cytoscape: // its ids only number the nodes of one session
		g.identifyBy("name")
	case g.vosViewer:
		g.identifyBy("label")
	}
	return nil
}

// takeEnds returns the source and the target of each link. Infomap's states stand for their nodes.
func (g *jsonGraph) takeEnds() []string {
	nodeOf := map[string]string{}
	for _, state := range g.states {
		nodeOf[state.take("id")] = state.take("node")
	}
	ends := make([]string, 0, 2*len(g.links))
	for i := range g.links {
		source, target := g.links[i].take("source", "from", "source_id"), g.links[i].take("target", "to", "target_id")
		ends = append(ends, cmp.Or(nodeOf[source], source), cmp.Or(nodeOf[target], target))
	}
	return ends
}

func (g *jsonGraph) addLinks(ends []string) error {
	undirected := g.directed == "false" || g.directed == "" && (g.kind == "undirected" || g.vosViewer)
	weights := []string{"weight", "value"}
	if g.vosViewer {
		weights = append(weights, "strength")
	}
	between := 0
	for i := range g.links {
		link := &g.links[i]
		e := Edge{Line: link.line, Direction: directedIf(!undirected), Layer: link.take("interaction", "relation")}
		if g.kind == "multilayer" { // Infomap gives one layer, or that of each end
			from, to, two := strings.Cut(link.take("layers"), "; ")
			if two && from != to {
				between++
				continue
			}
			e.Layer = cmp.Or(from, e.Layer)
		}
		if own := link.take("directed"); !g.networkX && (own == "true" || own == "false") {
			e.Direction = directedIf(own == "true")
		}
		if weight := link.take(weights...); weight != "" {
			link.fields = append(link.fields, Field{Name: "weight", Text: weight})
		}
		e.Fields = link.fields
		if err := g.addEdge(ends[2*i], ends[2*i+1], e); err != nil {
			return err
		}
	}
	NoteBetweenLayers(g.File.Notes, g.File.Name, between)
	return nil
}

// nodeKey returns the field by which the links name the nodes, or "" if they give their places in the list.
func (g *jsonGraph) nodeKey(ends []string) string {
	best, most := "id", 0
	for _, key := range []string{"id", "key", "name", "label", ""} {
		var values names.Set
		for i, node := range g.nodes {
			if value, found := LookUp(node.fields, key); found {
				values.Add(value)
			} else if key == "" {
				values.Add(strconv.Itoa(i))
			}
		}
		matches := names.Count(ends, values.Has)
		// Places must account for every link, or they only resemble the ids.
		if matches > most && (key != "" || matches == len(ends)) {
			best, most = key, matches
		}
	}
	return best
}
