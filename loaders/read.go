package loaders

import (
	"cmp"
	"context"
	"errors"
	"strings"
	"sync"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/network"
	"piham/loaders/internal/text"
	"piham/model"
)

// Data is what was read, before any choice. It may be shared between goroutines.
type Data struct {
	files []File
	notes diag.Notes

	building sync.Mutex // guards what Build keeps for the next call
	whole    *population
	part     *population // the last that Choices.Keep asked for
}

// Load is Read and then Build.
func Load(ctx context.Context, options Options) (*model.Dataset, *Report, error) {
	data, err := Read(ctx, options.Input)
	if err != nil {
		return nil, nil, err
	}
	return data.Build(options.Choices)
}

// Read parses the files. Bad input gives an *Error, and ambiguous input a *Question.
func Read(ctx context.Context, in Input) (*Data, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	files := newFileSet(ctx, in)
	files.Kept = new(text.Kept)
	data, err := read(ctx, in, files)
	if question, asked := errors.AsType[*diag.Question](err); asked {
		err = withWorkingAnswers(ctx, in, question, files)
	}
	if in.Stdin != nil {
		in.Stdin = strings.NewReader(files.Piped) // an answer reads it again
	}
	return data, publish(err, in)
}

func read(ctx context.Context, in Input, files *fileSet) (*Data, error) {
	if len(in.Files) == 0 && in.Nodes == "" && in.Features == "" {
		return nil, diag.Errorf("there is nothing to read; name a file of ties")
	}
	net := network.New(files.given, in.Dates, files.Notes)
	tieFiles := &tieReader{files: files, net: net, in: in}
	if err := tieFiles.readAll(); err != nil {
		return nil, err
	}
	nodeTables, err := tieFiles.nodeTables()
	if err != nil {
		return nil, err
	}
	if err := joinNodes(net, files, in.Nodes, nodeTables); err != nil {
		return nil, err
	}
	if err := joinFeatures(net, files, in.Features); err != nil {
		return nil, err
	}
	if net.Nodes.Len() == 0 {
		return nil, files.opened[0].Errorf("there are no nodes; check that it is the right file")
	}
	result, err := net.Finish(ctx)
	if err != nil {
		return nil, err
	}
	records, err := files.close()
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	data := &Data{whole: &population{network: result}, files: records, notes: *files.Notes}
	if result.Features != nil {
		data.whole.features = result.Features.Sparse(len(result.IDs))
		result.Features = nil // its rows are no longer needed
	}
	return data, nil
}

// joinNodes joins the file of nodes, or else any tables that came with the ties.
func joinNodes(net *network.Network, files *fileSet, path string, tables []*text.Table) error {
	record := new(File)
	if path != "" {
		f, err := files.open(path, NodesFile)
		if err != nil {
			return err
		}
		tables, err = files.tables(f)
		if err != nil {
			return err
		}
		record = &f.record
	}
	for _, t := range tables {
		id, used, err := net.JoinNodes(t)
		if err != nil {
			return err
		}
		record.describeNodes(t, id, used)
	}
	return nil
}

func joinFeatures(net *network.Network, files *fileSet, path string) error {
	if path == "" {
		return nil
	}
	f, err := files.open(path, FeaturesFile)
	if err != nil {
		return err
	}
	m, format, err := formats.FeatureMatrix(f.File)
	if err != nil {
		return err
	}
	if m != nil {
		f.record.Format = Format(format)
		return net.JoinFeatureMatrix(m)
	}
	tables, err := files.tables(f)
	if err != nil {
		return err
	}
	return net.JoinFeatureTable(tables[0])
}
