package loaders

import (
	"cmp"
	"context"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/network"
	"piham/loaders/internal/text"
)

// A fileSet opens the files of one reading, and keeps a record of each.
type fileSet struct {
	text.Opener
	given  guess.Given
	opened []*openFile
}

type openFile struct {
	*text.File
	record File
}

func newFileSet(ctx context.Context, in Input) *fileSet {
	opener := text.Opener{
		Context: ctx, Notes: new(diag.Notes), FS: in.FS, Stdin: in.Stdin,
		Encoding: in.Encoding, Delimiter: in.Delimiter, Decimal: in.Decimal,
		Missing: network.MissingWords(in.Missing),
	}
	given := guess.Given{
		Format: formats.Name(in.Format), Header: string(in.Header), Modes: string(in.Modes),
		Source: in.Source, Target: in.Target, LayerColumn: in.LayerColumn, Weight: in.Weight,
		DirectionColumn: in.DirectionColumn, Time: in.Time, Slices: in.Slices, Missing: in.Missing,
		Nodes: in.Nodes, ID: in.ID, NodesHeader: string(in.NodesHeader),
		Sheet: in.Sheet, NodeSheet: in.NodeSheet, SeveralFiles: len(in.Files) > 1,
	}
	return &fileSet{Opener: opener, given: given}
}

func (s *fileSet) open(path string, role Role) (*openFile, error) {
	f, err := s.Open(path)
	if err != nil {
		return nil, err
	}
	f.Stem = formats.Stem(path)
	opened := &openFile{f, File{Path: path, Role: role, Bytes: f.Bytes}}
	s.opened = append(s.opened, opened)
	return opened, nil
}

func (s *fileSet) request() formats.Request {
	return formats.Request{Format: s.given.Format, Sheets: []string{s.given.Sheet, s.given.NodeSheet},
		Sliced: s.given.Slices != ""}
}

// tables reads a file that should be a table: delimited text, a sheet of a workbook, or an
// object of R or NumPy. There are several only where the user names several objects of nodes.
func (s *fileSet) tables(f *openFile) ([]*text.Table, error) {
	content, err := formats.ReadTables(f.File, s.request())
	if err != nil {
		return nil, err
	}
	f.record.Format = cmp.Or(Format(content.Format), formatTable)
	beginTables(content)
	switch {
	case content.Rows != nil:
		return []*text.Table{content.Rows.Table}, nil
	case content.Objects != nil:
		return guess.SoleTables(f.File, content.Objects, s.given.NodeSheet, f.record.Role == NodesFile)
	case f.record.Role == NodesFile:
		t, err := guess.NodeSheet(content.Sheets, s.given)
		return []*text.Table{t}, err
	}
	return []*text.Table{content.Sheets[0].Table}, nil
}

// openTable opens a file that should be one table.
func (s *fileSet) openTable(path string, role Role) (*text.Table, error) {
	f, err := s.open(path, role)
	if err != nil {
		return nil, err
	}
	tables, err := s.tables(f)
	if err != nil {
		return nil, err
	}
	return tables[0], nil
}

// beginTables finds where each table starts, unless its format has settled that.
func beginTables(content *formats.Content) {
	if content.Rows != nil && content.Rows.Roles == nil {
		guess.Begin(content.Rows.Table)
	}
	if content.NodeTable != nil {
		guess.Begin(content.NodeTable)
	}
	for _, sheet := range content.Sheets {
		guess.Begin(sheet.Table)
	}
}

// close returns the records, or asks about a decimal mark that a whole file has left in doubt.
func (s *fileSet) close() (records []File, err error) {
	for _, f := range s.opened {
		if err := f.Numbers.Doubt(); err != nil {
			return nil, err
		}
		f.record.SHA256 = f.Checksum()
		f.Content = ""
		records = append(records, f.record)
	}
	return records, nil
}
