package columns

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"piham/internal/base/safetext"
	"piham/loaders"
	"piham/ui/internal/advice"
	"piham/ui/internal/widget"
)

// about explains the row of one field of the input.
func about(field string, sentences ...string) widget.Topic {
	return widget.Explain(advice.FileLabels[field], sentences...)
}

// guessOr returns the options for a setting that is guessed unless it has one of these values.
func guessOr[V ~string](values ...V) []widget.Option[V] {
	options := []widget.Option[V]{{Name: "guess"}}
	for _, value := range values {
		options = append(options, widget.Named(value, string(value)))
	}
	return options
}

// typedField returns a field whose text is typed, and is left to a guess without any.
func typedField(topic widget.Topic, text *string) widget.Field {
	return widget.TextField(topic, *text, cmp.Or(safetext.Terminal(*text), "guess"), func(typed string) { *text = typed })
}

// listField returns a field whose items are typed with commas between them.
func listField(topic widget.Topic, items *[]string, empty string) widget.Field {
	text := strings.Join(*items, ", ")
	return widget.TextField(topic, text, cmp.Or(safetext.Terminal(text), empty), func(typed string) {
		*items = nil
		for item := range strings.SplitSeq(typed, ",") {
			if item = strings.TrimSpace(item); item != "" {
				*items = append(*items, item)
			}
		}
	})
}

// fileFields say which files there are, and what they hold.
func fileFields(in *loaders.Input) []widget.Field {
	const typing = "Space types its path; tab completes it."
	nodes := about("Nodes", "A table with one row per node: its id and its attributes.", typing)
	features := about("Features", "Rows of a node, a feature such as a word or a tag, and perhaps a count;",
		"or a Matrix Market file.", typing)
	modes := about("Modes", "Two if sources and targets are different kinds of node, such as people and events,",
		"even where their ids are the same.")
	format := about("Format", "The kind of file that holds the ties.",
		"edges has one tie in a row; wide has a column for each layer.")
	missing := about("Missing", "Values that mean no answer: -99 for every column, or age=999 for one.",
		"Space types them; put commas between several.")
	return []widget.Field{
		widget.PathField(nodes, in.Nodes, "none", func(path string) { in.Nodes, in.ID = path, "" }),
		widget.PathField(features, in.Features, "none", func(path string) { in.Features = path }),
		widget.ChoiceField(modes, &in.Modes, guessOr(loaders.OneMode, loaders.TwoModes)...),
		widget.ChoiceField(format, &in.Format, guessOr(loaders.Formats()...)...),
		listField(missing, &in.Missing, "none"),
	}
}

// columnFields name the columns. Where the files can be read, the Columns screen does the same more easily.
func columnFields(in *loaders.Input) []widget.Field {
	column := func(field, text string, value *string) widget.Field {
		return typedField(about(field, text, "Space types its name, or its number from 1."), value)
	}
	return []widget.Field{
		column("Source", "The column with the node that a tie comes from. Once it is given, no other is guessed.",
			&in.Source),
		column("Target", "The column with the node that a tie goes to; or several, with commas between.", &in.Target),
		column("LayerColumn", "The column that names the kind of tie. With none, the file is one layer.",
			&in.LayerColumn),
		column("Weight", "The column with a tie's value. With none, each row counts 1.", &in.Weight),
		column("DirectionColumn", "The column that says of each tie whether it is directed.", &in.DirectionColumn),
		column("Time", "The column that says when a tie was made; none if there is no such column.", &in.Time),
		slicesField(&in.Slices, false),
		column("ID", "The column of the node table that holds the ids which the ties use.", &in.ID),
	}
}

// slicesField returns the field that cuts time into layers. For waves, one slice of each is the first choice.
func slicesField(value *string, waves bool) widget.Field {
	const mostSpans = 1000
	topic := about("Slices", "Makes a layer of each slice of time, so that you can see communities rise and fall.",
		"The arrows choose a unit of the calendar; or type a number of equal spans.")
	options := []widget.Option[string]{
		widget.Named("", "none: all times together"), widget.Named("4", "4 equal spans"),
		widget.Named("year", "by year"), widget.Named("month", "by month"), widget.Named("week", "by week"),
		widget.Named("day", "by day"), widget.Named("hour", "by hour"),
		widget.Named("each", "one for each value"),
	}
	if !slices.ContainsFunc(options, func(o widget.Option[string]) bool { return o.Value == *value }) {
		options[1] = widget.Named(*value, safetext.Terminal(*value)+" equal spans")
	}
	if last := len(options) - 1; waves {
		options = slices.Concat(options[:1], options[last:], options[1:last])
	}
	field := widget.ChoiceField(topic, value, options...)
	field.Numeric = true
	field.Typing = &widget.Prompt{Label: "Equal spans", Accept: func(text string) error {
		spans, err := widget.WholeNumber(text, 2, mostSpans)
		if err == nil {
			*value = strconv.Itoa(spans)
		}
		return err
	}}
	return field
}

// textFields say how the files' text is written.
func textFields(in *loaders.Input) []widget.Field {
	yesOrNo := guessOr(loaders.HeaderYes, loaders.HeaderNo)
	return []widget.Field{
		widget.ChoiceField(about("Header", "Whether the first row of the ties names the columns."), &in.Header,
			yesOrNo...),
		widget.ChoiceField(about("NodesHeader", "The same for the node table."), &in.NodesHeader, yesOrNo...),
		typedField(about("Delimiter", "What parts the cells: one character, tab or space."), &in.Delimiter),
		widget.ChoiceField(about("Decimal", "Whether a half is 0.5 or 0,5."), &in.Decimal,
			guessOr("point", "comma")...),
		widget.ChoiceField(about("Dates", "Whether the day or the month comes first."), &in.Dates,
			guessOr("dmy", "mdy")...),
		typedField(about("Encoding", "That of text which is not Unicode, such as windows-1251."), &in.Encoding),
		typedField(about("Sheet", "The sheet of a workbook that holds the ties."), &in.Sheet),
		typedField(about("NodeSheet", "The sheet of a workbook that holds the nodes."), &in.NodeSheet),
		widget.PathField(about("LayerNames", "A table of layers' ids and names."), in.LayerNames, "none",
			func(path string) { in.LayerNames = path }),
	}
}
