package loaders

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"piham/loaders/internal/diag"
)

// A textField is a field of Input that holds one piece of text, with its flag.
type textField struct {
	field diag.Field
	flag  string
	value *string
}

func (in *Input) textFields() []textField {
	return []textField{
		{diag.Nodes, "nodes", &in.Nodes},
		{diag.ID, "id", &in.ID},
		{diag.Features, "features", &in.Features},
		{diag.LayerNames, "layer-names", &in.LayerNames},
		{diag.Format, "format", (*string)(&in.Format)},
		{diag.Source, "source", &in.Source},
		{diag.Target, "target", &in.Target},
		{diag.LayerColumn, "layer-column", &in.LayerColumn},
		{diag.Weight, "weight", &in.Weight},
		{diag.DirectionColumn, "direction-column", &in.DirectionColumn},
		{diag.Time, "time", &in.Time},
		{diag.Slices, "slices", &in.Slices},
		{diag.Sheet, "sheet", &in.Sheet},
		{diag.NodeSheet, "node-sheet", &in.NodeSheet},
		{diag.Header, "header", (*string)(&in.Header)},
		{diag.NodesHeader, "nodes-header", (*string)(&in.NodesHeader)},
		{diag.Delimiter, "delimiter", &in.Delimiter},
		{diag.Decimal, "decimal", &in.Decimal},
		{diag.Dates, "dates", &in.Dates},
		{diag.Encoding, "encoding", &in.Encoding},
	}
}

// with returns the input with an answer's settings. A file that becomes the node table is no longer one of ties.
func (in Input) with(settings []diag.Setting) Input {
	for _, setting := range settings {
		for _, f := range in.textFields() {
			if f.field == setting.Field {
				*f.value = setting.Value
			}
		}
		if setting.Field == diag.Nodes {
			in.Files = slices.DeleteFunc(slices.Clone(in.Files),
				func(path string) bool { return path == setting.Value })
		}
	}
	if piped, ok := in.Stdin.(*strings.Reader); ok {
		own := *piped
		in.Stdin = &own
	}
	return in
}

// Args returns the file names and flags that give these options on the command
// line, one argument each and not quoted for a shell. GuessStrength has no flag, since it follows the preset.
func (o Options) Args() []string {
	var args []string
	add := func(flag, value string) {
		if value != "" {
			args = append(args, "--"+flag, value)
		}
	}
	for _, file := range o.Files {
		if strings.HasPrefix(file, "-") && file != "-" {
			file = "./" + file
		}
		args = append(args, file)
	}
	for _, f := range o.textFields() {
		add(f.flag, *f.value)
	}
	for _, code := range o.Missing {
		add("missing", code)
	}
	for _, rule := range o.Keep {
		add("keep", rule)
	}
	add("respondents", o.Respondents)
	for _, name := range o.Controls {
		add("control", name)
	}
	add("label", o.Label)
	add("proximity", joinNames(o.Proximity))
	switch o.Modes {
	case TwoModes:
		args = append(args, "--two-mode")
	case OneMode:
		args = append(args, "--two-mode=false")
	}
	if o.BinaryFeatures {
		args = append(args, "--binary-features")
	}
	if o.Undirected {
		args = append(args, "--undirected")
	}
	for _, name := range slices.Sorted(maps.Keys(o.Directions)) {
		args = append(args, "--"+string(o.Directions[name])+"="+joinNames([]string{name}))
	}
	args = appendAssignments(args, "--layer", o.Layers)
	args = appendAssignments(args, "--attr", o.Attributes)
	args = appendAssignments(args, "--absent", o.Absent)
	return appendAssignments(args, "--column-weight", o.Weights)
}

// joinNames writes a list as one CSV row, which is how lists of names are read.
func joinNames(list []string) string {
	cells := slices.Clone(list)
	for i, name := range cells {
		if strings.ContainsAny(name, ",\"\n") || name == "all" {
			cells[i] = `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
		}
	}
	return strings.Join(cells, ",")
}

func appendAssignments[V any](args []string, flag string, values map[string]V) []string {
	for _, name := range slices.Sorted(maps.Keys(values)) {
		args = append(args, flag, fmt.Sprintf("%s=%v", name, values[name]))
	}
	return args
}
