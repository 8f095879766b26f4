package tables

import (
	"context"
	"io"
	"math"
	"strconv"
	"strings"

	"piham/internal/base/parallel"
	"piham/internal/base/safetext"
)

// groupsPerBlock is what a thread formats at a time.
const groupsPerBlock = 512

// WriteCSV writes the table on that many threads, holding a few blocks of rows at a time.
func (t Table) WriteCSV(ctx context.Context, w io.Writer, threads int) error {
	var header csvRows
	for _, name := range t.Header {
		header.Text(name)
	}
	header.End()
	if _, err := w.Write(header.text); err != nil {
		return err
	}
	// Worker i formats blocks i, i + workers and so on, and writes each when its turn comes.
	blocks := (t.Groups + groupsPerBlock - 1) / groupsPerBlock
	workers := max(1, min(threads, blocks))
	turns := make([]chan struct{}, workers)
	for i := range turns {
		turns[i] = make(chan struct{}, 1)
	}
	turns[0] <- struct{}{}
	return parallel.Pool(ctx, workers, workers, func(ctx context.Context, worker int) error {
		var rows csvRows
		for block := worker; block < blocks; block += workers {
			rows.text = rows.text[:0]
			for group := block * groupsPerBlock; group < min((block+1)*groupsPerBlock, t.Groups); group++ {
				t.Fill(&rows, group)
			}
			select {
			case <-turns[worker]:
			case <-ctx.Done():
				return ctx.Err()
			}
			if _, err := w.Write(rows.text); err != nil {
				return err
			}
			turns[(worker+1)%workers] <- struct{}{}
		}
		return nil
	})
}

// csvRows ends every cell with a comma, and End turns the last into a line end.
type csvRows struct {
	text []byte
	// recent remembers how some numbers are written, since a node has the same ones for every community that it is not in.
	recent [32]struct {
		number float64
		text   []byte
	}
}

func (c *csvRows) Text(s string) {
	s = safetext.GuardCSV(s)
	if needsQuotes(s) {
		s = `"` + strings.ReplaceAll(s, `"`, `""`) + `"`
	}
	c.text = append(append(c.text, s...), ',')
}

func needsQuotes(s string) bool {
	for i := range len(s) {
		switch s[i] {
		case ',', '"', '\n', '\r', ';', '\t':
			return true
		}
	}
	return s != "" && (s[0] == ' ' || s[0] == '#' || s[len(s)-1] == ' ')
}

func (c *csvRows) Int(n int) { c.text = append(strconv.AppendInt(c.text, int64(n), 10), ',') }

func (c *csvRows) Number(x float64) {
	if math.IsNaN(x) {
		c.text = append(c.text, ',')
		return
	}
	const scatter = 0x9e3779b97f4a7c15 // Fibonacci hashing
	known := &c.recent[math.Float64bits(x)*scatter>>59]
	if known.number != x || known.text == nil {
		known.number, known.text = x, append(appendNumber(known.text[:0], x), ',')
	}
	c.text = append(c.text, known.text...)
}

func (c *csvRows) End() { c.text[len(c.text)-1] = '\n' }
