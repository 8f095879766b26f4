package tabs_test

import (
	"context"
	"math"
	"strings"
	"testing"
	"unicode"

	"piham/internal/report/layout"
	"piham/internal/study/synthetic"
	"piham/model"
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
	d := friendsInARow(t).hit("z z").shows("1 of 6 nodes,")
	d.hit("shift+right shift+right").shows("1 of 6 nodes,", "Cy #n10").hit("left").shows("Di #n4")
	d.hit("Z Z").lacks("of 6 nodes").hit("z esc").lacks("of 6 nodes")
}

func TestSureNodesAreDimmed(t *testing.T) {
	d := friendsInARow(t)
	for node, probability := range []float64{1, 1, 0.5, 1, 1, 0.8} {
		d.Fit.Partition.Homes[node].Probability = probability
	}
	d.hit("/ Flo enter d") // her neighbours are sure, and so dimmed too
	d.shows("6 nodes, 2 doubtful")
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
			_, picture, _ := strings.Cut(line, "│")
			if !strings.Contains(picture, "→") {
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
	ties := strings.Count(d.text(), "⣿⣿")
	if ties != 7 {
		t.Errorf("%d ties drawn, want 7:\n%s", ties, d.text())
	}
}

// inked counts the cells that hold a piece of a line.
func (d *driver) inked() (cells int) {
	for _, r := range d.text() {
		if unicode.Is(unicode.Braille, r) {
			cells++
		}
	}
	return cells
}

func TestAHubsTiesLeaveThePictureReadable(t *testing.T) {
	p := synthetic.Sparse(40, 2, 2, 1)
	p.Data.Layers, p.Affinities = p.Data.Layers[:1], p.Affinities[:1]
	star, ring := &p.Data.Layers[0], &layout.Positions{X: []float64{0}, Y: []float64{0}}
	star.Listed, star.Values = model.Pairs{}, nil
	for node := int32(1); node < 40; node++ {
		star.Listed.From, star.Listed.To = append(star.Listed.From, 0), append(star.Listed.To, node)
		star.Values = append(star.Values, 1)
		y, x := math.Sincos(float64(node))
		ring.X, ring.Y = append(ring.X, 10*x), append(ring.Y, 10*y)
	}
	f := plantedFit(p)
	f.Layout = func(context.Context) (*layout.Positions, error) { return ring, nil }
	d := drive(t, p.Data, f).hit("8").shows("39 neighbours")
	if d.inked() < 50 || d.inked() > usualWidth*usualHeight*3/10 {
		t.Errorf("%d cells hold ties:\n%s", d.inked(), d.text())
	}
}

func TestFlowsEndAtTheRimsOfTheDiscs(t *testing.T) {
	d := friendsInARow(t).hit("a")
	d.shows("2 communities", " [1] ", " 2 ")
}
