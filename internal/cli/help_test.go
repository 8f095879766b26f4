package cli

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"piham/internal/base/phrase"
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

const tableHead = "\n| flag | meaning |\n| --- | --- |\n"

// flagRows returns a row of the reference for each of a command's flags under a heading, and the flags' names.
func flagRows(command *cobra.Command, heading string) (rows, names []string) {
	escape := strings.NewReplacer("|", `\|`).Replace
	for _, flag := range flagsIn(command, heading) {
		syntax, usage := flagSyntax(flag)
		rows = append(rows, fmt.Sprintf("| `%s` | %s |\n", escape(syntax), escape(usage)))
		name := strings.Replace(syntax, ", --"+flag.Name, "", 1) // the short form, if it has one
		names = append(names, "`"+name+"`")
	}
	return rows, names
}

// reference describes every command from its definition. A flag that several have in the same words is described once.
func reference() string {
	root := newRoot()
	var commands []*cobra.Command
	uses := map[string]int{}
	eachCommand(root, func(command *cobra.Command) {
		if !command.Hidden {
			commands = append(commands, command)
			rows, _ := flagRows(command, "")
			for _, row := range rows {
				uses[row]++
			}
		}
	})
	var text strings.Builder
	var common []string
	for _, command := range commands {
		usage := strings.TrimSuffix(command.UseLine(), " [flags]")
		about := strings.ReplaceAll(command.Long, "\n  ", "\n    ")
		examples := strings.ReplaceAll("\n"+command.Example, "\n  piham", "\n$ piham")
		fmt.Fprintf(&text, "\n## %s\n\n`%s`\n\n%s\n\n```console%s\n```\n", command.CommandPath(), usage, about, examples)
		var own, others []string
		rows, names := flagRows(command, "")
		for at, row := range rows {
			if uses[row] == 1 {
				own = append(own, row)
				continue
			}
			others = append(others, names[at])
			if !slices.Contains(common, row) {
				common = append(common, row)
			}
		}
		for _, heading := range flagGroups {
			name := strings.ToLower(heading)
			link := fmt.Sprintf("the [%s](#%s)", name, strings.ReplaceAll(name, " ", "-"))
			switch taken := len(flagsIn(command, heading)); {
			case taken == len(flagsIn(root, heading)):
				others = append(others, link)
			case taken > 0:
				others = append(others, "those of "+link+" that name files and say how they are laid out")
			}
		}
		takes := "takes"
		if own != nil {
			takes = "also takes"
			text.WriteString(tableHead + strings.Join(own, ""))
		}
		if others != nil {
			fmt.Fprintf(&text, "\nIt %s %s.\n", takes, phrase.List(others))
		}
	}
	text.WriteString("\n## Flags of several commands\n" + tableHead + strings.Join(common, ""))
	for _, heading := range flagGroups {
		rows, _ := flagRows(root, heading)
		fmt.Fprintf(&text, "\n## %s\n%s%s", heading, tableHead, strings.Join(rows, ""))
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
