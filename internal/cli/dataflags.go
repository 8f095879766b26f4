package cli

import (
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"piham/loaders"
	"piham/model"
)

// allLayers is what --undirected means without a list.
const allLayers = "all"

// addDataFlags gives a command the flags that say how to read its files.
func addDataFlags(cmd *cobra.Command) *loaders.Options {
	o := new(loaders.Options)
	flags := cmd.Flags()
	flags.StringVar(&o.Nodes, "nodes", "", "`FILE` of node attributes, joined by id")
	flags.StringVar(&o.ID, "id", "", "`COLUMN` of ids in that file (default: its first)")
	flags.StringVar(&o.Features, "features", "",
		"`FILE` of sparse features: rows node,feature[,count], or Matrix Market")
	flags.BoolVar(&o.BinaryFeatures, "binary-features", false, "read the attributes of 0 and 1 as sparse features")
	flags.StringVar(&o.Label, "label", "", "`COLUMN` of names to show beside the ids, or none")
	flags.StringVar(&o.LayerNames, "layer-names", "", "`FILE` of layer ids and their names")
	flags.StringVar(&o.Source, "source", "",
		"`COLUMN` of sources, by name or number; unnamed columns are then ignored")
	flags.StringVar(&o.Target, "target", "", "`COLUMN` of targets, or several for a sheet of nominations")
	flags.StringVar(&o.LayerColumn, "layer-column", "", "`COLUMN` that names each tie's layer, or none")
	flags.StringVar(&o.Weight, "weight", "",
		"`COLUMN` of weights, several for a layer each, or none to count ties as 1")
	flags.StringVar(&o.DirectionColumn, "direction-column", "",
		"`COLUMN` that says directed or undirected for each tie")
	flags.StringVar(&o.Time, "time", "", "`COLUMN` of times, or none")
	flags.StringVar(&o.Slices, "slices", "", "a layer per slice of time (`N|hour|day|week|month|year|each`)")
	flags.BoolFunc("two-mode", "sources and targets are different kinds of node, even where their ids clash",
		setModes(&o.Modes))
	flags.StringVar(&o.Sheet, "sheet", "", "`NAME` of a workbook's sheet or R's object of ties, or several")
	flags.StringVar(&o.NodeSheet, "node-sheet", "", "`NAME` of a workbook's sheet or R's object of nodes")
	flags.StringVar(&o.Delimiter, "delimiter", "", "`CHARACTER` between cells, or tab or space")
	flags.StringVar(&o.Encoding, "encoding", "",
		"`NAME` of the code page of text that is not Unicode (default: windows-1252)")

	var formats []string
	for _, format := range loaders.Formats() {
		formats = append(formats, string(format))
	}
	addWordFlag(cmd, (*string)(&o.Format), "format",
		"`NAME` of the format, where a file is ambiguous: edges, wide, comune, muxviz, matrix, ...", formats...)
	addWordFlag(cmd, (*string)(&o.Header), "header",
		"whether the ties' first row names the columns (`yes|no`)", "yes", "no")
	addWordFlag(cmd, (*string)(&o.NodesHeader), "nodes-header",
		"whether the nodes' first row names the columns (`yes|no`)", "yes", "no")
	addWordFlag(cmd, &o.Decimal, "decimal",
		"the decimal mark, where 1,234 is ambiguous (`point|comma`)", "point", "comma")
	addWordFlag(cmd, &o.Dates, "dates", "the order in dates such as 01/02/2024 (`dmy|mdy`)", "dmy", "mdy")

	addDirectionFlag(cmd, &o.Choices, loaders.Undirected, "ties have no direction, in all layers or in these `LAYERS`")
	addDirectionFlag(cmd, &o.Choices, loaders.Directed,
		"ties have a direction in these `LAYERS`, whatever the file declares")
	flags.Func("layer", "set a layer's distribution: "+distributionNames(true)+"; repeatable (`NAME=DIST`)",
		assign(&o.Layers, parseChoice))
	flags.Func("attr",
		"set an attribute's distribution: "+distributionNames(false)+", features; repeatable (`NAME=DIST`)",
		assign(&o.Attributes, parseAttributeChoice))
	flags.Func("absent", "what an unlisted pair means in a layer; repeatable (`NAME=zero|missing`)",
		assign(&o.Absent, parseAbsent))
	flags.Func("column-weight", "how much a layer, an attribute or the features count; repeatable (`NAME=W`)",
		assign(&o.Weights, parseWeight))
	flags.StringArrayVar(&o.Missing, "missing", nil,
		"`CODE` or NAME=CODE: a value that means no answer, everywhere or in one column; repeatable")
	flags.StringVar(&o.Respondents, "respondents", "",
		"who was asked: a 0/1 attribute, or in each layer those who name someone (`COLUMN|senders`)")
	flags.StringArrayVar(&o.Keep, "keep", nil,
		"keep only these nodes, those with a tie, or the largest component; repeatable (`COLUMN=VALUE|tied|largest`)")
	flags.StringArrayVar(&o.Controls, "control", nil,
		"`NAME` of an attribute or a layer that explains ties and forms no communities; repeatable")
	flags.Func("proximity", "`X,Y` names two coordinate columns: adds the proximity layer and the map",
		func(value string) (err error) {
			o.Proximity, err = splitNames(value)
			if err == nil && len(o.Proximity) != 2 {
				err = errors.New("give two columns, such as x,y or longitude,latitude")
			}
			return err
		})
	return o
}

// addWordFlag adds a flag that takes one of a few words, in any letter case.
func addWordFlag(cmd *cobra.Command, target *string, name, usage string, words ...string) {
	cmd.Flags().Func(name, usage, func(value string) error {
		for _, word := range words {
			if strings.EqualFold(value, word) {
				*target = word
				return nil
			}
		}
		return errors.New("choose one of " + strings.Join(words, ", "))
	})
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name,
		cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)))
}

func addDirectionFlag(cmd *cobra.Command, choices *loaders.Choices, direction loaders.Direction, usage string) {
	cmd.Flags().Func(string(direction), usage, func(value string) error {
		if value == allLayers && direction == loaders.Undirected {
			choices.Undirected = true
			return nil
		}
		names, err := splitNames(value)
		if choices.Directions == nil {
			choices.Directions = map[string]loaders.Direction{}
		}
		for _, name := range names {
			choices.Directions[name] = direction
		}
		return err
	})
	if direction == loaders.Undirected {
		cmd.Flags().Lookup(string(direction)).NoOptDefVal = allLayers
	}
}

// splitNames reads a list as one CSV row, so that a name can hold a comma.
func splitNames(list string) ([]string, error) {
	reader := csv.NewReader(strings.NewReader(list))
	reader.TrimLeadingSpace = true
	names, err := reader.Read()
	if err != nil {
		return nil, errors.New("give names with commas between them, and quotation marks around a name that holds one")
	}
	return names, nil
}

// assign returns the setter of a flag of the form NAME=VALUE.
func assign[V any](target *map[string]V, parse func(string) (V, error)) func(string) error {
	return func(text string) error {
		cut := strings.LastIndexByte(text, '=')
		if cut < 1 {
			return errors.New("write a name, an equals sign and the choice")
		}
		value, err := parse(text[cut+1:])
		if err != nil {
			return err
		}
		if *target == nil {
			*target = map[string]V{}
		}
		(*target)[text[:cut]] = value
		return nil
	}
}

func parseChoice(name string) (model.Distribution, error) {
	if strings.EqualFold(name, string(loaders.Ignore)) {
		return loaders.Ignore, nil
	}
	distribution, err := model.ParseDistribution(name)
	if err != nil {
		return "", fmt.Errorf("%w, %s", err, loaders.Ignore)
	}
	return distribution, nil
}

func parseAttributeChoice(name string) (model.Distribution, error) {
	if strings.EqualFold(name, string(loaders.AsFeatures)) {
		return loaders.AsFeatures, nil
	}
	return parseChoice(name)
}

func parseWeight(text string) (float64, error) {
	weight, err := strconv.ParseFloat(text, 64)
	if err != nil || weight < 0 || math.IsNaN(weight) || weight > model.MaxWeight {
		return 0, fmt.Errorf("a weight is a number from 0 to %.0f, and the usual one is 1", float64(model.MaxWeight))
	}
	return weight, nil
}

func setModes(modes *loaders.Modes) func(string) error {
	return func(text string) error {
		two, err := strconv.ParseBool(text)
		if err != nil {
			return errors.New("give true or false")
		}
		*modes = loaders.OneMode
		if two {
			*modes = loaders.TwoModes
		}
		return nil
	}
}

func parseAbsent(name string) (loaders.Absent, error) {
	absent := loaders.Absent(strings.ToLower(name))
	if absent != loaders.AbsentZero && absent != loaders.AbsentMissing {
		return "", errors.New("an unlisted pair is either zero or missing")
	}
	return absent, nil
}

func distributionNames(forLayers bool) string {
	var names []string
	for _, distribution := range model.Distributions() {
		if forLayers && distribution.ForLayers() || !forLayers && distribution.ForAttributes() {
			names = append(names, string(distribution))
		}
	}
	return strings.Join(append(names, string(loaders.Ignore)), ", ")
}
