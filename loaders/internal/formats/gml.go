package formats

import (
	"cmp"
	"html"
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/limit"
	"piham/loaders/internal/text"
)

var gmlFormat = format{
	name:      "gml",
	endings:   []string{".gml"},
	recognise: startsLike(`^(?:\s*#.*\n|\s*[A-Za-z]\w*[ \t]+(?:"[^"]*"|[\d.]+))*\s*(?i:graph)\s*\[`),
	read:      readGML,
}

// gml reads the Graph Modelling Language: keys with values, and lists of them in brackets.
type gml struct {
	Graph
	rest  string
	line  int
	parts []part
}

func readGML(f *text.File, _ Request) (*Content, error) {
	g := &gml{Graph: Graph{File: f}, rest: f.Content, line: 1}
	if _, err := g.list(nil); err != nil {
		return nil, err
	}
	if len(g.parts) == 0 {
		return nil, f.Errorf("there is no graph [ ... ]; check the file's format")
	}
	g.nameGraphs(g.parts)
	// An id is a mere position. igraph keeps its nodes' ids under "name", and networkx under "label".
	g.identifyBy("name", "label")
	return g.content(), nil
}

// token returns the next bracket, word or quoted string, and "" at the end.
func (g *gml) token() (string, error) {
	for g.rest != "" && (g.rest[0] <= ' ' || g.rest[0] == '#') {
		skip := 1
		switch g.rest[0] {
		case '\n':
			g.line++
		case '#':
			comment, _, _ := strings.Cut(g.rest, "\n")
			skip = len(comment)
		}
		g.rest = g.rest[skip:]
	}
	end := min(1, len(g.rest))
	switch {
	case end == 0 || g.rest[0] == '[' || g.rest[0] == ']':
	case g.rest[0] == '"':
		end = strings.IndexByte(g.rest[1:], '"') + 2
		if end < 2 {
			return "", g.File.At(g.line).Errorf("a quotation mark opens here and never closes; close it")
		}
		g.line += strings.Count(g.rest[:end], "\n")
	default:
		for end < len(g.rest) && g.rest[end] > ' ' && g.rest[end] != '[' && g.rest[end] != ']' {
			end++
		}
	}
	token := g.rest[:end]
	g.rest = g.rest[end:]
	return token, nil
}

// list reads up to the bracket that closes the list at a path of keys, and returns its plain values.
func (g *gml) list(path []string) (fields []Field, err error) {
	opened := g.File.At(g.line)
	if len(path) > limit.Nesting {
		return nil, opened.Errorf("lists are nested deeper than the limit of %d; check the brackets", limit.Nesting)
	}
	for {
		key, err := g.token()
		switch at := g.File.At(g.line); {
		case err != nil:
			return nil, err
		case key == "" && len(path) == 0, key == "]" && len(path) > 0:
			return fields, g.File.Context().Err()
		case key == "":
			return nil, opened.Errorf("this %s [ never closes; the file may be cut short",
				diag.Shorten(path[len(path)-1], 20))
		case key[0] < 'A' || key == "[" || key == "]":
			return nil, at.Errorf("%s stands where a key should; check the brackets and quotation marks before it",
				diag.Quote(key))
		}
		value, err := g.token()
		switch {
		case err != nil:
			return nil, err
		case value == "" || value == "]":
			return nil, g.File.At(g.line).Errorf("the key %s has no value; give it one", diag.Quote(key))
		case value == "[":
			fields, err = g.inner(append(path, strings.ToLower(key)), fields)
			if err != nil {
				return nil, err
			}
		case value[0] == '"':
			fields = append(fields, Field{Name: key, Text: text.Trim(html.UnescapeString(value[1 : len(value)-1]))})
		default:
			fields = append(fields, Field{Name: key, Text: value})
		}
	}
}

// inner reads a list inside another, and returns the outer one's fields.
func (g *gml) inner(path []string, outer []Field) ([]Field, error) {
	line, start := g.line, len(g.Edges)
	fields, err := g.list(path)
	if err != nil {
		return nil, err
	}
	take := func(name string) string {
		value, _ := LookUp(fields, name)
		fields = slices.DeleteFunc(fields, func(f Field) bool { return strings.EqualFold(f.Name, name) })
		return value
	}
	switch strings.Join(path[:min(len(path), 4)], ".") {
	case "graph.node":
		id := take("id")
		err = g.addNode(id, line, fields)
	case "graph.node.graphics":
		outer = append(outer, position(take("x"), take("y"))...)
	case "graph.edge":
		source, target := take("source"), take("target")
		err = g.addEdge(source, target, Edge{Line: line, Fields: fields})
	case "graph":
		directed := take("directed")
		for e := start; e < len(g.Edges); e++ {
			g.Edges[e].Direction = directedIf(directed == "1" || strings.EqualFold(directed, "true"))
		}
		g.parts = append(g.parts, part{start, cmp.Or(take("name"), take("label"))})
	}
	return outer, err
}
