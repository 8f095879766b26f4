package loaders

import (
	"piham/loaders/internal/diag"
	"piham/loaders/internal/formats"
	"piham/loaders/internal/guess"
	"piham/loaders/internal/text"
)

// spareObjects are those of a file that hold no ties, and may describe the nodes.
type spareObjects struct {
	file    *text.File
	objects []*formats.Object
}

// addObjects adds the objects of R or NumPy that hold ties. Several are a layer each.
func (r *tieReader) addObjects(f *openFile, objects []*formats.Object) error {
	chosen, err := guess.TieObjects(f.File, objects, r.files.given)
	if err != nil {
		return err
	}
	var paths []string
	for i, layer := range guess.LayerNames(chosen) {
		if len(objects) == 1 {
			layer = "" // the file names it
		}
		if err := r.addObject(f, chosen[i], layer); err != nil {
			return err
		}
		paths = append(paths, chosen[i].Path)
	}
	if len(objects) > 1 {
		f.Notes.Add("%s: the ties come from %s.", f.Name, diag.Some(paths, 6))
		r.spare = append(r.spare, spareObjects{f.File, guess.Without(objects, chosen)})
	}
	return nil
}

func (r *tieReader) addObject(f *openFile, o *formats.Object, layer string) error {
	given := r.files.given
	if o.Ties != nil && (o.Table == nil || given.Source == "" && given.Format != formats.Edges) {
		content, err := o.Ties(layer, given.Modes == diag.TwoModes)
		if err != nil {
			return err
		}
		return r.add(f, content)
	}
	t, err := o.Table()
	if err != nil {
		return err
	}
	if layer != "" {
		t.Stem = layer
	}
	return r.addTable(f, t)
}

// nodeTables returns the tables of nodes that came inside the files of ties, once those have all been read.
func (r *tieReader) nodeTables() (tables []*text.Table, err error) {
	if r.nodeTable != nil {
		tables = append(tables, r.nodeTable)
	}
	for _, spare := range r.spare {
		found, err := guess.NodeObjects(spare.file, spare.objects, r.files.given, r.net.Nodes.Known())
		if err != nil {
			return nil, err
		}
		tables = append(tables, found...)
	}
	return tables, nil
}
