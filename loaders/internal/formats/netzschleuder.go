package formats

import (
	"strings"

	"piham/loaders/internal/text"
)

var zippedTablesFormat = format{
	endings:   []string{".zip"},
	binary:    true,
	recognise: holds("edges.csv"),
	read:      readZippedTables,
}

// readZippedTables reads edges.csv and nodes.csv, as Netzschleuder packs them.
func readZippedTables(f *text.File, _ Request) (*Content, error) {
	a, err := openArchive(f)
	if err != nil {
		return nil, err
	}
	edges, err := zippedTable(a, "edges.csv")
	if err != nil {
		return nil, err
	}
	edges.Stem = strings.TrimSuffix(f.Stem, ".csv")
	content := &Content{Rows: &Rows{Table: edges}}
	if a.member("nodes.csv") != nil {
		content.NodeTable, err = zippedTable(a, "nodes.csv")
	}
	return content, err
}

func zippedTable(a archive, name string) (*text.Table, error) {
	content, err := a.unpack(a.member(name))
	if err != nil {
		return nil, err
	}
	member, err := a.from.Member(name, content)
	if err != nil {
		return nil, err
	}
	return a.from.Table(member.Scanner())
}
