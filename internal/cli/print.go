package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/charmbracelet/x/term"
	"github.com/spf13/cobra"

	"piham/internal/base/machine"
	"piham/internal/base/safetext"
	"piham/internal/report/tables"
)

// say prints a paragraph that may hold users' text, wrapped for a terminal.
func say(w io.Writer, sentences ...string) {
	fmt.Fprintln(w, wrap(safetext.Terminal(strings.Join(sentences, " ")), helpWidth))
}

// linef prints a line that may hold users' text. It is not wrapped, so that a command in it can be pasted.
func linef(w io.Writer, format string, args ...any) {
	fmt.Fprintln(w, safetext.Terminal(fmt.Sprintf(format, args...)))
}

// notef prints such a line on standard error.
func notef(cmd *cobra.Command, format string, args ...any) { linef(cmd.ErrOrStderr(), format, args...) }

// wrap breaks text at its blanks only, so that a flag or a command stays in one piece.
func wrap(text string, width int) string {
	var lines []string
	for _, word := range strings.Fields(text) {
		if last := len(lines) - 1; last >= 0 && len(lines[last])+1+len(word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return strings.Join(lines, "\n")
}

// terminalWidth returns the columns of the terminal that w is, or 0 if it is none.
func terminalWidth(w io.Writer) int {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(file.Fd()) {
		return 0
	}
	if width, _, err := term.GetSize(file.Fd()); err == nil && width > 0 {
		return width
	}
	return helpWidth
}

// printTable prints CSV. Names stay as typed in a file or a pipe, but their control characters never reach a terminal.
func printTable(cmd *cobra.Command, table tables.Table) error {
	if terminalWidth(cmd.OutOrStdout()) > 0 {
		fill := table.Fill
		table.Fill = func(rows tables.Rows, group int) { fill(terminalRows{rows}, group) }
	}
	return table.WriteCSV(cmd.Context(), cmd.OutOrStdout(), machine.Threads())
}

type terminalRows struct{ tables.Rows }

func (r terminalRows) Text(text string) { r.Rows.Text(safetext.Terminal(text)) }

// printJSON prints a value with every control character escaped. JSON itself
// escapes only the first 32, and a terminal obeys others too.
func printJSON(cmd *cobra.Command, value any) error {
	text, err := json.MarshalIndent(value, "", "  ")
	if err != nil {
		return err
	}
	var out bytes.Buffer
	for _, r := range string(text) + "\n" {
		if r > '~' && (unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)) {
			fmt.Fprintf(&out, `\u%04x`, r)
		} else {
			out.WriteRune(r)
		}
	}
	_, err = out.WriteTo(cmd.OutOrStdout())
	return err
}
