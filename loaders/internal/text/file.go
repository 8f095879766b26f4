package text

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"strings"
	"sync"

	"piham/internal/base/phrase"
	"piham/loaders/internal/diag"
	"piham/loaders/internal/limit"
)

// A File is one input, whole and in memory, so that it can be looked at twice
// and its cells need no copies.
type File struct {
	Path    string
	Name    string // for messages
	Stem    string // names the layer of a file that names none
	Content string // unpacked; and, unless it is binary, UTF-8 with line feeds
	Numbers *Numbers
	Notes   *diag.Notes

	Bytes    int64         // as stored
	Checksum func() string // SHA-256 of the bytes as stored

	opener   *Opener
	declared int
	framed   int64 // bytes of the tables that were made from it
}

// Context ends when reading should stop.
func (f *File) Context() context.Context { return f.opener.Context }

// At returns the place of a line.
func (f *File) At(line int) diag.Place { return diag.Place{File: f.Name, Line: line} }

// Errorf returns an error about the file as a whole.
func (f *File) Errorf(format string, args ...any) error { return f.At(0).Errorf(format, args...) }

// IsArchive reports whether the content is a zip file, and so not text.
func (f *File) IsArchive() bool { return strings.HasPrefix(f.Content, "PK\x03\x04") }

// Head returns the first bytes of the content, up to n.
func (f *File) Head(n int) string { return f.Content[:min(len(f.Content), n)] }

// Declare refuses more things, such as nodes, than a file of this size could be about.
func (f *File) Declare(n int, noun string, at diag.Place) error {
	if n > limit.Declared+len(f.Content)-f.declared {
		return at.Errorf("it declares %s, past the limit for a file of its size (%s, and one more per byte); "+
			"correct the number", phrase.Count(n, noun), phrase.Thousands(limit.Declared))
	}
	f.declared += n
	return nil
}

// Member returns a text file that was packed inside this one.
func (f *File) Member(name, content string) (*File, error) {
	member := *f
	member.Name, member.Content = f.Name+"/"+name, content
	return &member, member.decode()
}

func hashInBackground(content string) func() string {
	sum := make(chan string, 1)
	go func() {
		hash := sha256.New()
		buffer := make([]byte, 32<<10)
		for content != "" {
			n := copy(buffer, content)
			hash.Write(buffer[:n])
			content = content[n:]
		}
		sum <- hex.EncodeToString(hash.Sum(nil))
	}()
	return sync.OnceValue(func() string { return <-sum })
}
