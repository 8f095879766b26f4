package synthetic

import (
	"math"

	"piham/internal/report/tables"
	"piham/model"
)

// Tables returns the data, as "edges" and "nodes", and the planted truth, in
// the columns of a run folder's tables.
func (p *Planted) Tables() []tables.Table {
	return []tables.Table{p.edgeTable(), p.nodeTable(), p.membershipTable(), p.affinityTable(), p.effectTable()}
}

// edgeTable has a row for each tie, or for each pair if that is shorter.
func (p *Planted) edgeTable() tables.Table {
	listed := 0
	for _, layer := range p.Data.Layers {
		listed += layer.Listed.Len()
	}
	if nodes := len(p.Data.Nodes); listed/nodes >= nodes {
		return tableOfPairs(p.Data)
	}
	return tableOfTies(p.Data, listed)
}

// tableOfPairs has a column for each layer.
func tableOfPairs(data *model.Dataset) tables.Table {
	header, nodes := []string{"source", "target"}, len(data.Nodes)
	for _, layer := range data.Layers {
		header = append(header, layer.Name)
	}
	fill := func(rows tables.Rows, pair int) {
		from, to := pair/nodes, pair%nodes
		rows.Text(data.Nodes[from])
		rows.Text(data.Nodes[to])
		for layer := range data.Layers {
			value, _ := data.Value(layer, from, to)
			rows.Number(value)
		}
		rows.End()
	}
	return tables.Table{Name: "edges", Header: header, Groups: nodes * nodes, Fill: fill}
}

// tableOfTies lists the layers one after the other.
func tableOfTies(data *model.Dataset, listed int) tables.Table {
	header := []string{"source", "target", "layer", "weight"}
	fill := func(rows tables.Rows, tie int) {
		layers := data.Layers
		for tie >= layers[0].Listed.Len() {
			tie -= layers[0].Listed.Len()
			layers = layers[1:]
		}
		layer := &layers[0]
		rows.Text(data.Nodes[layer.Listed.From[tie]])
		rows.Text(data.Nodes[layer.Listed.To[tie]])
		rows.Text(layer.Name)
		rows.Number(layer.Values[tie])
		rows.End()
	}
	return tables.Table{Name: "edges", Header: header, Groups: listed, Fill: fill}
}

func (p *Planted) nodeTable() tables.Table {
	header, homes := []string{"node"}, p.Data.Coordinates
	for _, attribute := range p.Data.Attributes {
		header = append(header, attribute.Name)
	}
	if homes != nil {
		header = append(header, homes.XName, homes.YName)
	}
	fill := func(rows tables.Rows, node int) {
		rows.Text(p.Data.Nodes[node])
		for _, attribute := range p.Data.Attributes {
			value := attribute.Values[node]
			if attribute.Categories != nil && !math.IsNaN(value) {
				rows.Text(attribute.Categories[int(value)])
			} else {
				rows.Number(value)
			}
		}
		if homes != nil {
			rows.Number(homes.X[node])
			rows.Number(homes.Y[node])
		}
		rows.End()
	}
	return tables.Table{Name: "nodes", Header: header, Groups: len(p.Data.Nodes), Fill: fill}
}

// membershipTable leaves out memberships of 0, so that its length follows the nodes and not K.
func (p *Planted) membershipTable() tables.Table {
	header := []string{"node", "side", "community", "membership"}
	fill := func(rows tables.Rows, node int) {
		for side, name := range []string{model.Out: "out", model.In: "in"} {
			for c, share := range p.Membership(model.Side(side), node) {
				if share > 0 {
					rows.Text(p.Data.Nodes[node])
					rows.Text(name)
					rows.Int(c + 1)
					rows.Number(share)
					rows.End()
				}
			}
		}
	}
	return tables.Table{Name: "true_memberships", Header: header, Groups: len(p.Data.Nodes), Fill: fill}
}

func (p *Planted) affinityTable() tables.Table {
	header := []string{"layer", "from", "to", "value"}
	fill := func(rows tables.Rows, layer int) {
		for at, value := range p.Affinities[layer] {
			rows.Text(p.Data.Layers[layer].Name)
			rows.Int(at/p.K + 1)
			rows.Int(at%p.K + 1)
			rows.Number(value)
			rows.End()
		}
	}
	return tables.Table{Name: "true_affinity", Header: header, Groups: len(p.Affinities), Fill: fill}
}

func (p *Planted) effectTable() tables.Table {
	header := []string{"attribute", "category", "community", "value"}
	fill := func(rows tables.Rows, a int) {
		attribute := p.Data.Attributes[a]
		categories := attribute.Categories
		if categories == nil {
			categories = []string{""}
		}
		for at, value := range p.Effects[a] {
			rows.Text(attribute.Name)
			rows.Text(categories[at%len(categories)])
			rows.Int(at/len(categories) + 1)
			rows.Number(value)
			rows.End()
		}
	}
	return tables.Table{Name: "true_attributes", Header: header, Groups: len(p.Effects), Fill: fill}
}
