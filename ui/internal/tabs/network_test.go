package tabs_test

import (
	"context"
	"strings"
	"testing"

	"piham/internal/report/layout"
	"piham/internal/study/synthetic"
)

// friendsInARow lays the six friends out from left to right, with Bo above and Ed below the others.
func friendsInARow(t *testing.T) *driver {
	p := sixFriends()
	f := plantedFit(p)
	f.Layout = func(context.Context) (*layout.Positions, error) {
		return &layout.Positions{X: []float64{-10, -6, -2, 2, 6, 10}, Y: []float64{0, 2, 0, 0, -2, 0}}, nil
	}
	return drive(t, p.Data, f).hit("8")
}

// count returns how often some glyphs stand in the picture, which lies between the strip and the caption.
func (d *driver) count(glyphs string) int {
	lines := strings.Split(d.text(), "\n")
	return strings.Count(strings.Join(lines[1:len(lines)-2], "\n"), glyphs)
}

func TestTheCursorPicksANodeAndOpensIt(t *testing.T) {
	d := friendsInARow(t).shows("[Graph]", "6 nodes, 8 ties", "Cy #n10", "3 neighbours: Bo, Ann, Di")
	if d.count("1") != 3 || d.count("2") != 3 || d.count("[1]") != 1 {
		t.Errorf("want three nodes of each community, and the cursor on one:\n%s", d.text())
	}
	d.hit("right").shows("Di #n4").hit("down").shows("Ed #n5").hit("down").shows("Ed #n5")
	d.hit("/ Bo enter [").shows("1 tie in calls", "1 neighbour: Cy")
	d.hit("enter").shows("Bo #n2", "[Gaussians]")
}

func TestZoomAndPanChangeWhatIsInView(t *testing.T) {
	d := friendsInARow(t).hit("z z").shows("1 node,")
	d.hit("shift+right shift+right").shows("1 node,", "Cy #n10").hit("left").shows("Di #n4")
	d.hit("Z Z").shows("6 nodes").hit("z esc").shows("6 nodes")
}

func TestSureNodesAreDimmed(t *testing.T) {
	d := friendsInARow(t)
	for node, probability := range []float64{1, 1, 0.5, 1, 1, 0.8} {
		d.Fit.Partition.Homes[node].Probability = probability
	}
	d.hit("/ Flo enter [ d") // Flo has no ties to light in calls
	if d.count("·") != 4 || d.count("1") != 1 || d.count("2") != 1 {
		t.Errorf("want all but Cy and Flo dimmed:\n%s", d.text())
	}
}

func TestManyNodesAreDiscsThatCanBeEntered(t *testing.T) {
	p := synthetic.Sparse(900, 3, 6, 1)
	d := drive(t, p.Data, plantedFit(p)).hit("8").shows("3 communities", "most ties with")
	d.hit("enter").shows("neighbours", "mainly").lacks("3 communities")
	d.hit("esc").shows("3 communities").hit("a").shows("900 nodes")
}

func TestTheMapAndTheMatrixAreFurtherViews(t *testing.T) {
	d := friendsInARow(t).hit("v").shows("[Map]", "x 0 to 10", "1 not placed")
	count := func(glyph string) (n int) {
		for line := range strings.Lines(d.text()) {
			if _, picture, _ := strings.Cut(line, "│"); !strings.Contains(picture, "→") {
				n += strings.Count(picture, glyph)
			}
		}
		return n
	}
	if count("1") != 3 || count("2") != 2 {
		t.Errorf("want three nodes of 1 and two of 2:\n%s", d.text())
	}
	d.hit("down")
	if count("2") != 0 || count("·") != 2 {
		t.Errorf("community 2 is not dimmed:\n%s", d.text())
	}
	d.hit("v space").shows("ties in advice")
	if ties := strings.Count(d.text(), "⣿⣿"); ties != 7 {
		t.Errorf("%d ties drawn, want 7:\n%s", ties, d.text())
	}
}
