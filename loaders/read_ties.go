package loaders

import (
	"cmp"
	"slices"
	"strings"

	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/network"
	"piham/loaders/internal/text"
)

// A tieReader takes each file of ties from its format, through the guesses, into the network.
type tieReader struct {
	files *fileSet
	net   *network.Network
	in    Input

	nodeTable   *text.Table   // that came inside a file of ties
	layerTables []*text.Table // of layer ids and names
	spare       []spareObjects
}

func (r *tieReader) readAll() error {
	for _, path := range r.in.Files {
		if err := r.readFile(path); err != nil {
			return err
		}
	}
	if r.in.LayerNames != "" {
		t, err := r.files.openTable(r.in.LayerNames, LayerNamesFile)
		if err != nil {
			return err
		}
		r.layerTables = append(r.layerTables, t)
	}
	for _, t := range r.layerTables {
		if err := r.net.Layers.Rename(t); err != nil {
			return err
		}
	}
	if len(r.in.Files) > 0 && r.net.Layers.Ties == 0 && !r.net.HasAttributes() {
		return r.files.opened[0].Errorf("the file lists no ties; add a row for each, such as source,target")
	}
	return r.net.CloseTies()
}

func (r *tieReader) readFile(path string) error {
	f, err := r.files.open(path, TiesFile)
	if err != nil {
		return err
	}
	content, err := formats.Read(f.File, r.files.request())
	if err != nil {
		return err
	}
	f.record.Format = Format(content.Format)
	nodesBefore, tiesBefore := r.net.Nodes.Len(), r.net.Layers.Ties
	if err := r.add(f, content); err != nil {
		return err
	}
	r.net.Layers.EndFile(f.Name)
	if r.net.Layers.Ties == tiesBefore && f.record.Role == TiesFile {
		f.Notes.Warn("%s lists no ties.", f.Name)
	}
	if strings.ContainsAny(f.Head(1<<20), "#%") &&
		slices.ContainsFunc(r.net.Nodes.Since(nodesBefore), text.IsMarkedID) {
		r.files.MarkedIDs = true
	}
	if content.Objects == nil { // some of those may still be read
		f.Content = ""
	}
	return nil
}

func (r *tieReader) add(f *openFile, content *formats.Content) error {
	beginTables(content)
	r.nodeTable = cmp.Or(content.NodeTable, r.nodeTable)
	for _, m := range content.Matrices {
		if err := r.net.AddMatrix(m, f.Stem, f.Name); err != nil {
			return err
		}
	}
	for _, g := range content.Graphs {
		if err := r.net.AddGraph(g); err != nil {
			return err
		}
	}
	switch rows := content.Rows; {
	case content.Sheets != nil:
		defer func() { f.record.Format = Format(content.Format) }() // not that of its last sheet
		return r.addSheets(f, content.Sheets)
	case content.Objects != nil:
		defer func() { f.record.Format = Format(content.Format) }()
		return r.addObjects(f, content.Objects)
	case rows == nil:
		return nil
	case rows.Roles == nil:
		return r.addTable(f, rows.Table)
	default:
		if err := guess.Adjust(rows.Table, rows.Roles, r.files.given); err != nil {
			return err
		}
		f.record.describeRoles(rows.Table, rows.Roles)
		f.record.Columns, f.record.Roles, f.record.Rows = nil, nil, nil // the format fixes them
		return r.net.AddRows(rows)
	}
}

func (r *tieReader) addSheets(f *openFile, sheets []formats.Sheet) error {
	sheets, nodeTable, err := guess.Sheets(sheets, r.files.given)
	if err != nil {
		return err
	}
	r.nodeTable = cmp.Or(nodeTable, r.nodeTable)
	for _, sheet := range sheets {
		if len(sheets) > 1 {
			sheet.Stem = sheet.Title
		}
		if err := r.addTable(f, sheet.Table); err != nil {
			return err
		}
	}
	return nil
}

// addTable adds a table of ties in whichever shape it turns out to have.
func (r *tieReader) addTable(f *openFile, t *text.Table) error {
	if guess.IsLayerTable(t) {
		f.record.Role, f.record.Format = LayerNamesFile, formatTable
		r.layerTables = append(r.layerTables, t)
		return nil
	}
	t.BlankMissing()
	if shape, found := guess.Matrix(t, r.files.given); found {
		f.record.Format = Format(formats.Grid)
		content, err := formats.ReadGrid(t, shape)
		if err != nil {
			return err
		}
		for _, nodes := range content.Graphs {
			if err := r.net.AddGraph(nodes); err != nil {
				return err
			}
		}
		return r.net.AddMatrix(content.Matrices[0], t.Stem, t.Name)
	}
	roles, format, err := guess.Roles(t, r.files.given)
	if err != nil {
		return err
	}
	f.record.Format, f.record.panel = Format(format), roles.Panel
	f.record.describeRoles(t, roles)
	if format == formats.CoMuNe || format == formats.MuxViz {
		r.findCompanions(f.Path)
	}
	return r.net.AddRows(&formats.Rows{Table: t, Roles: roles})
}

// findCompanions looks for the tables of layers and of nodes that CoMuNe publishes beside its lists.
func (r *tieReader) findCompanions(path string) {
	prefix, ok := strings.CutSuffix(strings.TrimSuffix(path, ".gz"), "_multiplex.edges")
	if !ok {
		return
	}
	layers, nodes := prefix+"_layers.txt", prefix+"_nodes.txt"
	if r.in.LayerNames == "" && !slices.Contains(r.in.Files, layers) && r.files.Exists(layers) {
		r.in.LayerNames = layers
		r.files.Notes.Add("The layers' names come from %s.", layers)
	}
	if r.in.Nodes == "" && r.files.Exists(nodes) {
		r.files.Notes.Add("To use the nodes' attributes, give %s.", diag.Nodes.Is(nodes))
	}
}
