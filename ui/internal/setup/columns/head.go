package columns

import (
	"cmp"
	"path/filepath"
	"slices"

	"piham/internal/base/safetext"
	"piham/loaders"
	"piham/ui/internal/draw"
	"piham/ui/internal/widget"
)

// The head of the page shows a file's first rows under the role of each column,
// and for ties with a time, how that is sliced. A change here needs the files read
// again, so it is only proposed until the user confirms it or moves on.
type head struct {
	tables []loaders.File // those whose columns have roles, the ties last
	timed  bool
	waves  bool // the times are few, so that each may well be a slice

	stop   int // the table with the cursor; len(tables) for the slices; -1 while the cursor is below
	column int
	role   loaders.ColumnRole // proposed for that column; "" for no change
	slices string             // as proposed
}

func newHead(d draft) head {
	h := head{stop: -1, slices: d.Source.Options.Slices}
	for _, file := range slices.Backward(d.Report.Files) {
		if len(file.Roles) > 0 && (file.Role == loaders.TiesFile || file.Role == loaders.NodesFile) {
			h.tables = append(h.tables, file)
		}
		h.timed = h.timed || file.Time != ""
	}
	sliced := func(l loaders.LayerReport) bool { return l.SliceOf != "" }
	if h.slices == "" && slices.ContainsFunc(d.Report.Layers, sliced) {
		h.slices = "each" // the waves of a panel, which are sliced unasked
	}
	h.waves = h.slices == "each" || slices.ContainsFunc(d.Report.Notes, func(note loaders.Note) bool {
		return slices.Contains(note.Settings(), loaders.Setting{Field: "Slices", Value: "each"})
	})
	return h
}

// stops counts the places that the cursor can be in.
func (h *head) stops() int {
	if h.timed {
		return len(h.tables) + 1
	}
	return len(h.tables)
}

func (h *head) focused() bool { return h.stop >= 0 }

func (h *head) onTable() bool { return h.focused() && h.stop < len(h.tables) }

// table returns the file in view: that with the cursor, or else the first file of ties.
func (h *head) table() loaders.File {
	if h.onTable() {
		return h.tables[h.stop]
	}
	return h.tables[len(h.tables)-1]
}

// proposal returns the input with what is proposed, and whether anything is.
func (h *head) proposal(d draft) (loaders.Input, bool) {
	in := d.Source.Options.Input
	if h.role != "" {
		return in.WithRole(h.table(), h.column, h.role), h.role != h.table().Roles[h.column]
	}
	in.Slices = h.slices
	return in, h.slices != newHead(d).slices
}

// rolesFor lists the roles that the columns of a file can have.
func rolesFor(file loaders.File) []loaders.ColumnRole {
	if file.Role == loaders.NodesFile {
		return []loaders.ColumnRole{loaders.RoleID, loaders.RoleAttribute}
	}
	return []loaders.ColumnRole{
		loaders.RoleSource, loaders.RoleTarget, loaders.RoleLayer, loaders.RoleWeight,
		loaders.RoleTime, loaders.RoleDirection, loaders.RoleIgnored,
	}
}

var roleMeanings = map[loaders.ColumnRole]string{
	loaders.RoleSource:    "the node that a tie comes from",
	loaders.RoleTarget:    "the node that a tie goes to; several such columns are nominations",
	loaders.RoleLayer:     "the kind of tie",
	loaders.RoleWeight:    "the value of a tie; several such columns are a layer each",
	loaders.RoleTime:      "when a tie was made; it can be cut into slices",
	loaders.RoleDirection: "whether a tie is directed",
	loaders.RoleIgnored:   "the column is not read",
	loaders.RoleID:        "the ids that the ties use",
	loaders.RoleAttribute: "something that is known about each node",
}

// currentRole returns the role that the column under the cursor shows.
func (h *head) currentRole() loaders.ColumnRole { return cmp.Or(h.role, h.table().Roles[h.column]) }

func (h *head) stepRole(by int) {
	roles := rolesFor(h.table())
	h.role = roles[widget.Cycle(slices.Index(roles, h.currentRole()), by, len(roles))]
}

// meaning explains what is under the cursor.
func (h *head) meaning() widget.Topic {
	if h.onTable() {
		return widget.Explain(string(h.currentRole()), roleMeanings[h.currentRole()]+".")
	}
	return widget.Explain("Slices", slicesField(&h.slices, h.waves).Help)
}

// view draws the roles, the columns' names and that many rows, and then the slices.
func (h *head) view(t *draw.Theme, width, rows int) (lines []string) {
	if len(h.tables) > 0 {
		lines = h.firstRows(t, width, rows)
	}
	if h.timed {
		here := h.stop == len(h.tables)
		choice := widget.Choice(t, slicesField(&h.slices, h.waves).Value, here, true)
		lines = append(lines, t.Cursor(here)+"Slices of time "+choice)
	}
	if len(lines) == 0 {
		return nil
	}
	return append(lines, t.Rule("", width))
}

// firstRows draws as many columns as fit, scrolled to the cursor, and says at the right what the top lines are.
func (h *head) firstRows(t *draw.Theme, width, rows int) []string {
	file, cursor := h.table(), 0
	if h.onTable() {
		cursor = h.column
	}
	rows = min(rows, len(file.Rows))
	var blocks [][]string
	used := 2
	for column := range file.Columns {
		block := h.block(t, column, rows)
		used += draw.Width(block[0])
		blocks = append(blocks, block)
		for used > width && column <= cursor && len(blocks) > 1 {
			used -= draw.Width(blocks[0][0])
			blocks = blocks[1:]
		}
		if used > width && column > cursor {
			break
		}
	}
	lines := slices.Repeat([]string{"  "}, rows+2)
	lines[0] = t.Cursor(h.onTable())
	for n := range lines {
		for _, block := range blocks {
			lines[n] += block[n]
		}
		lines[n] = draw.Clip(lines[n], width)
	}
	for n, legend := range []string{"roles", safetext.Terminal(filepath.Base(file.Path))} {
		if used+draw.Width(legend) < width {
			lines[n] = draw.Spread(lines[n], t.Muted.Paint(legend), width)
		}
	}
	return lines
}

// block draws one column, in lines of one width: its role, its name and its first cells.
func (h *head) block(t *draw.Theme, column, rows int) []string {
	const least, most = len("< direction >"), 22
	file, here := h.table(), h.onTable() && column == h.column
	role, ink := file.Roles[column], t.Accent
	if here {
		role = h.currentRole()
	}
	if role == loaders.RoleIgnored {
		ink = t.Muted
	}
	block := []string{
		ink.Paint(widget.Choice(t, string(role), here, true)),
		"  " + t.Strong.Paint(safetext.Terminal(file.Columns[column])),
	}
	for _, cells := range file.Rows[:rows] {
		block = append(block, "  "+t.Muted.Paint(safetext.Terminal(cells[column])))
	}
	width := min(max(draw.Widest(len(block), func(n int) string { return block[n] }), least), most)
	for n := range block {
		block[n] = draw.Pad(block[n], width)
	}
	return block
}
