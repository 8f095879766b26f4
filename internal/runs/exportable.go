package runs

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"piham/inference"
	"piham/internal/base/shellwords"
	"piham/internal/report/fitted"
	"piham/internal/runs/store"
)

// Exportable returns all that can be exported of one of the run's results. It reads nothing from the disk.
func (r *Run) Exportable(
	result *inference.Result, names []string, colours []int, checks []inference.Check,
) *fitted.Fit {
	at, origin := r.At(result.K), r.Origin()
	paths := portablePaths(origin.Inputs, r.Dir())
	return &fitted.Fit{
		Data: r.Data(), Result: result, Settings: r.Settings(), Names: names, Colours: colours, Layout: at.Layout,
		Hierarchy: r.Hierarchy(), Selection: r.Selection(), Checks: checks,
		Title: origin.Title, Notes: paths.inNotes(origin.Notes),
		Command: func() (string, error) {
			line, err := at.Command()
			if err != nil {
				return "", err
			}
			return paths.inCommand(line)
		},
	}
}

// portable maps absolute paths to relative ones, so that a report that is passed on shows nobody's folders.
type portable map[string]string

// portablePaths names the inputs from the folder that holds them all, and the run by its own name.
func portablePaths(inputs []store.Input, runDir string) portable {
	paths := portable{}
	if filepath.IsAbs(runDir) {
		paths[runDir] = asArgument(filepath.Base(runDir))
	}
	inputs = slices.DeleteFunc(slices.Clone(inputs), func(input store.Input) bool { return !filepath.IsAbs(input.Path) })
	if len(inputs) == 0 {
		return paths
	}
	common := filepath.Dir(inputs[0].Path)
	within := func(input store.Input) string {
		relative, _ := filepath.Rel(common, input.Path) // "" on another drive, which is not local
		return relative
	}
	for _, input := range inputs {
		for !filepath.IsLocal(within(input)) && common != filepath.Dir(common) {
			common = filepath.Dir(common)
		}
	}
	for _, input := range inputs {
		paths[input.Path] = asArgument(cmp.Or(within(input), filepath.Base(input.Path)))
	}
	return paths
}

// asArgument keeps a path from being read as a flag.
func asArgument(path string) string {
	if strings.HasPrefix(path, "-") {
		return "./" + path
	}
	return path
}

func (p portable) inCommand(line string) (string, error) {
	words, err := shellwords.Split(line)
	for at, word := range words {
		if flag, value, ok := strings.Cut(word, "="); ok && p[value] != "" {
			word = flag + "=" + p[value]
		}
		if word != "&&" {
			words[at] = shellwords.Join(cmp.Or(p[word], word))
		}
	}
	return strings.Join(words, " "), err
}

func (p portable) inNotes(notes []string) []string {
	var pairs []string
	for _, path := range slices.Backward(slices.Sorted(maps.Keys(p))) { // a path before any that it begins with
		pairs = append(pairs, path, p[path])
	}
	replacer := strings.NewReplacer(pairs...)
	notes = slices.Clone(notes)
	for at, note := range notes {
		notes[at] = replacer.Replace(note)
	}
	return notes
}
