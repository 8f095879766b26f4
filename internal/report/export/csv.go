package export

import (
	"context"
	"io"

	"piham/internal/report/describe"
)

func writeCSV(ctx context.Context, w io.Writer, fit *Fit, request Request) error {
	t := nodeTable(fit, describe.NewPartition(fit.Result))
	for i, c := range t.columns {
		if c.kind == measured { // keeps every digit of the user's numbers
			t.columns[i].text = c.cell
		}
	}
	return t.byRow().WriteCSV(ctx, w, max(request.Threads, 1))
}
