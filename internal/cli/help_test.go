package cli

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"piham/internal/base/phrase"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

var rewriteReference = flag.Bool("rewrite-reference", false, "write the reference in docs/commands.md anew")

func eachCommand(command *cobra.Command, visit func(*cobra.Command)) {
	visit(command)
	for _, child := range command.Commands() {
		eachCommand(child, visit)
	}
}

func TestEveryHelpHasAnExample(t *testing.T) {
	root := newRoot()
	addBuiltInExamples(root)
	eachCommand(root, func(command *cobra.Command) {
		path := command.CommandPath()
		_, examples, _ := strings.Cut(piham(t, strings.TrimPrefix(path, "piham")+" --help").out, "\nExamples:\n")
		examples, _, _ = strings.Cut(examples, "\n\n")
		if !strings.Contains(examples, path) {
			t.Errorf("the help of %s has no example of it", path)
		}
	})
}

func TestHelpListsFewFlagsAndHelpAllEvery(t *testing.T) {
	listed := regexp.MustCompile(`(?m)^  (-., )?--`)
	for _, command := range []string{"", "fit", "select", "inspect"} {
		few, all := piham(t, command+" --help").out, piham(t, command+" --help-all").out
		if count := len(listed.FindAllString(few, -1)); count > 20 || !strings.Contains(few, "--help-all") {
			t.Errorf("%q lists %d flags, or not the way to the rest:\n%s", command, count, few)
		}
		if strings.Contains(few, "--delimiter") || !strings.Contains(all, "--delimiter") {
			t.Errorf("%q: a rare flag is in --help, or not in --help-all", command)
		}
	}
}

func TestVersionAndCompletions(t *testing.T) {
	piham(t, "--version").expect(t, 0, "piham version ")
	for _, shell := range []string{"bash", "zsh", "fish", "powershell"} {
		piham(t, "completion", shell).expect(t, 0, "__complete")
	}
	piham(t, "__complete fit --preset", "").expect(t, 0, "default\ndense\npaper\n")
}

func flagTable(flags *pflag.FlagSet) string {
	if !flags.HasFlags() {
		return ""
	}
	table := "\n| flag | meaning |\n| --- | --- |\n"
	escape := strings.NewReplacer("|", `\|`).Replace
	flags.VisitAll(func(flag *pflag.Flag) {
		syntax, usage := flagSyntax(flag)
		table += fmt.Sprintf("| `%s` | %s |\n", escape(syntax), escape(usage))
	})
	return table
}

// reference describes every command from its definition.
func reference() string {
	var text strings.Builder
	root := newRoot()
	addHelpAll(root)
	eachCommand(root, func(command *cobra.Command) {
		if command.Hidden {
			return
		}
		usage := strings.TrimSuffix(command.UseLine(), " [flags]")
		about := strings.ReplaceAll(command.Long, "\n  ", "\n    ")
		examples := strings.ReplaceAll("\n"+command.Example, "\n  piham", "\n$ piham")
		fmt.Fprintf(&text, "\n## %s\n\n`%s`\n\n%s\n", command.CommandPath(), usage, about)
		fmt.Fprintf(&text, "\n```console%s\n```\n", examples)
		text.WriteString(flagTable(flagsIn(command, "")))
		var shared []string
		for _, heading := range flagGroups {
			if name := strings.ToLower(heading); flagsIn(command, heading).HasFlags() {
				shared = append(shared, fmt.Sprintf("the [%s](#%s)", name, strings.ReplaceAll(name, " ", "-")))
			}
		}
		if shared != nil {
			fmt.Fprintf(&text, "\nIt also takes %s.\n", phrase.List(shared))
		}
	})
	for _, heading := range flagGroups {
		fmt.Fprintf(&text, "\n## %s\n%s", heading, flagTable(flagsIn(root, heading)))
	}
	return text.String()
}

func TestTheReferenceMatchesTheCommands(t *testing.T) {
	const marker = "<!-- Generated from here on by: go test ./internal/cli -run TheReference -rewrite-reference -->\n"
	path := filepath.Join(packageDir, "../../docs/commands.md")
	opening, written, _ := strings.Cut(readText(t, path), marker)
	if *rewriteReference {
		if err := os.WriteFile(path, []byte(opening+marker+reference()), 0o666); err != nil {
			t.Fatal(err)
		}
	} else if written != reference() {
		t.Error("docs/commands.md is out of date; run: go test ./internal/cli -run TheReference -rewrite-reference")
	}
}
