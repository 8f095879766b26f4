package advice

import (
	"cmp"
	"strings"

	"piham/loaders"
	"piham/model"
)

// FileLabels names, by its field of loaders.Input, each row of the form that says how files are read.
var FileLabels = map[string]string{
	"Nodes": "Node table", "ID": "Id", "Features": "Features", "Modes": "Modes", "Format": "Format",
	"Source": "Source", "Target": "Target", "LayerColumn": "Layer", "Weight": "Weight",
	"DirectionColumn": "Direction", "Time": "Time", "Slices": "Slices of time",
	"Header": "Ties have a header", "NodesHeader": "Nodes have a header",
	"Delimiter": "Separator", "Decimal": "Decimal mark", "Dates": "Dates", "Encoding": "Encoding",
	"Sheet": "Sheet of ties", "NodeSheet": "Sheet of nodes", "LayerNames": "Layer names",
	"Missing": "No answer",
}

// Loading words what the loaders advise in terms of the Columns screen and its Files form.
var Loading loaders.Wording = func(s loaders.Setting) string {
	of := cmp.Or(s.Name, "a column")
	switch s.Field {
	case "Layers", "Attributes":
		if s.Value == "" {
			return "the distribution of " + of
		}
		return "“" + model.Distribution(s.Value).Title() + "” for " + of
	case "Directions":
		return "“" + cmp.Or(s.Value, "Direction") + "” for " + of
	case "Absent":
		return "“" + setTo("Unlisted", s.Value) + "” for " + of
	case "Weights":
		return "the weight of " + of + " (key w)"
	case "Undirected":
		return "undirected layers (key u)"
	case "BinaryFeatures":
		return "the key b"
	case "Proximity":
		return "the proximity (key p)"
	case "Controls":
		return "the control " + s.Value + " (key c)"
	case "Respondents", "Keep":
		return "“" + setTo(s.Field, s.Value) + "” (key s)"
	case "Slices":
		return "“" + setTo("Slices of time", s.Value) + "”"
	case "Time", "Weight":
		if s.Value != "" && s.Value != "none" {
			return "the role “" + strings.ToLower(s.Field) + "” for " + s.Value
		}
	case "Label":
		return "“label” for " + cmp.Or(s.Value, of)
	}
	return "“" + setTo(cmp.Or(FileLabels[s.Field], s.Field), s.Value) + "” (key f)"
}

func setTo(label, value string) string {
	if value == "" {
		return label
	}
	return label + ": " + value
}
