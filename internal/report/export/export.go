package export

import (
	"context"
	"fmt"
	"image/color"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"piham/inference"
	"piham/internal/base/atomicfile"
	"piham/internal/report/figure"
	"piham/model"
)

// A Fit is all that can be exported. Data and Result are needed; the rest may be missing.
type Fit struct {
	Data   *model.Dataset
	Result *inference.Result
	// Names holds the user's names for the communities; "" where there is none.
	Names []string
	// Colours holds each community's place in the palette; nil means its own number.
	Colours []int
	// Selection is the comparison of K, for the K curve.
	Selection inference.Selection
	// Checks is the posterior-predictive test.
	Checks []inference.Check
	// Settings are those of the fit. The npz format recomputes the covariance with them.
	Settings inference.Settings
}

// name returns what the user calls a community, or else its number.
func (f *Fit) name(community int) string {
	if name := f.givenName(community); name != "" {
		return name
	}
	return "Community " + strconv.Itoa(community+1)
}

func (f *Fit) givenName(community int) string {
	if community < len(f.Names) {
		return f.Names[community]
	}
	return ""
}

func (f *Fit) colour(community int) color.RGBA {
	if community < len(f.Colours) {
		return figure.Colour(f.Colours[community])
	}
	return figure.Colour(community)
}

// A Request says what to write, and where.
type Request struct {
	// Path names the file; its extension chooses the format.
	Path string
	// Figure is the name of one of [Figures]; "" means the first.
	Figure string
	// Node is the id of the node in the figure "node"; "" means the most mixed one.
	Node string
	// Side chooses the memberships that "node" and "map" show.
	Side model.Side
	// Threads is how many cores the work may use.
	Threads int
	// Warn, if set, is told what the file could not hold.
	Warn func(warning string)
}

// A Format is one kind of file.
type Format struct {
	Extension string // with its dot
	Title     string
	About     string // a few words on what it is for
	IsFigure  bool

	write func(ctx context.Context, w io.Writer, fit *Fit, request Request) error
}

// Formats lists the kinds of file, data before figures.
func Formats() []Format {
	return []Format{
		{".csv", "CSV", "one row per node, for R, pandas or a spreadsheet", false, writeCSV},
		{".xlsx", "Excel", "a workbook with every table", false, writeWorkbook},
		{".graphml", "GraphML", "the network with its communities, for igraph and networkx", false, writeGraphML},
		{".gexf", "GEXF", "the network in community colours, for Gephi", false, writeGEXF},
		{".npz", "NumPy", "the parameters under the PIHAM authors' keys", false, writeNPZ},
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
	return Format{}, fmt.Errorf("cannot tell the format of %q; end its name in one of %s", path, strings.Join(known, " "))
}

// Write writes one file, replacing any at that path. The file appears whole or
// not at all: after an error or a cancelled ctx, what was there before is intact.
func Write(ctx context.Context, fit *Fit, request Request) error {
	format, err := FormatOf(request.Path)
	if err != nil {
		return err
	}
	return atomicfile.Write(request.Path, true, func(w io.Writer) error {
		return format.write(ctx, cancellable{ctx, w}, fit, request)
	})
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
