package contract

import (
	"os/exec"
	"strings"
	"testing"
)

// layers lists the folders from the bottom up. A package belongs to the longest
// folder that holds it, and may import from that folder and from lower layers.
var layers = [][]string{
	{"internal/base"},
	{"internal/marginal", "model"},
	{"inference", "loaders"},
	{"internal/cli/cmdline", "sample_data"},
	{"internal/report"},
	{"internal/runs", "internal/study"},
	{"ui"},
	{"internal/cli"},
	{".", "internal/contract", "internal/doctest"},
}

// confined names the libraries that only one folder may import.
var confined = map[string]string{
	"github.com/spf13/cobra":             "internal/cli",
	"github.com/spf13/pflag":             "internal/cli",
	"github.com/charmbracelet/bubbletea": "ui",
	"github.com/charmbracelet/bubbles":   "ui",
}

func within(path, folder string) bool { return path == folder || strings.HasPrefix(path, folder+"/") }

// place returns the folder and the layer of a package; "" if it has none.
func place(path string) (home string, layer int) {
	for height, folders := range layers {
		for _, folder := range folders {
			if within(path, folder) && len(folder) > len(home) {
				home, layer = folder, height
			}
		}
	}
	return home, layer
}

// mayImport takes a package by its folder, and an import by its full path.
func mayImport(importer, imported string) bool {
	inner, ours := strings.CutPrefix(imported, "piham/")
	if !ours {
		for library, folder := range confined {
			if within(imported, library) {
				return within(importer, folder)
			}
		}
		return true
	}
	from, fromLayer := place(importer)
	to, toLayer := place(inner)
	return from == to || toLayer < fromLayer
}

// goList returns the words of each line that go list prints for these packages.
func goList(t *testing.T, args ...string) (lines [][]string) {
	t.Helper()
	var complaints strings.Builder
	list := exec.CommandContext(t.Context(), "go", append([]string{"list"}, args...)...)
	list.Dir = "../.."
	list.Stderr = &complaints
	output, err := list.Output()
	if err != nil {
		t.Fatalf("go list: %v\n%s", err, &complaints)
	}
	for line := range strings.Lines(string(output)) {
		lines = append(lines, strings.Split(strings.TrimSpace(line), "\t"))
	}
	return lines
}

func TestTheRuleOfLayers(t *testing.T) {
	for _, c := range []struct {
		importer, imported string
		want               bool
	}{
		{"inference/internal/dense/start", "piham/model", true},
		{"internal/runs/jobs", "piham/internal/runs/pool", true},
		{"internal/runs/store", "piham/internal/cli/cmdline", true},
		{"internal/cli/cmdline", "piham/internal/runs", false},
		{"model", "piham/inference", false},
		{"loaders", "piham/inference", false},
		{"internal/report/html", "piham/internal/runs", false},
		{"ui/internal/tabs", "github.com/charmbracelet/bubbles/key", true},
		{"internal/runs", "github.com/spf13/pflag", false},
	} {
		if got := mayImport(c.importer, c.imported); got != c.want {
			t.Errorf("%s importing %s: got %v", c.importer, c.imported, got)
		}
	}
}

func TestImportsRunOneWay(t *testing.T) {
	for _, words := range goList(t, "-f", "{{.ImportPath}}\t{{join .Imports \"\\t\"}}", "./...") {
		importer, isInner := strings.CutPrefix(words[0], "piham/")
		if !isInner {
			importer = "."
		}
		if home, _ := place(importer); home == "" {
			t.Errorf("%s is in no layer; move it into one, or add its folder to the list", importer)
			continue
		}
		for _, imported := range words[1:] {
			if !mayImport(importer, imported) {
				t.Errorf("%s may not import %s", importer, imported)
			}
		}
	}
}
