package loaders

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// bareMatrix writes a square matrix without labels, in which some cells have no value.
func bareMatrix(nodes int, symmetric bool, value func() string, isBlank func(i, j int) bool, blank, delimiter string) string {
	cells := make([][]string, nodes)
	var rows []string
	for i := range cells {
		cells[i] = make([]string, nodes)
		for j := range cells[i] {
			switch {
			case isBlank(i, j):
				cells[i][j] = blank
			case symmetric && j < i:
				cells[i][j] = cells[j][i]
			case i == j:
				cells[i][j] = "0"
			default:
				cells[i][j] = value()
			}
		}
		rows = append(rows, strings.Join(cells[i], delimiter))
	}
	return strings.Join(rows, "\n") + "\n"
}

func TestBareMatricesKeepTheirNodesWhereCellsHaveNoValue(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	values := map[string]func() string{
		"reals":  func() string { return fmt.Sprintf("%.4f", 2*rng.Float64()-1) },
		"bits":   func() string { return fmt.Sprint(rng.IntN(2)) },
		"counts": func() string { return fmt.Sprint(rng.IntN(1000)) },
	}
	places := map[string]func(i, j int) bool{
		"corner":     func(i, j int) bool { return i+j == 0 },
		"diagonal":   func(i, j int) bool { return i == j },
		"first node": func(i, j int) bool { return i == 0 || j == 0 },
		"third node": func(i, j int) bool { return i == 2 || j == 2 },
		"last node":  func(i, j int) bool { return i == 7 || j == 7 },
	}
	for _, kind := range []string{"reals", "bits", "counts"} {
		for _, place := range []string{"corner", "diagonal", "first node", "third node", "last node"} {
			for _, blank := range []string{"#DIV/0!", "#N/A", "NaN"} {
				for i, delimiter := range []string{",", " ", "\t", ";"} {
					content := bareMatrix(8, i%2 == 0, values[kind], places[place], blank, delimiter)
					data, _, err := Load(t.Context(), only(content).options())
					if err != nil || strings.Join(data.Nodes, "") != "12345678" {
						t.Errorf("not read as the nodes 1 to 8 (%v):\n%s", err, content)
					}
				}
			}
		}
	}
}

func TestErrorValuesAreNoNodes(t *testing.T) {
	checkReadings(t, []reading{
		{"ties", only("source,target,weight\n1,2,3\n#N/A,2,1\n2,#REF!,1\n"), nil, "1|2\nt poisson: 1>2=3", "t:3: left out 2 rows"},
		{"nodes", files{"t": "source,target\n1,2\n", "nodes": "id,x,y\n1,0.5,1\n#N/A,1,1\n#N/A,2,1\n2,1.5,1\n"}, nil,
			"1|2\nt bernoulli: 1>2\nx gaussian: 0.5|1.5", "nodes:3: left out 2 rows"},
	})
}
