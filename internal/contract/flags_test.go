package contract

import (
	"regexp"
	"strings"
	"testing"

	"piham/internal/cli"
)

var (
	commandInHelp = regexp.MustCompile(`(?m)^  ([a-z]+)  `)
	flagInHelp    = regexp.MustCompile(`(?m)^  (?:(-[a-zA-Z]), )?(--[a-z0-9-]+)`)
)

// commandsAndFlags returns a line for a command, for each of its flags and for those of the commands below it.
func commandsAndFlags(t *testing.T, words ...string) []string {
	var help strings.Builder
	if status := cli.Main(append(words, "--help-all"), strings.NewReader(""), &help, &help); status != 0 {
		t.Fatalf("%v has no help:\n%s", words, &help)
	}
	command := strings.Join(append([]string{"piham"}, words...), " ")
	lines := []string{command}
	for _, match := range flagInHelp.FindAllStringSubmatch(help.String(), -1) {
		lines = append(lines, command+" "+match[2])
		if match[1] != "" {
			lines = append(lines, command+" "+match[1])
		}
	}
	_, listed, _ := strings.Cut(help.String(), "\nCommands:\n")
	listed, _, _ = strings.Cut(listed, "\n\n")
	for _, match := range commandInHelp.FindAllStringSubmatch(listed, -1) {
		lines = append(lines, commandsAndFlags(t, append(words, match[1])...)...)
	}
	return lines
}
