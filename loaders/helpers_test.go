package loaders

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"piham/model"
)

// files maps names to contents.
type files map[string]string

// options reads every file as ties, except those whose names start with "nodes" or "features".
func (f files) options(changes ...func(*Options)) Options {
	stored := fstest.MapFS{}
	o := Options{Input: Input{FS: stored}}
	for name, content := range f {
		stored[name] = &fstest.MapFile{Data: []byte(content)}
		switch {
		case strings.HasPrefix(name, "nodes"):
			o.Nodes = name
		case strings.HasPrefix(name, "features"):
			o.Features = name
		default:
			o.Files = append(o.Files, name)
		}
	}
	slices.Sort(o.Files)
	o.Choices = o.Clone()
	for _, change := range changes {
		if change != nil {
			change(&o)
		}
	}
	return o
}

type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func mustLoad(t failer, o Options) (*model.Dataset, *Report) {
	t.Helper()
	dataset, report, err := Load(context.Background(), o)
	if err != nil {
		t.Fatalf("%v", err)
	}
	if err := dataset.Validate(); err != nil {
		t.Fatalf("invalid data set: %v", err)
	}
	return dataset, report
}

// spell writes a data set out in full, a line for the nodes and for each column:
// a>b is a directed tie of 1, a-b=2 an undirected one of 2, and ? is unobserved.
// A slash parts two modes.
func spell(d *model.Dataset) string {
	lines := []string{strings.Join(d.Nodes, "|")}
	if d.Modes != nil {
		lines[0] = strings.Join(d.Nodes[:d.Modes.First], "|") + " / " + strings.Join(d.Nodes[d.Modes.First:], "|")
	}
	if d.Labels != nil {
		lines = append(lines, "labels: "+strings.Join(d.Labels, "|"))
	}
	for _, layer := range d.Layers {
		line, arrow := fmt.Sprintf("%s %s:", layer.Name, layer.Distribution), "-"
		if layer.Directed {
			arrow = ">"
		}
		for e, value := range layer.Values {
			line += " " + d.Nodes[layer.Listed.From[e]] + arrow + d.Nodes[layer.Listed.To[e]]
			if value != 1 {
				line += fmt.Sprint("=", value)
			}
		}
		for e, from := range layer.Unobserved.From {
			line += " " + d.Nodes[from] + arrow + d.Nodes[layer.Unobserved.To[e]] + "=?"
		}
		if layer.UnlistedMissing {
			line += " rest=?"
		}
		lines = append(lines, line)
	}
	for _, a := range d.Attributes {
		cells := make([]string, len(a.Values))
		for node, value := range a.Values {
			switch {
			case math.IsNaN(value):
				cells[node] = "?"
			case a.Categories != nil:
				cells[node] = a.Categories[int(value)]
			default:
				cells[node] = fmt.Sprintf("%.7g", value)
			}
		}
		lines = append(lines, fmt.Sprintf("%s %s: %s", a.Name, a.Distribution, strings.Join(cells, "|")))
	}
	if d.Features != nil {
		lines = append(lines, spellFeatures(d))
	}
	return strings.Join(lines, "\n")
}

func spellFeatures(d *model.Dataset) string {
	line := "features:"
	for e, count := range d.Features.Counts {
		line += " " + d.Nodes[d.Features.Entries.From[e]] + ":" + d.Features.Names[d.Features.Entries.To[e]]
		if count != 1 {
			line += fmt.Sprint("=", count)
		}
	}
	return line
}

func notesOf(report *Report) string {
	var text strings.Builder
	for _, note := range report.Notes {
		text.WriteString(note.Text + "\n")
	}
	return text.String()
}

// A reading is some files with the data set that they must give, and words that a note must have.
type reading struct {
	name   string
	files  files
	change func(*Options)
	want   string
	note   string
}

func checkReadings(t *testing.T, readings []reading) {
	t.Helper()
	for _, r := range readings {
		t.Run(r.name, func(t *testing.T) {
			dataset, report := mustLoad(t, r.files.options(r.change))
			if got := spell(dataset); got != r.want {
				t.Errorf("got\n%s\nwant\n%s", got, r.want)
			}
			if !strings.Contains(notesOf(report), r.note) {
				t.Errorf("no note says %q:\n%s", r.note, notesOf(report))
			}
		})
	}
}

func undirected(o *Options) { o.Undirected = true }

func format(f Format) func(*Options) { return func(o *Options) { o.Format = f } }

func layerAs(name string, d model.Distribution) func(*Options) {
	return func(o *Options) { o.Layers[name] = d }
}

func attributeAs(name string, d model.Distribution) func(*Options) {
	return func(o *Options) { o.Attributes[name] = d }
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func gzipped(content string) string {
	var packed bytes.Buffer
	w := must(gzip.NewWriterLevel(&packed, gzip.BestSpeed))
	must(w.Write([]byte(content)))
	must(0, w.Close())
	return packed.String()
}

func zipped(members files) string {
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for name, content := range members {
		must(must(w.Create(name)).Write([]byte(content)))
	}
	must(0, w.Close())
	return packed.String()
}
