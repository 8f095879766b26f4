package setup

import (
	"path/filepath"
	"slices"
	"strings"

	"piham/internal/base/phrase"
	"piham/internal/base/safetext"
	"piham/loaders"
	"piham/model"
	"piham/ui/internal/draw"
)

// A Source is data to read, with all that the user has said about it.
type Source struct {
	Options loaders.Options
	Name    string // of a sample
	K       int    // planted in a sample
}

// Title names the sample or the files, safe for the terminal.
func (s Source) Title() string {
	if s.Name != "" {
		return s.Name
	}
	var names []string
	for _, path := range append(slices.Clone(s.Options.Files), s.Options.Nodes, s.Options.Features) {
		if path == "-" {
			names = append(names, "standard input")
		} else if path != "" {
			names = append(names, safetext.Terminal(filepath.Base(path)))
		}
	}
	if len(names) > 3 {
		return names[0] + " + " + phrase.Count(len(names)-1, "file")
	}
	return strings.Join(names, " + ")
}

// A Checked is a source with the data set that it gives.
type Checked struct {
	Source Source
	Data   *model.Dataset
	Report *loaders.Report

	// Otherwise is the same under the other value of GuessStrength; nil if that changes nothing.
	Otherwise *Checked
}

// For returns the data with the guesses that suit the default model, or the dense ones.
func (c Checked) For(sparse bool) Checked {
	if c.Otherwise == nil || c.Source.Options.GuessStrength == sparse {
		return c
	}
	other := *c.Otherwise
	c.Otherwise, other.Otherwise = nil, &c
	return other
}

// Subject returns the title and the size, for a header of that width.
func (c Checked) Subject(t *draw.Theme, width int) string {
	size := phrase.Count(c.Report.Nodes, "node")
	modes := c.Report.Modes
	if modes != nil {
		size = "two modes, " + phrase.Thousands(modes[0]) + " + " + phrase.Thousands(modes[1]) + " nodes"
	}
	size = "  " + t.Muted.Paint(size)
	return draw.Clip(c.Source.Title(), width-draw.Width("piham  "+size+"  [Settings]")) + size
}

// PresetGuess names, after a space, the distribution that the preset has decided, if there is one.
func (c Checked) PresetGuess() string {
	for i, layer := range c.Report.Layers {
		if c.Otherwise != nil && c.Otherwise.Report.Layers[i].Distribution != layer.Distribution {
			return " This preset reads the weights as " + layer.Distribution.Title() + "."
		}
	}
	return ""
}
