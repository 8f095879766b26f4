package formats

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"gonum.org/v1/gonum/graph/formats/dot"
	"gonum.org/v1/gonum/graph/formats/dot/ast"

	"piham/loaders/internal/diag"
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
	seen      map[[2]int32]bool // the pairs of a strict graph; nil in any other
	searched  bool              // for the line of a bad weight
}

// A dotScope holds what applies to the statements of one graph or subgraph.
type dotScope struct {
	nodeDefaults, edgeDefaults []Field
	cluster                    string
	depth                      int
}

func readDOT(f *text.File, _ Request) (*Content, error) {
	if err := checkNesting(f, "{", "}"); err != nil {
		return nil, err
	}
	parsed, err := dot.ParseString(f.Content)
	if err != nil {
		return nil, explainDOT(f, err)
	}
	g := &dotGraph{Graph: Graph{File: f}}
	var parts []part
	for _, graph := range parsed.Graphs {
		parts = append(parts, part{len(g.Edges), dotText(graph.ID)})
		g.direction, g.seen = directedIf(graph.Directed), nil
		if graph.Strict {
			g.seen = map[[2]int32]bool{}
		}
		if _, err := g.readStatements(graph.Stmts, dotScope{}); err != nil {
			return nil, err
		}
	}
	g.nameGraphs(parts)
	g.declareAll()
	if g.Keys.Len() > 0 && text.OnlyOf(strings.Join(g.Keys.Names, ""), text.Digits) {
		g.identifyBy("name") // igraph numbers its nodes
	}
	return g.content(), nil
}

var dotErrorLine = regexp.MustCompile(`^(\d+):\d+: error: |line=(\d+)`)

func explainDOT(f *text.File, err error) error {
	cause, line := err.Error(), 0
	if match := dotErrorLine.FindStringSubmatch(cause); match != nil {
		line, _ = text.WholeNumber(match[1] + match[2])
		cause = strings.TrimPrefix(cause, match[0])
	}
	return f.At(line).Errorf("the DOT is malformed (%s); mend it, or export the file again", diag.Shorten(cause, 120))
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
			mentioned, err = g.readVertex(s, scope)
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
	slices.Sort(nodes)
	return slices.Compact(nodes), nil
}

func (g *dotGraph) readDefaults(s *ast.AttrStmt, scope *dotScope) error {
	if err := checkDefaults(len(s.Attrs), g.File.At(0)); err != nil {
		return err
	}
	switch s.Kind {
	case ast.NodeKind:
		scope.nodeDefaults = withDefaults(dotFields(s.Attrs, true), scope.nodeDefaults)
	case ast.EdgeKind:
		scope.edgeDefaults = withDefaults(dotFields(s.Attrs, false), scope.edgeDefaults)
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

func (g *dotGraph) readVertex(vertex ast.Vertex, scope dotScope) ([]int32, error) {
	subgraph, ok := vertex.(*ast.Subgraph)
	if !ok {
		return g.readNode(vertex.(*ast.Node), nil, scope)
	}
	if name := dotText(subgraph.ID); strings.HasPrefix(name, "cluster") {
		scope.cluster = name
	}
	scope.depth++
	return g.readStatements(subgraph.Stmts, scope)
}

// readChain reads a -> b -> {c d}, in which every node of one step is tied to every node of the next.
func (g *dotGraph) readChain(s *ast.EdgeStmt, scope dotScope) (mentioned []int32, err error) {
	fields := withDefaults(dotFields(s.Attrs, false), scope.edgeDefaults)
	sources, err := g.readVertex(s.From, scope)
	mentioned = slices.Clone(sources)
	for step := s.To; step != nil && err == nil; step = step.To {
		var targets []int32
		targets, err = g.readVertex(step.Vertex, scope)
		err = cmp.Or(err, g.addEdges(sources, targets, fields))
		mentioned = append(mentioned, targets...)
		sources = targets
	}
	return mentioned, err
}

func (g *dotGraph) addEdges(sources, targets []int32, fields []Field) error {
	pairs := len(sources) * len(targets)
	if err := cmp.Or(g.File.Declare(pairs, "tie", g.File.At(0)), g.countValues(pairs*len(fields), 0)); err != nil {
		return err
	}
	arrows, _ := LookUp(fields, "dir")
	e := Edge{Direction: g.direction, Line: g.lineOfBadWeight(fields)}
	e.Fields = slices.DeleteFunc(slices.Clone(fields), func(f Field) bool { return f.Name == "dir" })
	if arrows == "none" || arrows == "both" {
		e.Direction = Undirected
	}
	for _, from := range sources {
		for _, to := range targets {
			pair := [2]int32{from, to}
			if g.direction == Undirected {
				slices.Sort(pair[:])
			}
			if g.seen[pair] {
				continue
			}
			if g.seen != nil {
				g.seen[pair] = true
			}
			e.From, e.To = from, to
			if arrows == "back" {
				e.From, e.To = to, from
			}
			g.Edges = append(g.Edges, e)
		}
	}
	return nil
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
	peripheries margin tooltip URL href arrowhead arrowtail arrowsize len minlen constraint lp xlabel lhead ltail`)

// dotFields keeps a node's styles, marked as such, and drops an edge's.
func dotFields(attributes []*ast.Attr, ofNode bool) (fields []Field) {
	for _, attribute := range attributes {
		f := Field{Name: dotText(attribute.Key), Text: dotText(attribute.Val)}
		f.Drawing = dotStyles[f.Name]
		if (ofNode || !f.Drawing) && f.Text != `\N` { // \N stands for the node's id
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
