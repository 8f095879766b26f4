package tables

// A Table produces its rows on demand, so that it need not fit in memory.
type Table struct {
	Name   string // its file's name, without the extension
	Header []string
	// Groups counts the runs of rows, such as one per node.
	Groups int
	// Fill gives the rows of one group. It is safe for concurrent use.
	Fill func(rows Rows, group int)
}

// Rows receives a table cell by cell.
type Rows interface {
	Text(string)
	Int(int)
	// Number leaves the cell blank for NaN.
	Number(float64)
	// End ends the row.
	End()
}

func endWithNumbers(rows Rows, numbers ...float64) {
	for _, x := range numbers {
		rows.Number(x)
	}
	rows.End()
}
