package formats

import (
	"cmp"
	"regexp"
	"strings"

	"piham/loaders/internal/diag"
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
	isRow := func(line string) bool { return text.Trim(line) != "" && !strings.HasPrefix(text.Trim(line), "# ") }
	err := eachLine(f, isRow, func(line string, at diag.Place) error {
		pair, items, found := strings.Cut(text.Trim(line), " {")
		source, target, _ := strings.Cut(pair, " ")
		if !found || strings.Contains(target, " ") || !strings.HasSuffix(items, "}") {
			return at.Errorf("the line is not two ids without spaces and then {...}; " +
				"write the network with networkx.write_graphml")
		}
		next := Edge{Line: at.Line}
		for _, item := range pythonItem.FindAllStringSubmatch(items, limit.Attributes) {
			next.Fields = append(next.Fields, Field{Name: item[1], Text: cmp.Or(item[2:]...)})
		}
		return g.addEdge(source, target, next)
	})
	return g.content(), err
}
