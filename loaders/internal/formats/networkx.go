package formats

import (
	"cmp"
	"regexp"
	"strings"

	"piham/loaders/internal/limit"
	"piham/loaders/internal/text"
)

var networkXFormat = format{
	name:      "networkx",
	recognise: startsLike(`^(?:\s*#.*\n)*\s*\S+ \S+ \{(?:'.*)?\}[ \t]*(?:\n|$)`),
	read:      readNetworkX,
}

var pythonItem = regexp.MustCompile(`'([^']*)': (?:'([^']*)'|"([^"]*)"|(?:np\.\w+\()?([^,)}]*))`)

// readNetworkX reads what networkx.write_edgelist writes by default: a b {'weight': 2}.
func readNetworkX(f *text.File, _ Request) (*Content, error) {
	g := &Graph{File: f}
	number := 0
	for line := range strings.Lines(f.Content) {
		number++
		line = text.Trim(line)
		if line == "" || strings.HasPrefix(line, "# ") {
			continue
		}
		pair, items, found := strings.Cut(line, " {")
		source, target, _ := strings.Cut(pair, " ")
		if !found || strings.Contains(target, " ") || !strings.HasSuffix(items, "}") {
			return nil, f.At(number).Errorf("the line is not two ids without spaces and then {...}; " +
				"write the network with networkx.write_graphml")
		}
		next := Edge{Line: number}
		for _, item := range pythonItem.FindAllStringSubmatch(items, limit.Attributes) {
			next.Fields = append(next.Fields, Field{Name: item[1], Text: cmp.Or(item[2:]...)})
		}
		if err := cmp.Or(g.addEdge(source, target, next), f.Context().Err()); err != nil {
			return nil, err
		}
	}
	return g.content(), nil
}
