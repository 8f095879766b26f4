package export

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/binary"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"image/png"
	"io"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"piham/internal/report/fitted"
	"piham/internal/report/fitted/fittest"
	"piham/internal/report/gallery"
	"piham/internal/report/layout"
	"piham/model"
)

func written(t *testing.T, fit *fitted.Fit, request Request) []byte {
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

// countElements checks that a document is well formed, and returns how often each element occurs.
func countElements(t *testing.T, document []byte) map[string]int {
	t.Helper()
	elements := map[string]int{}
	decoder := xml.NewDecoder(bytes.NewReader(document))
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return elements
		}
		if err != nil {
			t.Fatal(err)
		}
		if start, ok := token.(xml.StartElement); ok {
			elements[start.Name.Local]++
		}
	}
}

func TestGraphsHaveOneEdgePerTieAndLayer(t *testing.T) {
	fit := fittest.Fit(t, fittest.Awkward(true), 2, fittest.Laplace)
	for _, name := range []string{"a.graphml", "a.GEXF"} {
		elements := countElements(t, written(t, fit, Request{Path: name}))
		if elements["node"] != 6 || elements["edge"] != 6 {
			t.Errorf("%s holds %v, want 6 nodes and 6 edges", name, elements)
		}
	}
}

func TestTheSavedLayoutFollowsTheUsersColumns(t *testing.T) {
	data := fittest.Awkward(false)
	data.Attributes[2].Name = "layout_x"
	fit := fittest.Fit(t, data, 2, fittest.MapOnly)
	fit.Layout = func(context.Context) (*layout.Positions, error) {
		return &layout.Positions{X: []float64{-1.25, 0, 0, 0, 0, 0}, Y: []float64{7, 1, 2, 3, 4, 5}}, nil
	}
	rows, err := csv.NewReader(bytes.NewReader(written(t, fit, Request{Path: "a.csv"}))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	want := strings.Fields("attribute_layout_x lon lat " +
		"community_probability node_activity member_of member_strengths layout_x layout_y " +
		"placed_by membership_low membership_high")
	if header := rows[0]; !slices.Equal(header[len(header)-len(want):], want) {
		t.Errorf("the header is %v, want it to end in %v", header, want)
	}
	if row := rows[1]; !slices.Equal(row[len(row)-5:len(row)-3], []string{"-1.25", "7"}) {
		t.Errorf("the first row is %v", row)
	}
}

func TestAFigureIsAJournalsWidth(t *testing.T) {
	fit := fittest.Fit(t, fittest.Awkward(true), 2, fittest.MapOnly)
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
	hasNote := bytes.Contains(text, []byte("sorted by their main community"))
	if err != nil || !hasNote || bytes.Count(text, []byte("\f")) != 1 || bytes.Contains(text, []byte("Ã")) {
		t.Errorf("want one page with its note and no garbled letter: %v\n%s", err, text)
	}
}

func TestCharactersThatTheFontLacksAreReported(t *testing.T) {
	fit := fittest.Fit(t, fittest.Awkward(true), 2, fittest.MapOnly)
	for _, c := range []struct {
		name, path string
		warned     bool
	}{{"a\u0378", "a.pdf", true}, {"a\u0378", "a.svg", false}, {"Αθήνα", "a.pdf", false}} { // no font has U+0378
		warning := ""
		fit.Names = []string{c.name}
		written(t, fit, Request{Path: c.path, Options: gallery.Options{Figure: "W"}, Warn: func(text string) { warning = text }})
		if (warning != "") != c.warned {
			t.Errorf("%s in %s: the warning is %q", c.name, c.path, warning)
		}
	}
}

func TestAFailureSaysWhyAndLeavesTheOldFile(t *testing.T) {
	fit, dir := fittest.Fit(t, fittest.Awkward(true), 2, fittest.Laplace), t.TempDir()
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	fails := func(ctx context.Context, fit *fitted.Fit, request Request, says string) {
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
	fails(t.Context(), fit, Request{Path: "a.svg", Options: gallery.Options{Figure: "pie"}}, "memberships")
	fails(t.Context(), fit, Request{Path: "a.svg", Options: gallery.Options{Figure: "check"}}, "not been checked")
	fails(t.Context(), fit, Request{Path: "a.svg", Options: gallery.Options{Figure: "node", Node: "07"}}, `"07"`)
}

func TestTheDefaultModelIsWrittenInEveryFormat(t *testing.T) {
	fit := fittest.Fit(t, fittest.TwoClubs(), 2, fittest.Sparse)
	for _, format := range Formats() {
		written(t, fit, Request{Path: "a" + format.Extension})
	}
	arrays := written(t, fit, Request{Path: "a.npz"})
	archive, err := zip.NewReader(bytes.NewReader(arrays), int64(len(arrays)))
	if err != nil {
		t.Fatal(err)
	}
	for key, count := range map[string]int{"U": 16 * 2, "V": 16 * 2, "W": 2 * 2 * 2} {
		file, err := fs.ReadFile(archive, key+".npy")
		if err != nil {
			t.Fatal(err)
		}
		for at := range count {
			value := math.Float64frombits(binary.LittleEndian.Uint64(file[len(file)-8*(count-at):]))
			isShare := key == "W" || math.Abs(math.Exp(value)-fit.Result.Shares(model.Out, at/2)[at%2]) < 1e-9
			if math.IsNaN(value) || math.IsInf(value, 0) || !isShare {
				t.Errorf("%s holds %v at %d", key, value, at)
			}
		}
	}
}
