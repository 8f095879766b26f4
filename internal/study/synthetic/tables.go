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
	ids, layers, listed := p.Data.Nodes, p.Data.Layers, 0
	wide := []string{"source", "target"}
	for _, layer := range layers {
		listed, wide = listed+layer.Listed.Len(), append(wide, layer.Name)
	}
	if listed/len(ids) >= len(ids) {
		return tables.Table{Name: "edges", Header: wide, Groups: len(ids) * len(ids), Fill: func(rows tables.Rows, pair int) {
			from, to := pair/len(ids), pair%len(ids)
			rows.Text(ids[from])
			rows.Text(ids[to])
			for l := range layers {
				value, _ := layers[l].Value(from, to)
				rows.Number(value)
			}
			rows.End()
		}}
	}
	long := []string{"source", "target", "layer", "weight"}
	return tables.Table{Name: "edges", Header: long, Groups: listed, Fill: func(rows tables.Rows, tie int) {
		l := 0
		for ; tie >= layers[l].Listed.Len(); l++ {
			tie -= layers[l].Listed.Len()
		}
		rows.Text(ids[layers[l].Listed.From[tie]])
		rows.Text(ids[layers[l].Listed.To[tie]])
		rows.Text(layers[l].Name)
		rows.Number(layers[l].Values[tie])
		rows.End()
	}}
}

func (p *Planted) nodeTable() tables.Table {
	header, homes := []string{"node"}, p.Data.Coordinates
	for _, attribute := range p.Data.Attributes {
		header = append(header, attribute.Name)
	}
	if homes != nil {
		header = append(header, homes.XName, homes.YName)
	}
	return tables.Table{Name: "nodes", Header: header, Groups: len(p.Data.Nodes), Fill: func(rows tables.Rows, node int) {
		rows.Text(p.Data.Nodes[node])
		for _, attribute := range p.Data.Attributes {
			if value := attribute.Values[node]; attribute.Categories != nil && !math.IsNaN(value) {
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
	}}
}

// membershipTable leaves out memberships of 0, so that its length follows the nodes and not K.
func (p *Planted) membershipTable() tables.Table {
	header := []string{"node", "side", "community", "membership"}
	return tables.Table{Name: "true_memberships", Header: header, Groups: len(p.Data.Nodes), Fill: func(rows tables.Rows, node int) {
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
	}}
}

func (p *Planted) affinityTable() tables.Table {
	header := []string{"layer", "from", "to", "value"}
	return tables.Table{Name: "true_affinity", Header: header, Groups: len(p.Affinities), Fill: func(rows tables.Rows, layer int) {
		for at, value := range p.Affinities[layer] {
			rows.Text(p.Data.Layers[layer].Name)
			rows.Int(at/p.K + 1)
			rows.Int(at%p.K + 1)
			rows.Number(value)
			rows.End()
		}
	}}
}

func (p *Planted) effectTable() tables.Table {
	header := []string{"attribute", "category", "community", "value"}
	return tables.Table{Name: "true_attributes", Header: header, Groups: len(p.Effects), Fill: func(rows tables.Rows, a int) {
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
	}}
}
