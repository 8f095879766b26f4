package columns

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"slices"

	"piham/loaders"
	"piham/ui/internal/advice"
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
	r.read(source, func(d draft, err error) {
		r.Status.Surprised = err != nil
		switch {
		case err == nil:
			r.Pages.Unwind(1)
			r.Pages.Push(&page{Reader: r, draft: d, head: newHead(d), following: r.next()})
		case !r.ask(source, err):
			r.Pages.Push(&problem{sourcePage: sourcePage{r, source}, err: err})
		}
	})
}

// read reads a source in the background, while the user waits.
func (r *Reader) read(source setup.Source, done func(draft, error)) {
	input := source.Options.Input
	if slices.Contains(input.Files, "-") || input.Nodes == "-" || input.Features == "-" {
		input.Stdin = io.MultiReader(bytes.NewReader(r.stdin.Bytes()), io.TeeReader(os.Stdin, &r.stdin))
	}
	work := func(ctx context.Context) (draft, error) {
		parsed, err := loaders.Read(ctx, input)
		if err != nil {
			return draft{}, advice.Loading.Error(err)
		}
		d := newDraft(parsed, source)
		if d.Report == nil {
			return d, d.refusal
		}
		return d, nil
	}
	background.Await(r.Work, "Reading "+source.Title(), work, done)
}

// ask shows the question if the error is one, and reports whether it is.
func (r *Reader) ask(source setup.Source, err error) bool {
	ambiguity, ok := errors.AsType[*loaders.Question](err)
	if ok {
		r.Pages.Push(&question{sourcePage: sourcePage{r, source}, Question: ambiguity})
		r.Status.Surprised = true
	}
	return ok
}

// A sourcePage is what the pages share that are about a source, even one that could not be read.
type sourcePage struct {
	*Reader
	source setup.Source
}

func (p sourcePage) Header(width int) (title, rule string) {
	return setup.Columns.Header(p.Shell, p.source.Title(), width)
}
