package tabs_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/muesli/termenv"

	"piham/inference"
	"piham/internal/study/synthetic"
	"piham/model"
	"piham/ui/internal/draw"
	"piham/ui/internal/session"
)

// A shape is a kind of result that every tab must cope with.
type shape struct {
	k      int
	data   func(*synthetic.Planted)
	result func(*inference.Result)
}

var awkward = strings.Repeat("長い名前 é", 12) + "\x1b[31m\n"

var shapes = map[string]shape{
	"K = 1": {k: 1}, "K = 2": {k: 2}, "K = 25": {k: 25}, "K = 100": {k: 100},
	"one side":      {k: 3, result: oneSide},
	"no layers":     {k: 3, data: func(p *synthetic.Planted) { p.Data.Layers = nil }},
	"no attributes": {k: 3, data: func(p *synthetic.Planted) { p.Data.Attributes = nil }},
	"strays":        {k: 3, data: withStrays(40)},
	"only strays":   {k: 3, data: withStrays(130)},
	"no uncertainty": {k: 3, result: func(r *inference.Result) {
		r.Source, r.Stability = inference.NoIntervals, slices.Repeat([]float64{math.NaN()}, 3)
		for side, m := range r.Sides {
			r.Sides[side] = inference.Memberships{Value: m.Value, Strongest: m.Strongest}
		}
		r.Affinities[0][0].Low = math.NaN()
	}},
	"failed approximation": {k: 3, result: func(r *inference.Result) {
		m := r.Sides[0]
		for _, column := range [][]float64{m.Low, m.High, m.Alpha, m.CentredSD, m.Overlap} {
			column[0] = math.NaN()
		}
	}},
	"awkward names": {k: 12, data: withAwkwardNames, result: func(r *inference.Result) {
		r.Warnings = []string{strings.Repeat("word ", 90)}
	}},
}

// withStrays takes the ties and the attributes from the first few nodes.
func withStrays(strays int32) func(*synthetic.Planted) {
	return func(p *synthetic.Planted) {
		for l, layer := range p.Data.Layers {
			kept := model.Layer{Name: layer.Name, Distribution: layer.Distribution, Directed: layer.Directed}
			for pair, from := range layer.Listed.From {
				if to := layer.Listed.To[pair]; min(from, to) >= strays {
					kept.Listed.From, kept.Listed.To = append(kept.Listed.From, from), append(kept.Listed.To, to)
					kept.Values = append(kept.Values, layer.Values[pair])
				}
			}
			p.Data.Layers[l] = kept
		}
		for _, attribute := range p.Data.Attributes {
			for node := range strays {
				attribute.Values[node] = math.NaN()
			}
		}
	}
}

func withAwkwardNames(p *synthetic.Planted) {
	const categories = 42
	data, attribute := p.Data, &p.Data.Attributes[0]
	data.Nodes[0], data.Nodes[1], data.Layers[0].Name, attribute.Name = awkward, "", awkward, awkward
	data.Layers[0].Slice = &model.Slice{Of: awkward, Label: awkward}
	for len(attribute.Categories) < categories {
		attribute.Categories = append(attribute.Categories, awkward)
	}
	p.Effects[0] = slices.Repeat([]float64{1.0 / categories}, categories*p.K)
	data.Coordinates = &model.Coordinates{XName: awkward, X: p.Out[:len(data.Nodes)], Y: p.In[:len(data.Nodes)]}
}

func (s shape) build() (*model.Dataset, *session.Fit) {
	p := synthetic.Sparse(max(130, 3*s.k), s.k, 4, 1)
	if s.data != nil {
		s.data(p)
	}
	var changes []func(*inference.Result)
	if s.result != nil {
		changes = append(changes, s.result)
	}
	f := plantedFit(p, changes...)
	f.Checks = someChecks()
	if p.Data.Nodes[0] == awkward {
		f.Names[0] = awkward
	}
	return p.Data, f
}

func TestEveryTabFitsEveryShapeOfResult(t *testing.T) {
	if testing.Short() {
		t.Skip("draws every tab for many results and sizes")
	}
	const tour = "1 down end w end esc 2 d f s i p esc enter right right right right right space right right enter " +
		"esc esc / 0 enter esc 3 right end enter z space 4 end z right space 5 up v right right 6 down " +
		"8 right z d a left enter esc v down v"
	looks := []struct {
		width, height int
		theme         *draw.Theme
	}{
		{usualWidth, usualHeight, draw.NewTheme(termenv.Ascii, false, true)},
		{usualWidth, usualHeight, draw.NewTheme(termenv.ANSI256, false, false)},
		{158, 46, draw.NewTheme(termenv.ANSI, true, false)},
		{38, 5, draw.NewTheme(termenv.Ascii, false, false)},
	}
	for name, s := range shapes {
		t.Run(name, func(t *testing.T) {
			data, f := s.build()
			for _, look := range looks {
				d := drive(t, data, f)
				*d.Theme, d.width, d.height, d.run.scores = *look.theme, look.width, look.height, scoredUpTo(30)
				d.run.found = halvings(f.K)
				for key := range strings.FieldsSeq(tour) {
					d.hit(key).lacks("NaN", "Inf", "%!", "internal error").isPrintable(name != "awkward names")
					again := d.tabs[d.current].View(d.width, d.height)
					if !slices.Equal(again, d.lines) {
						t.Fatalf("drawing changed the tab, after %q", key)
					}
				}
			}
		})
	}
}

// halvings returns a hierarchy whose finest level has k communities, and each coarser one half as many.
func halvings(k int) *inference.Hierarchy {
	h := &inference.Hierarchy{K: k}
	for ; k > 0; k /= 2 {
		level := inference.Level{K: k, Sizes: slices.Repeat([]int{1000 / k}, k)}
		for c := 0; c < k && k > 1; c++ {
			level.Parent = append(level.Parent, c%(k/2))
		}
		h.Levels = slices.Insert(h.Levels, 0, level)
		h.Curve = slices.Insert(h.Curve, 0, inference.CurvePoint{K: k, Evidence: math.Log(float64(k))})
	}
	return h
}

// isPrintable checks that no name reached the terminal raw, and if asked, that every glyph has an ASCII twin.
func (d *driver) isPrintable(twins bool) {
	d.t.Helper()
	raw := strings.Join(d.lines, "")
	if strings.Contains(raw, "\n") {
		d.t.Fatalf("a name reached the terminal raw:\n%q", raw)
	}
	text := d.text()
	if twins && d.ASCII && strings.Count(draw.ToASCII(text), "?") != strings.Count(text, "?") {
		d.t.Errorf("a glyph has no ASCII twin:\n%s", draw.ToASCII(text))
	}
}
