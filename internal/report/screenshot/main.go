// Screenshot turns the text of a terminal's screen, with its colours, into an
// SVG picture. It reads standard input and writes standard output, and makes
// the README's picture of the app (see .ci/pictures).
package main

import (
	"cmp"
	"fmt"
	"html"
	"image/color"
	"io"
	"log"
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/cellbuf"
)

// The size of a character, and the colours of a dark terminal.
const (
	cellWidth, cellHeight = 8, 16
	margin                = 12
	foreground            = "#d8dce2"
	background            = "#16181d"
)

func main() {
	screen, err := io.ReadAll(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(toSVG(strings.TrimSuffix(string(screen), "\n")))
}

// A picture collects a screen's marks. Braille is drawn as dots, since few fonts line it up.
type picture struct {
	patches, texts strings.Builder
	dots           map[string]string // by colour: a path
}

func toSVG(screen string) string {
	lines := strings.Split(screen, "\n")
	columns := 0
	for _, line := range lines {
		columns = max(columns, ansi.StringWidth(line))
	}
	cells := cellbuf.NewBuffer(columns, len(lines))
	cellbuf.SetContent(cells, screen)

	p := &picture{dots: map[string]string{}}
	for row := range lines {
		for column := range columns {
			p.add(cells.Cell(column, row), margin+column*cellWidth, margin+row*cellHeight)
		}
	}

	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" width="%[1]d" height="%[2]d">`+"\n",
		2*margin+columns*cellWidth, 2*margin+len(lines)*cellHeight)
	fmt.Fprintf(&svg, `<rect width="100%%" height="100%%" rx="8" fill="%s"/>`+"\n%s", background, &p.patches)
	for _, colour := range slices.Sorted(maps.Keys(p.dots)) {
		fmt.Fprintf(&svg, `<path stroke="%s" stroke-width="2.4" stroke-linecap="round" d="%s"/>`+"\n", colour, p.dots[colour])
	}
	fmt.Fprintf(&svg, `<g font-family="DejaVu Sans Mono,Menlo,Consolas,monospace" font-size="13.3">`+"\n%s</g>\n</svg>\n",
		&p.texts)
	return svg.String()
}

// add draws a cell from its top left corner.
func (p *picture) add(cell *cellbuf.Cell, x, y int) {
	if cell == nil || cell.Width == 0 {
		return
	}
	ink, paper := cmp.Or(hex(cell.Style.Fg), foreground), cmp.Or(hex(cell.Style.Bg), background)
	if cell.Style.Attrs&cellbuf.ReverseAttr != 0 {
		ink, paper = paper, ink
	}
	if paper != background {
		fmt.Fprintf(&p.patches, `<path d="M%d %dh%dv%dh-%[3]dz" fill="%[5]s"/>`+"\n", x, y, cellWidth, cellHeight, paper)
	}
	switch {
	case cell.Rune >= '⠀' && cell.Rune <= '⣿':
		p.dots[ink] += brailleDots(cell.Rune, x, y)
	case cell.Rune != ' ':
		weight := ""
		if cell.Style.Attrs&cellbuf.BoldAttr != 0 {
			weight = ` font-weight="bold"`
		}
		const baseline = 12
		fmt.Fprintf(&p.texts, `<text x="%d" y="%d" fill="%s"%s>%s</text>`+"\n",
			x, y+baseline, ink, weight, html.EscapeString(cell.String()))
	}
}

// brailleDots returns a stroke of no length for each dot. Unicode gives the dots
// one bit each: three down the left, three down the right, and then the bottom row.
func brailleDots(pattern rune, x, y int) string {
	var path strings.Builder
	for bit, dot := range [8]struct{ column, row int }{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}} {
		if pattern>>bit&1 == 1 {
			fmt.Fprintf(&path, "M%d %dh0", x+2+4*dot.column, y+2+4*dot.row)
		}
	}
	return path.String()
}

// hex is "" for the terminal's own colour.
func hex(c color.Color) string {
	if c == nil {
		return ""
	}
	r, g, b, _ := c.RGBA()
	return fmt.Sprintf("#%02x%02x%02x", r>>8, g>>8, b>>8)
}
