package export

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"piham/internal/base/atomicfile"
	"piham/internal/report/fitted"
	"piham/internal/report/gallery"
	"piham/internal/report/html"
)

// A Request says what to write, and where.
type Request struct {
	// Path names the file; its extension chooses the format.
	Path string
	// Options are for the figure formats, but for Threads, which all use.
	gallery.Options
	// Warn, if set, is told what the file could not hold.
	Warn func(warning string)
}

// A Format is one kind of file.
type Format struct {
	Extension string // with its dot
	Title     string
	About     string // a few words on what it is for
	IsFigure  bool

	write func(ctx context.Context, w io.Writer, fit *fitted.Fit, request Request) error
}

// Formats lists the kinds of file, data before figures.
func Formats() []Format {
	return []Format{
		{".csv", "CSV", "one row per node, for R, pandas or a spreadsheet", false, writeCSV},
		{".xlsx", "Excel", "a workbook with every table", false, writeWorkbook},
		{".graphml", "GraphML", "the network with its communities, for igraph and networkx", false, writeGraphML},
		{".gexf", "GEXF", "the network in community colours, for Gephi", false, writeGEXF},
		{".npz", "NumPy", "the parameters under the PIHAM authors' keys", false, writeNPZ},
		{".html", "Report", "one page with the findings, to read in a browser or pass on", false, writeReport},
		{".pdf", "PDF", "a figure for a manuscript", true, writeFigure},
		{".svg", "SVG", "a figure to edit", true, writeFigure},
		{".png", "PNG", "a figure at 300 dpi, for slides", true, writeFigure},
	}
}

// FormatOf returns the format that a path's extension names.
func FormatOf(path string) (Format, error) {
	var known []string
	for _, format := range Formats() {
		if strings.EqualFold(filepath.Ext(path), format.Extension) {
			return format, nil
		}
		known = append(known, format.Extension)
	}
	const problem = "cannot tell the format of %q; end its name in one of %s"
	return Format{}, fmt.Errorf(problem, path, strings.Join(known, " "))
}

// Write writes one file, replacing any at that path. The file appears whole or
// not at all: after an error or a cancelled ctx, what was there before is intact.
func Write(ctx context.Context, fit *fitted.Fit, request Request) error {
	format, err := FormatOf(request.Path)
	if err != nil {
		return err
	}
	request.Threads = max(request.Threads, 1)
	return atomicfile.Write(request.Path, true, func(w io.Writer) error {
		return format.write(ctx, cancellable{ctx, w}, fit, request)
	})
}

func writeReport(ctx context.Context, w io.Writer, fit *fitted.Fit, request Request) error {
	return html.Write(ctx, w, fit, request.Threads)
}

func writeFigure(ctx context.Context, w io.Writer, fit *fitted.Fit, request Request) error {
	figure, err := gallery.Named(request.Figure)
	if err != nil {
		return err
	}
	page, err := figure.Draw(ctx, fit, request.Options)
	if err != nil {
		return err
	}
	page.Warn = request.Warn
	return page.Write(w, strings.ToLower(filepath.Ext(request.Path)))
}

// cancellable is a writer that fails once its context has ended.
type cancellable struct {
	ctx context.Context
	io.Writer
}

func (c cancellable) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.Writer.Write(p)
}
