package network

import (
	"cmp"
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/names"
	"piham/loaders/internal/text"
	"piham/loaders/internal/ties"
)

// A rowReader adds the rows of one table to the layers.
type rowReader struct {
	*formats.Roles
	network *Network
	table   *text.Table
	ids     *names.IDs

	needed    int      // cells that a row must have
	layers    []*Layer // of the file, the wide columns or the nominations; nil if a column names the layer
	direction formats.Direction
	timed     bool // the times are to be kept
	between   int
	sheet     *nominationSheet

	noTarget, noWeight codes // that were given for those columns by name

	// Tables are often sorted by source, which spares a look-up.
	lastSource string
	lastFrom   int32

	queuedCells []string // needed for each row
	queuedLines []int
}

// AddRows adds a table of ties whose roles are known.
func (n *Network) AddRows(rows *formats.Rows) error {
	t := rows.Table
	r := &rowReader{Roles: rows.Roles, network: n, table: t, ids: &n.Nodes.ids, lastFrom: noNode}
	if err := r.prepare(); err != nil {
		return err
	}
	visit := r.queue
	if r.Nominations != nil {
		visit = r.addNominations
	}
	err := t.Each(visit)
	if err := cmp.Or(r.flush(), err); err != nil {
		return err
	}
	if r.sheet != nil {
		r.sheet.note(t)
	}
	formats.NoteBetweenLayers(n.notes, t.Name, r.between)
	t.NoteSkipped()
	r.claimModes(rows.Nodes)
	n.scope = cmp.Or(t.ColumnName(r.Scope), n.scope)
	return nil
}

func (r *rowReader) prepare() (err error) {
	t, layers := r.table, &r.network.Layers
	r.needed = 1 + slices.Max(slices.Concat(r.Singles(), r.Wide))
	if r.Undirected {
		r.direction = formats.Undirected
	}
	r.noTarget = r.network.missing.named(t.ColumnName(r.Target))
	r.noWeight = r.network.missing.named(t.ColumnName(r.Weight))
	r.timed = r.Time != formats.NoColumn && (r.Panel || r.network.given.Slices != "")
	if r.timed {
		r.network.clock.name = text.CellAt(t.Header, r.Time)
	} else if r.Time == r.needed-1 { // a row may lack a time that is set aside
		untimed := *r.Roles
		untimed.Time = formats.NoColumn
		r.needed = 1 + slices.Max(slices.Concat(untimed.Singles(), r.Wide))
	}
	expected := min(strings.Count(t.Text(), "\n")+1, len(t.Text())/(2*t.Width))
	for _, name := range r.layerNames() {
		layer, err := layers.declare(name, t.At(0))
		if err != nil {
			return err
		}
		if r.Direction == formats.NoColumn {
			layer.list(r.direction).Reserve(expected)
		}
		layer.Wide = r.Wide != nil
		layer.UnlistedMissing = layer.UnlistedMissing || r.Ratings
		layer.events = layer.events || r.Events
		r.layers = append(r.layers, layer)
	}
	if r.Nominations != nil {
		r.sheet, err = r.openSheet()
	}
	return err
}

// layerNames returns the layer of each wide column or each nomination, or the file's own.
func (r *rowReader) layerNames() (layers []string) {
	t := r.table
	for _, column := range r.Wide {
		layers = append(layers, t.ColumnName(column))
	}
	for _, nomination := range r.Nominations {
		if nomination.Layer != "" {
			layers = append(layers, nomination.Layer)
		}
	}
	if layers != nil || r.Layer != formats.NoColumn {
		return layers
	}
	return []string{r.network.Layers.ownName(t.Stem, t.Name)}
}

// claimModes says what the table tells about two modes.
func (r *rowReader) claimModes(declared [2][]string) {
	nodes, claims := &r.network.Nodes, &r.network.modes
	sources, targets := nodes.addAll(declared[0]), nodes.addAll(declared[1])
	if r.Prefixed {
		claims.declare(r.table.Name, formats.ModePrefixes, sources, targets)
		return
	}
	claims.undeclared, nodes.unordered = true, true
	source, target := text.CellAt(r.table.Header, r.Source), text.CellAt(r.table.Header, r.Target)
	if source != "" && target != "" && source != target && !guess.NamesEnds(source, target) {
		claims.name([2]string{source, target})
		claims.unrelatedEnds = true
	}
}

// queue adds a row. Once the ids have outgrown the cache, rows wait for a
// batch, so that the memory of their ids can be fetched all at once.
func (r *rowReader) queue(cells []string, line int) (more bool, err error) {
	const cachedIDs, batch = 1 << 14, 128
	if len(cells) < r.needed {
		return false, r.table.WrongWidth(cells, line)
	}
	if r.ids.Len() < cachedIDs {
		return true, r.addRow(cells, line)
	}
	r.queuedCells = append(r.queuedCells, cells[:r.needed]...)
	r.queuedLines = append(r.queuedLines, line)
	if len(r.queuedLines) < batch {
		return true, nil
	}
	return true, r.flush()
}

func (r *rowReader) flush() error {
	cells, lines := r.queuedCells, r.queuedLines
	r.queuedCells, r.queuedLines = cells[:0], lines[:0]
	previous := ""
	for row := range lines {
		if source := cells[row*r.needed+r.Source]; source != previous {
			r.ids.Expect(source)
			previous = source
		}
		r.ids.Expect(cells[row*r.needed+r.Target])
	}
	r.ids.Prefetch()
	for row, line := range lines {
		if err := r.addRow(cells[row*r.needed:], line); err != nil {
			return err
		}
	}
	return nil
}

func (r *rowReader) addRow(cells []string, line int) (err error) {
	source, target := cells[r.Source], cells[r.Target]
	if r.Prefixed {
		source, target = r.Prefix(0)+source, r.Prefix(1)+target
	}
	if source != r.lastSource || r.lastFrom == noNode {
		r.lastSource = source
		if r.lastFrom, err = r.node(source, "source", line); err != nil || r.lastFrom == noNode {
			return err
		}
	}
	if r.noTarget != nil && r.noTarget.take(cells[r.Target]) {
		return nil // the source named nobody
	}
	tie := ties.Tie{From: r.lastFrom, Value: 1, At: r.table.At(line)}
	if tie.To, err = r.node(target, "target", line); err != nil || tie.To == noNode {
		return err
	}
	return r.addTie(&tie, cells, 0)
}

// node returns the node with an id, or noNode if its row is to be left out. Only a new id needs to be checked.
func (r *rowReader) node(id, end string, line int) (int32, error) {
	if node, found := r.ids.Set.Find(id); found && id != "" {
		return node, nil
	}
	if r.table.LeavesOut(id, line) {
		return noNode, nil
	}
	return r.ids.Add(id), r.table.CheckID(id, end, line)
}

// addTie reads the rest of a tie from its row. Own is its layer among r.layers, unless the row says otherwise.
func (r *rowReader) addTie(tie *ties.Tie, cells []string, own int) (err error) {
	layers, numbers := &r.network.Layers, r.table.File.Numbers
	direction := r.direction
	if r.Direction != formats.NoColumn {
		direction, err = formats.ParseDirection(cells[r.Direction], formats.Directed, tie.At)
	}
	if err == nil && r.timed {
		tie.Moment, err = r.network.clock.moment(cells[r.Time], tie.At)
	}
	if err == nil && r.Weight != formats.NoColumn {
		tie.Value, err = numbers.Weight(cells[r.Weight], tie.At)
		tie.Value = r.noWeight.blank(tie.Value)
	}
	switch {
	case err != nil:
		return err
	case r.Wide != nil:
		for i, column := range r.Wide {
			tie.Value, err = numbers.Weight(cells[column], tie.At)
			if err != nil {
				return err
			}
			layers.add(r.layers[i], *tie, direction)
		}
	case r.Layer == formats.NoColumn:
		layers.add(r.layers[own], *tie, direction)
	case r.TargetLayer != formats.NoColumn && cells[r.TargetLayer] != cells[r.Layer]:
		r.between++
	default:
		layer, err := r.layerOfRow(cells[r.Layer], tie.At)
		if err != nil {
			return err
		}
		layers.add(layer, *tie, direction)
	}
	return nil
}

// layerOfRow returns the layer that a cell names. Gephi leaves its Kind empty for a tie of no special kind.
func (r *rowReader) layerOfRow(name string, at diag.Place) (*Layer, error) {
	if name == "" && text.Key(text.CellAt(r.table.Header, r.Layer)) == "kind" {
		name = r.table.Stem
	}
	if err := r.table.CheckID(name, "layer", at.Line); err != nil {
		return nil, err
	}
	layer, err := r.network.Layers.named(name, at)
	if err == nil && r.Events {
		layer.events = true
	}
	return layer, err
}
