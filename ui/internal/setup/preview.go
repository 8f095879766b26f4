package setup

import (
	"bytes"
	"context"
	"io"
	"os"
	"strings"

	"piham/internal/base/safetext"
	"piham/ui/internal/background"
)

// A Preview holds the start of one file. Its zero value is ready.
type Preview struct {
	lines background.Lazy[string, []string]
}

// Update starts reading a file, unless it is the one held.
func (p *Preview) Update(runner *background.Runner, path string) {
	p.lines.Want(runner, path, func(context.Context) ([]string, error) { return firstLines(path) })
}

// Lines returns the first lines of the file, once they have been read.
func (p *Preview) Lines() []string {
	lines, ready := p.lines.Get()
	if ready {
		return lines
	}
	return nil
}

// firstLines returns the start of a text file, and nothing for any other file.
func firstLines(path string) ([]string, error) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil, err // a pipe would lose what is read from it
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	start, err := io.ReadAll(io.LimitReader(file, 8<<10))
	if err != nil || bytes.IndexByte(start, 0) >= 0 {
		return nil, err
	}
	text := strings.TrimPrefix(string(start), "\ufeff")
	lines := strings.FieldsFunc(text, func(r rune) bool { return r == '\n' || r == '\r' })
	for n, line := range lines {
		lines[n] = safetext.Terminal(line)
	}
	return lines, nil
}
