package cli

import (
	"os"
	"strings"
	"testing"
)

func TestEffects(t *testing.T) {
	inTwoClubs(t)
	piham(t, "fit"+clubs+"-k 2 --map-only --attr club=ignore --attr age=ignore --out run")
	piham(t, "effects run").expect(t, statusDone,
		"layer,term,given,ratio,low,high,kind,note\n", ",club,activity,", ",club,communities,,,,category,", ",age,activity,")

	piham(t, "export run --to nodes-out.csv")
	table, _ := os.ReadFile("nodes-out.csv")
	if header, _, _ := strings.Cut(string(table), "\n"); !strings.HasSuffix(header, ",club,age") {
		t.Errorf("the ignored attributes do not end %s", header)
	}

	writeText(t, "bare.csv", "source,target\nx,y\ny,z\nz,x\n")
	piham(t, "fit bare.csv --undirected -k 1 --map-only --out bare")
	piham(t, "effects bare").expect(t, statusDone, "layer,term,given", "nothing to explain ties by")
	attempt(t.Context(), "export bare --to e.svg --figure effects").expect(t, statusFailed, "nothing to explain ties by")
}

func TestTheNetworkFigureTakesAnAttributeAndLayers(t *testing.T) {
	inTwoClubs(t)
	piham(t, "fit"+clubs+"-k 2 --map-only --attr club=ignore --out run")
	piham(t, "export run --to n.svg --color-by club")
	if figure, _ := os.ReadFile("n.svg"); !strings.Contains(string(figure), "club a") || strings.Contains(string(figure), "Community 1") {
		t.Error("the legend is not that of the clubs")
	}
	attempt(t.Context(), "export run --to n.svg --color-by clubs").expect(t, statusFailed, "unknown attribute", "club")
	attempt(t.Context(), "export run --to n.svg --layers none").expect(t, statusFailed, "unknown layer", "the run has")
	attempt(t.Context(), "export run --to n.svg --figure k --color-by club").expect(t, statusUsage, "--figure network")
}
