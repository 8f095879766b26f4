package formats

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"piham/loaders/internal/limit"
	"piham/loaders/internal/text"
)

var dotFormat = format{
	name:    "dot",
	endings: []string{".dot", ".gv"},
	recognise: startsLike(`^(?:\s*(?:(?://|#).*\n|/\*(?s:.*?)\*/))*\s*(?i:strict\s+)?(?i:(?:di)?graph)` +
		`(?:\s*"[^"]*"|\s+[^\s,;{]+)?\s*\{`),
	read: readDOT,
}

// dotGraph reads Graphviz's language. A node's cluster becomes an attribute.
// The parser keeps no lines, so its ties have none.
type dotGraph struct {
	Graph
	direction Direction
	strict    bool
	named     map[dotEdgeName]int // the edges that a later statement can refer to
	searched  bool                // for the line of a bad weight
}

// A dotEdgeName identifies an edge by its ends and, unless the graph is strict, its key.
type dotEdgeName struct {
	ends [2]int32
	key  string
}

// A dotSubgraph is what a graph or a subgraph keeps, in case it is opened again under its name.
type dotSubgraph struct {
	nodes                      []int32
	nodeDefaults, edgeDefaults []Field // its own
	inner                      map[string]*dotSubgraph
}

// A dotScope holds what applies to the statements of one graph or subgraph.
type dotScope struct {
	nodeDefaults, edgeDefaults []Field
	cluster                    string
	depth                      int
	kept                       *dotSubgraph
}

func readDOT(f *text.File, _ Request) (*Content, error) {
	parsed, err := parseDOT(f)
	if err != nil {
		return nil, err
	}
	f.Numbers.Mark = cmp.Or(f.Numbers.Mark, text.DecimalPoint)
	g := &dotGraph{Graph: Graph{File: f}}
	var parts []part
	for _, graph := range parsed.Graphs {
		parts = append(parts, part{len(g.Edges), dotText(graph.ID)})
		g.direction, g.strict, g.named = directedIf(graph.Directed), graph.Strict, map[dotEdgeName]int{}
		if _, err := g.readStatements(graph.Stmts, dotScope{kept: new(dotSubgraph)}); err != nil {
			return nil, err
		}
	}
	g.turnEdges()
	g.nameGraphs(parts)
	g.declareAll()
	if g.Keys.Len() > 0 && text.OnlyOf(strings.Join(g.Keys.Names, ""), text.Digits) {
		g.identifyBy("name") // igraph numbers its nodes
	}
	return g.content(), nil
}

// readStatements returns the nodes that the statements mention.
func (g *dotGraph) readStatements(statements []ast.Stmt, scope dotScope) (nodes []int32, err error) {
	if scope.depth > limit.Nesting {
		return nil, g.File.Errorf("subgraphs are nested deeper than the limit of %d; flatten the graph", limit.Nesting)
	}
	for _, statement := range statements {
		var mentioned []int32
		switch s := statement.(type) {
		case *ast.AttrStmt:
			err = g.readDefaults(s, &scope)
		case *ast.NodeStmt:
			mentioned, err = g.readNode(s.Node, dotFields(s.Attrs, true), scope)
		case *ast.Subgraph:
			mentioned, err = g.readVertex(s, nil, scope)
		case *ast.EdgeStmt:
			mentioned, err = g.readChain(s, scope)
		}
		if err := cmp.Or(err, g.File.Context().Err()); err != nil {
			return nil, err
		}
		if scope.depth > 0 {
			nodes = append(nodes, mentioned...)
		}
	}
	return nodes, nil
}

func (g *dotGraph) readDefaults(s *ast.AttrStmt, scope *dotScope) error {
	if err := checkDefaults(len(s.Attrs), g.File.At(0)); err != nil {
		return err
	}
	switch s.Kind {
	case ast.NodeKind:
		scope.nodeDefaults = withDefaults(dotFields(s.Attrs, true), scope.nodeDefaults)
		scope.kept.nodeDefaults = withDefaults(dotFields(s.Attrs, true), scope.kept.nodeDefaults)
	case ast.EdgeKind:
		scope.edgeDefaults = withDefaults(dotFields(s.Attrs, false), scope.edgeDefaults)
		scope.kept.edgeDefaults = withDefaults(dotFields(s.Attrs, false), scope.kept.edgeDefaults)
	}
	return checkDefaults(len(scope.nodeDefaults)+len(scope.edgeDefaults), g.File.At(0))
}

// readNode gives a node the defaults in force where it is first mentioned.
func (g *dotGraph) readNode(node *ast.Node, fields []Field, scope dotScope) ([]int32, error) {
	id := dotText(node.ID)
	if !g.Keys.Has(id) {
		fields = withDefaults(fields, scope.nodeDefaults)
	}
	if scope.cluster != "" {
		fields = append(fields, Field{Name: "cluster", Text: scope.cluster})
	}
	err := g.addNode(id, 0, fields)
	return []int32{g.node(id)}, err
}

func (g *dotGraph) readVertex(vertex ast.Vertex, fields []Field, scope dotScope) ([]int32, error) {
	subgraph, ok := vertex.(*ast.Subgraph)
	if !ok {
		return g.readNode(vertex.(*ast.Node), fields, scope)
	}
	name := dotText(subgraph.ID)
	if strings.HasPrefix(name, "cluster") {
		scope.cluster = name
	}
	kept := scope.kept.open(name)
	scope.depth, scope.kept = scope.depth+1, kept
	scope.nodeDefaults = withDefaults(slices.Clone(kept.nodeDefaults), scope.nodeDefaults)
	scope.edgeDefaults = withDefaults(slices.Clone(kept.edgeDefaults), scope.edgeDefaults)

	nodes, err := g.readStatements(subgraph.Stmts, scope)
	if err := cmp.Or(err, g.File.Declare(len(kept.nodes), "node", g.File.At(0))); err != nil {
		return nil, err
	}
	nodes = append(nodes, kept.nodes...)
	slices.Sort(nodes)
	kept.nodes = slices.Compact(nodes)
	return kept.nodes, nil
}

// open returns the subgraph of that name, which may be new. One without a name always is.
func (s *dotSubgraph) open(name string) *dotSubgraph {
	if s.inner == nil {
		s.inner = map[string]*dotSubgraph{}
	}
	if name == "" || s.inner[name] == nil {
		s.inner[name] = new(dotSubgraph)
	}
	return s.inner[name]
}

// readChain reads a -> b, c -> {d e}, in which every node of one step is tied to every node of the next.
// A list that is the only step, as in a, b [shape=box], gives the attributes to its nodes.
func (g *dotGraph) readChain(s *ast.EdgeStmt, scope dotScope) (mentioned []int32, err error) {
	steps := [][]ast.Vertex{{s.From}}
	for edge := s.To; edge != nil; edge = edge.To {
		if node, ok := edge.Vertex.(*ast.Node); ok && node.ID == dotComma && edge.To != nil {
			edge = edge.To
			steps[len(steps)-1] = append(steps[len(steps)-1], edge.Vertex)
		} else {
			steps = append(steps, []ast.Vertex{edge.Vertex})
		}
	}
	var nodeFields []Field
	if len(steps) == 1 {
		nodeFields = slices.Clip(dotFields(s.Attrs, true))
	}
	edgeFields := dotFields(s.Attrs, false)
	var sources []int32
	for _, step := range steps {
		var targets []int32
		for _, vertex := range step {
			nodes, err := g.readVertex(vertex, nodeFields, scope)
			if err != nil {
				return nil, err
			}
			targets = append(targets, nodes...)
		}
		if err := g.addEdges(sources, targets, edgeFields, scope.edgeDefaults); err != nil {
			return nil, err
		}
		mentioned, sources = append(mentioned, targets...), targets
	}
	return mentioned, nil
}

// addEdges ties each source to each target. An edge that exists already takes the new fields, but no defaults.
func (g *dotGraph) addEdges(sources, targets []int32, fields, defaults []Field) error {
	if len(sources) == 0 {
		return nil
	}
	e := Edge{Direction: g.direction, Fields: withDefaults(slices.Clone(fields), defaults)}
	e.Line = g.lineOfBadWeight(e.Fields)
	pairs := len(sources) * len(targets)
	if err := cmp.Or(g.File.Declare(pairs, "tie", g.File.At(0)), g.countValues(pairs*len(e.Fields), 0)); err != nil {
		return err
	}
	key, _ := LookUp(fields, "key")
	if g.strict {
		key = "any"
	}
	for _, e.From = range sources {
		for _, e.To = range targets {
			name := dotEdgeName{[2]int32{e.From, e.To}, key}
			if g.direction == Undirected {
				slices.Sort(name.ends[:])
			}
			if i, exists := g.named[name]; exists {
				old := &g.Edges[i]
				old.Fields, old.Line = withDefaults(slices.Clone(fields), old.Fields), cmp.Or(e.Line, old.Line)
				if err := g.countValues(len(old.Fields), 0); err != nil {
					return err
				}
				continue
			}
			if key != "" {
				g.named[name] = len(g.Edges)
			}
			g.Edges = append(g.Edges, e)
		}
	}
	return nil
}

// turnEdges follows the arrows that "dir" draws.
func (g *dotGraph) turnEdges() {
	for i := range g.Edges {
		e := &g.Edges[i]
		arrows, found := LookUp(e.Fields, "dir")
		switch arrows {
		case "none", "both":
			e.Direction = Undirected
		case "back":
			e.From, e.To = e.To, e.From
		}
		if found {
			e.Fields = slices.DeleteFunc(slices.Clone(e.Fields), func(f Field) bool { return f.Name == "dir" })
		}
	}
}

// lineOfBadWeight looks for a weight that will be refused, so that the error can name its line. Otherwise it is 0.
func (g *dotGraph) lineOfBadWeight(fields []Field) int {
	weight, _ := LookUp(fields, "weight")
	if g.searched || text.IsValue(weight) || text.IsNoNumber(weight) {
		return 0
	}
	g.searched = true
	for _, match := range dotWeight.FindAllStringIndex(g.File.Content, -1) {
		if strings.HasPrefix(g.File.Content[match[1]:], weight) {
			return 1 + strings.Count(g.File.Content[:match[1]], "\n")
		}
	}
	return 0
}

var dotWeight = regexp.MustCompile(`(?i)weight"?\s*=\s*"?`)

// dotStyles are the attributes that say how to draw a node or an edge.
var dotStyles = text.Words(`shape color fillcolor style fontname fontsize fontcolor width height pos penwidth fixedsize
	peripheries margin tooltip URL href arrowhead arrowtail arrowsize len minlen constraint lp xlabel lhead ltail
	headport tailport samehead sametail labelangle labeldistance labelfontsize labelfontname labelfontcolor
	sides skew distortion orientation regular labelloc image pin`)

// dotLayout are the lists of points, and the instructions for drawing, that Graphviz adds to its output.
var dotLayout = text.Words(`rects vertices bb xlp head_lp tail_lp _draw_ _ldraw_ _hdraw_ _tdraw_ _hldraw_ _tldraw_`)

// dotFields keeps a node's styles, marked as such, and drops an edge's.
func dotFields(attributes []*ast.Attr, ofNode bool) (fields []Field) {
	for _, attribute := range attributes {
		f := Field{Name: dotText(attribute.Key), Text: dotText(attribute.Val)}
		f.Drawing = dotStyles[f.Name]
		switch {
		case dotLayout[f.Name], f.Drawing && !ofNode, f.Text == `\N`: // \N stands for the node's id
		case f.Name == "pos":
			x, y, _ := strings.Cut(strings.TrimSuffix(f.Text, "!"), ",")
			y, _, _ = strings.Cut(y, ",")
			fields = append(fields, position(text.Trim(x), text.Trim(y))...)
		default:
			fields = append(fields, f)
		}
	}
	return fields
}

var dotEscapes = strings.NewReplacer(`\"`, `"`, "\\\n", "")

func dotText(id string) string {
	if len(id) >= 2 && id[0] == '"' {
		id = dotEscapes.Replace(id[1 : len(id)-1])
	}
	return text.Trim(id)
}
