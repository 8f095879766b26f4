package tables

import (
	"piham/inference"
	"piham/internal/report/describe"
	"piham/model"
)

// OfTime returns timeline and moves, which are their headers alone unless the result follows nodes through time.
func OfTime(data *model.Dataset, result *inference.Result) []Table {
	line := result.Timeline
	timeline := Table{Name: "timeline", Header: []string{"node", "slice", "community", "share", "probability"}}
	moves := Table{Name: "moves", Header: []string{"node", "slice", "from", "to", "probability"}}
	if line != nil {
		timeline.Groups, moves.Groups = len(data.Nodes), len(line.Moves)
	}
	timeline.Fill = func(rows Rows, node int) {
		for slice := range line.Slices {
			spell := line.At(node, slice)
			rows.Text(data.Nodes[node])
			rows.Int(slice + 1)
			rows.Int(spell.Community + 1)
			endWithNumbers(rows, spell.Share, spell.Probability)
		}
	}
	moves.Fill = func(rows Rows, index int) {
		move := line.Moves[index]
		rows.Text(data.Nodes[move.Node])
		rows.Int(move.Slice + 1)
		rows.Int(move.From + 1)
		rows.Int(move.To + 1)
		endWithNumbers(rows, move.Probability)
	}
	return []Table{
		withMode(data, timeline),
		WithModeOf(data, moves, func(index int) int { return line.Moves[index].Node }),
	}
}

// OfChanges lists the nodes whose community has changed since an earlier fit, and then the new
// ones, whose from is blank. Without such a fit it is its header alone.
func OfChanges(data *model.Dataset, l *describe.Likeness) Table {
	var nodes []int
	if l != nil {
		nodes = append(append(nodes, l.Changed...), l.Newcomers...)
	}
	table := Table{Name: "changes", Header: []string{"node", "from", "to", "probability"}, Groups: len(nodes)}
	table.Fill = func(rows Rows, index int) {
		node := nodes[index]
		rows.Text(data.Nodes[node])
		if then := l.Main[node]; then >= 0 {
			rows.Int(int(then) + 1)
		} else {
			rows.Text("")
		}
		rows.Int(l.Homes[node].Community + 1)
		endWithNumbers(rows, l.Homes[node].Probability)
	}
	return WithModeOf(data, table, func(index int) int { return nodes[index] })
}
