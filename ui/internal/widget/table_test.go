package widget

import (
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"piham/ui/internal/draw"
)

func TestATableKeepsItsRowsUnderItsHeading(t *testing.T) {
	table := Table{Left("name", 5), Right("n", 3), Left("note", 0)}
	var list List
	list.Update(3, 2)
	rows := [][]string{{"Annabel", "7", "a long note that is cut"}, {"Bo", "12", "short"}}
	got := table.View(draw.NewTheme(termenv.Ascii, false, false), &list, 26, func(row int) []string { return rows[row] })
	want := "  name     n  note  1 of 3\n> Anna…    7  a long note…\n  Bo      12  short"
	if text := ansi.Strip(strings.Join(got, "\n")); text != want || table.Rest(26) != 12 {
		t.Errorf("got\n%s\nwith %d cells for the note; want\n%s\nwith 12", text, table.Rest(26), want)
	}
}
