package publish

import (
	"context"
	"io"
	"path/filepath"

	"piham/internal/base/atomicfile"
	"piham/internal/report/tables"
)

// drafts are files of one folder that get their names together. After the first error, nothing more is written.
type drafts struct {
	dir     string
	durable bool
	written []*atomicfile.Draft
	err     error
}

func (d *drafts) add(name string, write func(io.Writer) error) {
	if d.err != nil {
		return
	}
	draft, err := atomicfile.Prepare(filepath.Join(d.dir, name), d.durable, write)
	if err != nil {
		d.err = err
		return
	}
	d.written = append(d.written, draft)
}

func (d *drafts) addTables(ctx context.Context, all []tables.Table, threads int) {
	for _, table := range all {
		d.add(table.Name+".csv", func(w io.Writer) error { return table.WriteCSV(ctx, w, threads) })
	}
}

// commit names the files in the order in which they were added.
func (d *drafts) commit() error {
	for _, draft := range d.written {
		if d.err == nil {
			d.err = draft.Commit()
		}
	}
	return d.err
}

// discard removes those that have not been named.
func (d *drafts) discard() {
	for _, draft := range d.written {
		draft.Discard()
	}
}
