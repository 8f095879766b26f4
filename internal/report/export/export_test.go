package export

import (
	"bytes"
	"context"
	"encoding/json"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"piham/inference"
	"piham/internal/study/synthetic"
	"piham/model"
)

func fitted(t testing.TB, data *model.Dataset, k int, mapOnly bool) *Fit {
	t.Helper()
	settings := inference.DefaultSettings()
	settings.Restarts, settings.MapOnly = 2, mapOnly
	result, _, err := inference.Fit(t.Context(), data, k, settings, 2)
	if err != nil {
		t.Fatal(err)
	}
	return &Fit{Data: data, Result: result, Settings: settings}
}

// awkward is a small network whose every name could trip a reader. Its first
// layer is undirected, and so is the other unless it is mixed.
func awkward(mixed bool) *model.Dataset {
	nan := math.NaN()
	return &model.Dataset{
		Nodes:  []string{"007", "7", "=SUM(A1)", `<a & "b">`, "Zoë, 李\nline", "bell\a"},
		Labels: []string{"Bond", "", "@x(1)", "]]>", "Ωmega", "_x0041_"},
		Layers: []model.Layer{{
			Name: "kin & <co>", Distribution: model.Bernoulli,
			Listed: model.Pairs{From: []int32{0, 0, 1, 3, 4}, To: []int32{0, 1, 2, 4, 5}}, Values: []float64{1, 1, 1, 1, 1},
		}, {
			Name: "trust", Distribution: model.Gaussian, Directed: mixed, UnlistedMissing: true,
			Listed: model.Pairs{From: []int32{0, 0, 3}, To: []int32{1, 2, 5}}, Values: []float64{-1.25, 0, 1234567.890123},
		}},
		Attributes: []model.Attribute{
			{Name: "Community", Distribution: model.Categorical, Categories: []string{"=1+1", "01"}, Values: []float64{0, 0, 0, 1, nan, 1}},
			{Name: "id", Distribution: model.Gaussian, Values: []float64{123456789012, 0.1234567890123, nan, -3, 4, 5}},
			{Name: "income", Distribution: model.LogNormal, Values: []float64{1, 2, 3, 40, 50, 60}},
		},
		Coordinates: &model.Coordinates{XName: "lon", YName: "lat", X: []float64{1, 2, 3, 4, 5, nan}, Y: []float64{50, 51, 50, 52, 51, nan}, Geographic: true},
	}
}

func written(t *testing.T, fit *Fit, request Request) []byte {
	t.Helper()
	if !filepath.IsAbs(request.Path) {
		request.Path = filepath.Join(t.TempDir(), request.Path)
	}
	if err := Write(t.Context(), fit, request); err != nil {
		t.Fatal(err)
	}
	content, err := os.ReadFile(request.Path)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

// xmlWords checks that a document is well formed, and returns its text and how often each element occurs.
func xmlWords(t *testing.T, document []byte) (text string, elements map[string]int) {
	t.Helper()
	elements = map[string]int{}
	var all strings.Builder
	for decoder := xml.NewDecoder(bytes.NewReader(document)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return all.String(), elements
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			elements[token.Name.Local]++
		case xml.CharData:
			all.Write(token)
		}
	}
}

func TestGraphsHaveOneEdgePerTieAndLayer(t *testing.T) {
	fit := fitted(t, awkward(true), 2, false)
	for _, name := range []string{"a.graphml", "a.GEXF"} {
		if _, elements := xmlWords(t, written(t, fit, Request{Path: name})); elements["node"] != 6 || elements["edge"] != 6 {
			t.Errorf("%s holds %v, want 6 nodes and 6 edges", name, elements)
		}
	}
}

func TestTheRealReadersFindWhatWasWritten(t *testing.T) {
	if testing.Short() {
		t.Skip("starts Python")
	}
	const python = "/usr/bin/python3"
	if exec.Command(python, "-c", "import networkx, igraph, numpy, pandas, openpyxl").Run() != nil {
		t.Skip("needs " + python + " with networkx, igraph, numpy, pandas and openpyxl")
	}
	var dirs []string
	for _, c := range []struct {
		mixed, mapOnly bool
		k              int
	}{{true, false, 3}, {false, false, 2}, {true, true, 2}, {true, false, 1}} {
		dir, fit := t.TempDir(), fitted(t, awkward(c.mixed), c.k, c.mapOnly)
		fit.Names = []string{`=Café <&> "one"`}
		for _, format := range Formats() {
			if !format.IsFigure {
				written(t, fit, Request{Path: filepath.Join(dir, "fit"+format.Extension)})
			}
		}
		out, mu, sd := fit.Result.Sides[0], []float64{}, []float64{}
		for _, estimate := range fit.Result.Affinities[1] {
			if mu = append(mu, estimate.Mu); !c.mapOnly {
				sd = append(sd, estimate.SD)
			}
		}
		expected, err := json.Marshal(map[string]any{"k": c.k, "mixed": c.mixed, "out": out.Value, "out_sd": out.SD, "trust_mu": mu, "trust_sd": sd})
		if err := errors.Join(err, os.WriteFile(filepath.Join(dir, "expected.json"), expected, 0o666)); err != nil {
			t.Fatal(err)
		}
		dirs = append(dirs, dir)
	}
	if output, err := exec.Command(python, append([]string{"testdata/readers.py"}, dirs...)...).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
}

// furnish gives a fit a comparison of K and a predictive check.
func furnish(t *testing.T, fit *Fit) *Fit {
	t.Helper()
	var scores []inference.Score
	for k := 1; k <= 3; k++ {
		for fold := range 2 {
			scores = append(scores,
				inference.Score{K: k, Fold: fold, Metric: model.LogDensity, Value: -1/float64(k) - float64(fold)/100, Baseline: -1},
				inference.Score{K: k, Fold: fold, Column: fit.Data.Layers[0].Name, Metric: model.AUC, Value: 1 - 0.5/float64(k), Baseline: 0.5})
		}
	}
	fit.Selection = inference.Select(scores, 2)
	problem, err := inference.NewProblem(fit.Data, fit.Result.K, fit.Settings)
	if err != nil {
		t.Fatal(err)
	}
	if fit.Checks, err = problem.Check(t.Context(), fit.Result, nil, 20, inference.Control{}); err != nil {
		t.Fatal(err)
	}
	return fit
}

func TestEveryFigureShowsTheUsersWords(t *testing.T) {
	const name = "Łódź <&>"
	says := map[string]string{"k": "Recommended: K = 3", "check": "kin & <co>"}
	for _, k := range []int{1, 2, 3, 13} {
		data := awkward(k != 2)
		if k > len(data.Nodes) {
			data = synthetic.Sparse(30, 3, 6, 1).Data
			data.Layers[0].Name = says["check"]
		}
		fit := furnish(t, fitted(t, data, k, false))
		fit.Names = []string{name}
		for _, f := range Figures() {
			if f.Name == "node" && k == 1 {
				continue
			}
			want := says[f.Name]
			if want == "" {
				want = "1 " + name
			}
			svg := written(t, fit, Request{Path: "a.svg", Figure: f.Name, Side: model.In})
			if text, _ := xmlWords(t, svg); !strings.Contains(text, want) || strings.Contains(text, "NaN") || bytes.Contains(svg, []byte(",NaN")) {
				t.Errorf("K = %d: %s lacks %q, or holds NaN", k, f.Name, want)
			}
		}
	}
}

func TestAFigureIsAJournalsWidth(t *testing.T) {
	fit := fitted(t, awkward(true), 2, true)
	picture, err := png.DecodeConfig(bytes.NewReader(written(t, fit, Request{Path: "a.png"})))
	if err != nil || picture.Width != 2126 { // 180 mm at 300 dpi
		t.Errorf("%d pixels wide: %v", picture.Width, err)
	}
	path := filepath.Join(t.TempDir(), "a.pdf")
	written(t, fit, Request{Path: path})
	text, err := exec.Command("pdftotext", path, "-").CombinedOutput()
	if errors.Is(err, exec.ErrNotFound) {
		t.Skip("needs pdftotext")
	}
	if err != nil || !bytes.Contains(text, []byte("sorted by their main community")) || bytes.Count(text, []byte("\f")) != 1 || bytes.Contains(text, []byte("Ã")) {
		t.Errorf("want one page with its note and no garbled letter: %v\n%s", err, text)
	}
}

func TestCharactersThatTheFontLacksAreReported(t *testing.T) {
	fit := fitted(t, awkward(true), 2, true)
	for _, c := range []struct {
		name, path string
		warned     bool
	}{{"東京", "a.pdf", true}, {"東京", "a.svg", false}, {"Αθήνα", "a.pdf", false}} {
		warning := ""
		fit.Names = []string{c.name}
		written(t, fit, Request{Path: c.path, Figure: "W", Warn: func(text string) { warning = text }})
		if strings.Contains(warning, c.name) != c.warned {
			t.Errorf("%s in %s: the warning is %q", c.name, c.path, warning)
		}
	}
}

func TestAFailureSaysWhyAndLeavesTheOldFile(t *testing.T) {
	fit, mapOnly, dir := fitted(t, awkward(true), 2, false), fitted(t, awkward(true), 2, true), t.TempDir()
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	fails := func(ctx context.Context, fit *Fit, request Request, says string) {
		t.Helper()
		request.Path = filepath.Join(dir, request.Path)
		if err := os.WriteFile(request.Path, []byte("old"), 0o666); err != nil {
			t.Fatal(err)
		}
		if err := Write(ctx, fit, request); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%+v: got %v, want %q", request, err, says)
		}
		kept, _ := os.ReadFile(request.Path)
		if entries, _ := os.ReadDir(dir); string(kept) != "old" || len(entries) != 1 {
			t.Errorf("%+v left %v", request, entries)
		}
		_ = os.Remove(request.Path)
	}
	for _, format := range Formats() {
		fails(cancelled, fit, Request{Path: "a" + format.Extension}, "cancel")
	}
	fails(t.Context(), fit, Request{Path: "a.doc"}, ".graphml")
	fails(t.Context(), fit, Request{Path: "a.svg", Figure: "pie"}, "memberships")
	fails(t.Context(), fit, Request{Path: "a.svg", Figure: "K"}, "piham select")
	fails(t.Context(), fit, Request{Path: "a.svg", Figure: "check"}, "piham check")
	fails(t.Context(), fit, Request{Path: "a.svg", Figure: "node", Node: "07"}, `"07"`)
	fails(t.Context(), mapOnly, Request{Path: "a.svg", Figure: "node"}, "--map-only")
}
