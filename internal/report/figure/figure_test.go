package figure

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"os/exec"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestTicksAreRoundNumbers(t *testing.T) {
	for _, c := range []struct {
		low, high, count float64
		whole            bool
		want             string
	}{
		{0, 1.11, 4, false, "0.0 0.5 1.0"},
		{-0.3, 0.3, 4, false, "-0.2 0.0 0.2"},
		{0.7, 3.3, 20, true, "1 2 3"},
		{0, 5e10, 3, false, "0 2e+10 4e+10"},
		{0, 7e-9, 3, false, "0 5e-09"},
	} {
		var labels []string
		for _, tick := range numberTicks(c.low, c.high, c.count, c.whole) {
			labels = append(labels, tick.Label)
		}
		if got := strings.Join(labels, " "); got != c.want {
			t.Errorf("%v to %v: got %q, want %q", c.low, c.high, got, c.want)
		}
	}
}

func TestAnyNumbersCanBeDrawn(t *testing.T) {
	awkward := []float64{0, 1, 1 + 1e-15, 1e-320, math.NaN(), math.Inf(1)}
	number := rapid.OneOf(rapid.Float64Range(-1e100, 1e100), rapid.SampledFrom(awkward))
	rapid.Check(t, func(t *rapid.T) {
		xs, ys := rapid.SliceOfN(number, 2, 2).Draw(t, "x"), rapid.SliceOfN(number, 2, 2).Draw(t, "y")
		chart := &Chart{Title: rapid.String().Draw(t, "title"), X: Axis{Whole: rapid.Bool().Draw(t, "whole")}}
		chart.Series(xs, ys, ys, Black, false)
		panels, _ := Heatmaps([]*Heatmap{{Rows: make([]Heading, 1), Columns: make([]Heading, 2), Values: xs}})
		var svg bytes.Buffer
		page := &Page{Panels: append(panels, chart.Panel(100, 100))}
		if err := page.Write(&svg, ".svg"); err != nil || strings.Contains(svg.String(), "NaN") {
			t.Fatalf("%v\n%s", err, &svg)
		}
	})
}

// The top of a picture must be on top, and letters beyond ASCII must leave ink, in PDF as in PNG.
func TestPDFLooksLikePNG(t *testing.T) {
	picture := image.NewRGBA(image.Rect(0, 0, 1, 2))
	picture.SetRGBA(0, 0, Black)
	picture.SetRGBA(0, 1, White)
	chart := &Chart{Title: "Жёлудь Łódź", X: Axis{Hidden: true}, Y: Axis{Hidden: true}}
	chart.Picture(0, 0, 1, 1, picture)
	page := &Page{Panels: []Panel{chart.Panel(92, 92)}}

	ink := func(r io.Reader) (bands [10]float64) {
		decoded, err := png.Decode(r)
		if err != nil {
			t.Fatal(err)
		}
		size := decoded.Bounds().Size()
		pixels := size.X * size.Y
		for at := range pixels {
			grey := color.GrayModel.Convert(decoded.At(at%size.X, at/size.X)).(color.Gray)
			bands[at*len(bands)/pixels] += float64(255-grey.Y) / 255 * float64(len(bands)) / float64(pixels)
		}
		return bands
	}
	var asPNG, asPDF bytes.Buffer
	for extension, w := range map[string]io.Writer{".png": &asPNG, ".pdf": &asPDF} {
		if err := page.Write(w, extension); err != nil {
			t.Fatal(err)
		}
	}
	want := ink(&asPNG)
	if want[0] < 0.02 || want[3] < 0.5 || want[8] > 0.01 {
		t.Errorf("the PNG's ink from top to bottom is %.2f", want)
	}
	if _, err := exec.LookPath("pdftoppm"); err != nil {
		t.Skip("needs pdftoppm")
	}
	render := exec.Command("pdftoppm", "-png", "-r", "300")
	render.Stdin = &asPDF
	rendered, err := render.Output()
	if err != nil {
		t.Fatal(err)
	}
	for band, got := range ink(bytes.NewReader(rendered)) {
		if math.Abs(got-want[band]) > 0.04 || band == 0 && got < 0.02 {
			t.Errorf("band %d has %.3f of ink in the PDF, and %.3f in the PNG", band, got, want[band])
		}
	}
}

// A quarter of the pie is black, clockwise from the top, and the rest is blue.
func TestAPieIsDividedByItsShares(t *testing.T) {
	network := &Network{Nodes: []Node{{Radius: 1, Slices: []Slice{{0.25, Black}, {0.75, Blue}}}}}
	var encoded bytes.Buffer
	if err := (&Page{Panels: []Panel{network.Panel(60, 60, 100)}}).Write(&encoded, ".png"); err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(&encoded)
	if err != nil {
		t.Fatal(err)
	}
	size := picture.Bounds().Size()
	pixels := map[color.Color]float64{}
	for at := range size.X * size.Y {
		pixels[color.RGBAModel.Convert(picture.At(at%size.X, at/size.X))]++
	}
	const radius = 20 * 300.0 / 72 // in pixels
	if quarter := math.Pi * radius * radius / 4; math.Abs(pixels[Black]/quarter-1) > 0.05 ||
		math.Abs(pixels[Blue]/quarter-3) > 0.1 {
		t.Errorf("%v black and %v blue pixels, where a quarter has %.0f", pixels[Black], pixels[Blue], quarter)
	}
	if topRight := picture.At(size.X*6/10, size.Y*4/10); color.RGBAModel.Convert(topRight) != Black {
		t.Errorf("the top right quarter is %v", topRight)
	}
}
