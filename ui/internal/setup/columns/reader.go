package columns

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"slices"

	"piham/loaders"
	"piham/ui/internal/background"
	"piham/ui/internal/setup"
	"piham/ui/internal/shell"
)

// Next is the page that follows the columns.
type Next interface {
	shell.Page
	Use(setup.Checked)
}

// A Reader reads sources, and opens the pages that follow from that.
type Reader struct {
	shell.Shell
	next func() Next
	// stdin keeps what standard input gave, since a question or another choice of columns reads it again.
	stdin bytes.Buffer
}

// NewReader returns a reader. next makes the page that follows, once for each source.
func NewReader(s shell.Shell, next func() Next) *Reader { return &Reader{Shell: s, next: next} }

// Read reads a source, and shows its columns, or else a question or the problem with it.
func (r *Reader) Read(source setup.Source) {
	input := source.Options.Input
	if slices.Contains(input.Files, "-") || input.Nodes == "-" {
		input.Stdin = io.MultiReader(bytes.NewReader(r.stdin.Bytes()), io.TeeReader(os.Stdin, &r.stdin))
	}
	read := func(ctx context.Context) (draft, error) {
		parsed, err := loaders.Read(ctx, input)
		if err != nil {
			return draft{}, err
		}
		d := newDraft(parsed, source)
		if d.Report == nil {
			return d, d.refusal
		}
		return d, nil
	}
	background.Await(r.Work, "Reading "+source.Title(), read, func(d draft, err error) {
		r.Status.Surprised = err != nil
		var ambiguity *loaders.Question
		switch {
		case err == nil:
			r.Pages.Unwind(1)
			r.Pages.Push(&page{Reader: r, draft: d, following: r.next()})
		case errors.As(err, &ambiguity):
			r.Pages.Push(&question{Reader: r, source: source, Question: ambiguity})
		default:
			r.Pages.Push(&problem{Reader: r, source: source, err: err})
		}
	})
}
