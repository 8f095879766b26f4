package cli

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"piham/internal/base/shellwords"
	"piham/loaders"
)

// asFlags words the settings that loading advises as the flags that make them.
var asFlags loaders.Wording = func(s loaders.Setting) string {
	flag := "--" + flagOf(s.Field)
	switch {
	case s.Value == "", s.Field == "Modes" && s.Value == string(loaders.TwoModes):
		return flag
	case s.Field == "Modes":
		return flag + "=false"
	case s.Name != "":
		return flag + " " + shellwords.Join(s.Name+"="+s.Value)
	}
	return flag + " " + shellwords.Join(s.Value)
}

// irregularFlags are the flags that are not named as their fields of loaders.Options are.
var irregularFlags = map[string]string{
	"ID": "id", "Modes": "two-mode", "Layers": "layer", "Attributes": "attr",
	"Directions": "directed", "Weights": "column-weight", "Controls": "control",
}

var wordStart = regexp.MustCompile(`\B[A-Z]`)

// flagOf returns the flag for a field of loaders.Options: layer-column for LayerColumn.
func flagOf(field string) string {
	return cmp.Or(irregularFlags[field], strings.ToLower(wordStart.ReplaceAllString(field, "-$0")))
}

// withDataFlags words an error of loading with flags, and lists the flags that answer a question.
func withDataFlags(err error) error {
	err = asFlags.Error(err)
	question, ok := errors.AsType[*loaders.Question](err)
	if !ok {
		return err
	}
	width := 0
	for _, answer := range question.Answers {
		width = max(width, len(answer.Flags))
	}
	var answers strings.Builder
	for _, answer := range question.Answers {
		fmt.Fprintf(&answers, "\n  %-*s  %s", width, answer.Flags, answer.Text)
	}
	return fmt.Errorf("%w\nAdd one of:%s", err, answers.String())
}
