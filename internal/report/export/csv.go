package export

import (
	"context"
	"io"

	"piham/internal/report/fitted"
)

func writeCSV(ctx context.Context, w io.Writer, fit *fitted.Fit, request Request) error {
	found, err := newFindings(ctx, fit, request.Threads)
	if err != nil {
		return err
	}
	t := nodeTable(found)
	for i, c := range t.columns {
		if c.kind == measured { // keeps every digit of the user's numbers
			t.columns[i].text = c.cell
		}
	}
	return t.byRow().WriteCSV(ctx, w, request.Threads)
}
