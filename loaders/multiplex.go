package loaders

import (
	"slices"
	"strings"

	"piham/internal/base/shellwords"
)

// multiplexLayout gives the columns of CoMuNe's lists (layer, source, target,
// weight) and of muxViz's (source, layer, target, layer, weight). The weight may be absent.
func (r *reader) multiplexLayout(t *table, format Format) (layout, error) {
	l := newLayout(1, 2)
	l.layer = 0
	least := 3
	if format == formatMuxViz {
		l.source, l.layer, l.targetLayer, least = 0, 1, 3, 4
	}
	if t.width != least && t.width != least+1 {
		return l, t.at(t.firstLine).errorf("--format %s takes %d or %d columns, and there are %d; leave the flag out to see the choices", format, least, least+1, t.width)
	}
	if t.width > least {
		l.weight = least
	}
	t.file.record.Format = format
	if prefix, ok := strings.CutSuffix(strings.TrimSuffix(t.file.record.Path, ".gz"), "_multiplex.edges"); ok {
		if path := prefix + "_layers.txt"; r.layerTable == "" && !slices.Contains(r.in.Files, path) && r.exists(path) {
			r.layerTable = path
			r.notes.add("The layers' names come from %s.", path)
		}
		if path := prefix + "_nodes.txt"; r.in.Nodes == "" && r.exists(path) {
			r.notes.add("To use the nodes' attributes, add --nodes %s.", shellwords.Join(path))
		}
	}
	return l, nil
}

func isLayerTable(t *table) bool {
	return t.width == 2 && headerKey(t.top()[0]) == "layerid"
}

// readLayerTable reads a table of layer ids and names.
func (r *reader) readLayerTable(t *table) error {
	t.file.record.Role, t.file.record.Format = LayerNamesFile, formatTable
	if t.width < 2 {
		return t.at(t.firstLine).errorf("a table of layers needs two columns: the id and the name")
	}
	if key := headerKey(t.top()[0]); key == "layerid" || key == "layer" || key == "id" {
		t.takeHeader()
	}
	if t.spaced {
		t.width = maxColumns // a name may hold spaces
	}
	return t.each(func(cells []string, line int) (bool, error) {
		name := cellAt(cells, 1)
		if t.spaced {
			name = strings.Join(cells[1:], " ")
		}
		r.layerNames = append(r.layerNames, layerName{strings.Clone(cells[0]), strings.Clone(name), t.at(line)})
		return true, t.checkID(name, "layer's name", line)
	})
}

// A layerName is one row of a table of layers.
type layerName struct {
	id, name string
	at       place
}

// nameLayers gives numbered layers the names that a table of layers has for them.
func (r *reader) nameLayers() error {
	if r.layerTable != "" {
		f, err := r.open(r.layerTable, LayerNamesFile)
		if err != nil {
			return err
		}
		t, err := r.textTable(f)
		if err != nil {
			return err
		}
		if err := r.readLayerTable(t); err != nil {
			return err
		}
	}
	renamed := false
	for _, entry := range r.layerNames {
		if layer := r.layerByName[entry.id]; layer != nil {
			layer.name, layer.id, renamed = entry.name, entry.id, true
		}
	}
	if len(r.layerNames) > 0 && !renamed {
		return r.layerNames[0].at.errorf("no layer has the id %s, nor any other in this table; its first column must hold the layers as the ties give them", quote(r.layerNames[0].id))
	}
	return nil
}
