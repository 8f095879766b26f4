package text

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
	"sync"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/limit"
)

// An Opener reads files under one set of conventions. An empty one is guessed.
type Opener struct {
	Context context.Context
	Notes   *diag.Notes
	FS      fs.FS     // nil means the operating system's
	Stdin   io.Reader // the file "-"; nil means os.Stdin

	Encoding  string
	Delimiter string
	Decimal   string
	Missing   []string // words that stand for no value

	// MarkedIDs says that some id is known to start as a comment does, as "#tag".
	MarkedIDs bool
	// Piped is what "-" held, once it has been read.
	Piped string

	Kept  *Kept // may be nil
	Trial bool  // a reading is only being tried
}

var (
	// ErrExpands is the cause for a packed file that grows past the limit.
	ErrExpands = errors.New("it unpacks to more than 128 MB and 100 times its size, or to more than 2 GB, " +
		"which is past the limit; if that is right, unpack it first")

	errTooLarge = errors.New("the file is larger than the limit of 2 GB; split it into several files")
	errFolder   = errors.New("this is a folder; name the files in it")
)

// Open reads, unpacks and decodes a file.
func (o *Opener) Open(path string) (*File, error) {
	f := &File{Path: path, Name: path, Numbers: &Numbers{Mark: o.Decimal, missing: o.Missing}, Notes: o.Notes, opener: o}
	if path == "-" {
		f.Name = "standard input"
	}
	if o.endsTrial() {
		return nil, errNotTried
	}
	stored, kept, err := o.bytesOf(path)
	if err != nil {
		return nil, f.Explain(err)
	}
	f.Bytes = int64(len(stored))
	f.Checksum = hashInBackground(stored)
	f.Content, err = unpack(o.Context, stored)
	if err != nil {
		return nil, f.Explain(err)
	}
	if !kept {
		o.Kept.add(f, stored)
	}
	if o.endsTrial() {
		return nil, errNotTried
	}
	if f.IsBinary() {
		return f, nil
	}
	return f, f.decode()
}

// Exists reports whether a file can be opened.
func (o *Opener) Exists(path string) bool {
	stored, err := o.openStored(path)
	return err == nil && stored.Close() == nil
}

// Explain words a failure to get the file's bytes.
func (f *File) Explain(err error) error {
	var pathErr *fs.PathError
	switch {
	case f.Context().Err() != nil:
		return f.Context().Err()
	case errors.Is(err, fs.ErrNotExist):
		return f.Errorf("no such file; check its name and folder")
	case errors.As(err, &pathErr):
		return f.Errorf("cannot be read: %v", pathErr.Err)
	case errors.Is(err, errTooLarge), errors.Is(err, ErrExpands), errors.Is(err, errFolder):
		return f.Errorf("%v", err)
	}
	return f.Errorf("the file is damaged or cut short (%v); copy or save it again", err)
}

// standardInput keeps what it read, since a changed setting reads every file again.
var standardInput = sync.OnceValues(func() (string, error) {
	return readAll(context.Background(), os.Stdin, limit.FileBytes, errTooLarge)
})

// fetch returns a file's bytes. It gives up when cancelled, even on a silent pipe.
func (o *Opener) fetch(path string) (string, error) {
	var content string
	done := make(chan error, 1)
	go func() {
		var err error
		switch {
		case path != "-":
			content, err = o.readStored(path)
		case o.Stdin != nil:
			content, err = readAll(o.Context, o.Stdin, limit.FileBytes, errTooLarge)
		default:
			content, err = standardInput()
		}
		done <- err
	}()
	select {
	case <-o.Context.Done():
		return "", o.Context.Err()
	case err := <-done:
		if path == "-" {
			o.Piped = content
		}
		return content, err
	}
}

func (o *Opener) openStored(path string) (fs.File, error) {
	if o.FS != nil {
		return o.FS.Open(path)
	}
	return os.Open(path)
}

func (o *Opener) readStored(path string) (string, error) {
	stored, err := o.openStored(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = stored.Close() }() // it was only read
	info, err := stored.Stat()
	switch {
	case err != nil:
		return "", err
	case info.IsDir():
		return "", errFolder
	case info.Size() > limit.FileBytes:
		return "", errTooLarge
	case !info.Mode().IsRegular() || info.Size() == 0:
		return readAll(o.Context, stored, limit.FileBytes, errTooLarge)
	}
	return ReadSized(o.Context, stored, info.Size())
}

// ReadSized reads a stream whose length is known.
func ReadSized(ctx context.Context, stream io.Reader, size int64) (string, error) {
	var content strings.Builder
	content.Grow(int(size))
	_, err := io.Copy(&content, Cancellable(ctx, io.LimitReader(stream, limit.FileBytes)))
	return content.String(), err
}

// readAll reads a stream of unknown length. It keeps pieces rather than one
// growing buffer, so that refusing a stream takes no more memory than the limit.
func readAll(ctx context.Context, stream io.Reader, most int64, pastLimit error) (string, error) {
	var pieces []string
	buffer := make([]byte, 64<<10)
	stream = Cancellable(ctx, stream)
	for total := int64(0); total <= most; {
		n, err := stream.Read(buffer)
		pieces = append(pieces, string(buffer[:n]))
		total += int64(n)
		// A stream that starts with nothing but zeros is no format; decode says so.
		blank := total == int64(n) && n > 1024 && strings.Trim(pieces[len(pieces)-1], "\x00") == ""
		if blank || errors.Is(err, io.EOF) {
			return strings.Join(pieces, ""), nil
		}
		if err != nil {
			return "", err
		}
	}
	return "", pastLimit
}

// Cancellable returns a stream that fails once the context ends.
func Cancellable(ctx context.Context, stream io.Reader) io.Reader { return cancellable{ctx, stream} }

type cancellable struct {
	ctx    context.Context
	stream io.Reader
}

func (c cancellable) Read(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.stream.Read(p)
}
