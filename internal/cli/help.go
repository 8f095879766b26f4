package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// The headings under which help lists a command's many flags.
const (
	settingsGroup = "Settings"
	dataGroup     = "Data flags"
	denseGroup    = "Settings of the dense presets"

	groupAnnotation = "group"
	helpWidth       = 80
)

var flagGroups = []string{settingsGroup, dataGroup, denseGroup}

const helpAllFlag = "help-all"

// everydayFlags are those that --help lists of the many with which a command reads data and fits them.
var everydayFlags = []string{
	"communities", "out", "nodes", "source", "target", "layer-column", "weight", "undirected", "layer", "attr",
	"preset", "threads",
}

// hasManyFlags reports whether a command has so many flags that --help leaves some out.
func hasManyFlags(cmd *cobra.Command) bool { return flagsIn(cmd, dataGroup) != nil }

// addHelpAll gives --help-all to a command and to those below it. It is hidden where --help says all.
func addHelpAll(cmd *cobra.Command) {
	cmd.Flags().BoolFunc(helpAllFlag, "list every flag", func(string) error { return cmd.Flags().Set("help", "true") })
	cmd.Flags().Lookup(helpAllFlag).Hidden = !hasManyFlags(cmd)
	for _, child := range cmd.Commands() {
		addHelpAll(child)
	}
}

// commonFlags returns those that --help lists where there are many: the everyday ones, and the command's own.
func commonFlags(cmd *cobra.Command) (common []*pflag.Flag) {
	names := slices.Clone(everydayFlags)
	if cmd.HasParent() { // the app's own are about its looks
		for _, flag := range flagsIn(cmd, "") {
			names = append(names, flag.Name)
		}
	}
	isHelp := func(name string) bool { return name == "help" || name == helpAllFlag }
	for _, name := range append(slices.DeleteFunc(names, isHelp), "help", helpAllFlag) {
		if flag := cmd.Flags().Lookup(name); flag != nil && !slices.Contains(common, flag) {
			common = append(common, flag)
		}
	}
	return common
}

// inGroup puts the flags that add defines under a heading, unless they have one.
func inGroup(cmd *cobra.Command, heading string, add func()) {
	before := map[string]bool{}
	cmd.Flags().SortFlags = false
	cmd.Flags().VisitAll(func(flag *pflag.Flag) { before[flag.Name] = true })
	add()
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if !before[flag.Name] && groupOf(flag) == "" {
			cobra.CheckErr(cmd.Flags().SetAnnotation(flag.Name, groupAnnotation, []string{heading}))
		}
	})
}

func groupOf(flag *pflag.Flag) string { return strings.Join(flag.Annotations[groupAnnotation], "") }

// flagsIn returns a command's visible flags under one heading; "" gives its own.
func flagsIn(cmd *cobra.Command, heading string) (flags []*pflag.Flag) {
	cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if groupOf(flag) == heading && !flag.Hidden {
			flags = append(flags, flag)
		}
	})
	return flags
}

// flagSyntax shows how a flag is typed, and returns what it does.
func flagSyntax(flag *pflag.Flag) (syntax, usage string) {
	value, usage := pflag.UnquoteUsage(flag)
	usage = strings.TrimSuffix(usage, " ("+value+")") // it stood there only to name the value
	syntax = "--" + flag.Name
	if flag.Shorthand != "" {
		syntax = "-" + flag.Shorthand + ", " + syntax
	}
	switch isBool := strings.HasPrefix(flag.Value.Type(), "bool"); {
	case isBool && flag.DefValue == "true":
		return syntax + "[=false]", usage + " (default: on)"
	case isBool:
		return syntax, usage
	case flag.NoOptDefVal != "":
		return syntax + "[=" + value + "]", usage
	case flag.DefValue == "" || flag.DefValue == "0" || flag.DefValue == "[]":
		return syntax + " " + value, usage
	default:
		return syntax + " " + value, usage + " (default: " + flag.DefValue + ")"
	}
}

// printUsage replaces cobra's usage text, to group the flags and keep within 80 columns.
func printUsage(cmd *cobra.Command) error {
	var text strings.Builder
	entry := func(indent int, name, about string) {
		name = "  " + name
		if len(name)+2 > indent {
			fmt.Fprintln(&text, name)
			name = ""
		}
		for line := range strings.SplitSeq(wrap(about, helpWidth-indent), "\n") {
			fmt.Fprintf(&text, "%-*s%s\n", indent, name, line)
			name = ""
		}
	}
	fmt.Fprintf(&text, "Usage:\n  %s\n", cmd.UseLine())
	if cmd.HasExample() {
		fmt.Fprintf(&text, "\nExamples:\n%s\n", cmd.Example)
	}
	if cmd.HasAvailableSubCommands() {
		fmt.Fprintln(&text, "\nCommands:")
		for _, child := range cmd.Commands() {
			if child.IsAvailableCommand() {
				entry(14, child.Name(), child.Short)
			}
		}
	}
	list := func(heading string, flags []*pflag.Flag) {
		if flags != nil {
			fmt.Fprintf(&text, "\n%s:\n", heading)
		}
		for _, flag := range flags {
			syntax, usage := flagSyntax(flag)
			entry(28, syntax, usage)
		}
	}
	if hasManyFlags(cmd) && !cmd.Flags().Changed(helpAllFlag) {
		list("Common flags", commonFlags(cmd))
	} else {
		list("Flags", flagsIn(cmd, ""))
		for _, heading := range flagGroups {
			list(heading, flagsIn(cmd, heading))
		}
	}
	_, err := fmt.Fprint(cmd.OutOrStderr(), text.String())
	return err
}

// addBuiltInExamples gives an example to each of the commands that cobra brings.
func addBuiltInExamples(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	root.InitDefaultHelpCmd()
	examples := map[string]string{
		"help":       "  piham help fit",
		"completion": "  source <(piham completion bash)",
		"bash":       "  source <(piham completion bash)",
		"zsh":        "  source <(piham completion zsh)",
		"fish":       "  piham completion fish | source",
		"powershell": "  piham completion powershell | Out-String | Invoke-Expression",
	}
	for _, command := range root.Commands() {
		for _, c := range append([]*cobra.Command{command}, command.Commands()...) {
			if c.Example == "" {
				c.Example = examples[c.Name()]
			}
		}
	}
}
