package ui

import (
	"bytes"
	"context"
	"io"
	"os"
	"strings"

	"piham/internal/base/safetext"
)

// A filePreview holds the start of one file.
type filePreview struct{ lazy[string, []string] }

// lines returns the first lines of the file, once they have been read.
func (p *filePreview) lines(s *session, path string) []string {
	if lines, ready := p.get(s, path, func(context.Context) ([]string, error) { return firstLines(path) }); ready {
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
	lines := strings.FieldsFunc(strings.TrimPrefix(string(start), "\ufeff"), func(r rune) bool { return r == '\n' || r == '\r' })
	for n, line := range lines {
		lines[n] = safetext.Terminal(line)
	}
	return lines, nil
}
