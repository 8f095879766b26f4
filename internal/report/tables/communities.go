package tables

import (
	"piham/inference"
	"piham/internal/report/describe"
	"piham/model"
)

// OfCommunities returns the tables that say who is where and what sets each
// community apart: communities, members and features.
func OfCommunities(data *model.Dataset, result *inference.Result) []Table {
	partition := describe.MainCommunities(data, result)
	return []Table{
		communities(data, partition.Homes),
		withMode(data, members(data, inference.Members(data, result))),
		features(describe.FindFeatures(data, partition)),
	}
}

// OfNewcomers returns the rows that communities would have for some nodes of the grown data.
func OfNewcomers(grown *model.Dataset, newcomers []inference.Newcomer) Table {
	homes := make([]inference.Home, len(grown.Nodes))
	for _, newcomer := range newcomers {
		homes[newcomer.Node] = newcomer.Home
	}
	all := communities(grown, homes)
	fill := func(rows Rows, index int) { all.Fill(rows, newcomers[index].Node) }
	return Table{Name: all.Name, Header: all.Header, Groups: len(newcomers), Fill: fill}
}

// communities has the mode before placed_by, since scripts count on the order of the columns that came first.
func communities(data *model.Dataset, homes []inference.Home) Table {
	header := []string{"node", "community", "share", "probability", "activity"}
	if data.Modes != nil {
		header = append(header, "mode")
	}
	return Table{
		Name:   "communities",
		Header: append(header, "placed_by", "low", "high"),
		Groups: len(homes),
		Fill: func(rows Rows, node int) {
			home := homes[node]
			rows.Text(data.Nodes[node])
			rows.Int(home.Community + 1)
			rows.Number(home.Share)
			rows.Number(home.Probability)
			rows.Number(home.Activity)
			if data.Modes != nil {
				rows.Int(data.Modes.Of(node) + 1)
			}
			rows.Text(string(home.PlacedBy))
			endWithNumbers(rows, home.Low, home.High)
		},
	}
}

func members(data *model.Dataset, byNode [][]inference.Member) Table {
	return Table{
		Name:   "members",
		Header: []string{"node", "community", "strength"},
		Groups: len(byNode),
		Fill: func(rows Rows, node int) {
			for _, member := range byNode[node] {
				rows.Text(data.Nodes[node])
				rows.Int(member.Community + 1)
				endWithNumbers(rows, member.Strength)
			}
		},
	}
}

func features(byCommunity [][]describe.Feature) Table {
	return Table{
		Name:   "features",
		Header: []string{"community", "feature", "nodes", "share", "share_elsewhere", "evidence"},
		Groups: len(byCommunity),
		Fill: func(rows Rows, community int) {
			for _, feature := range byCommunity[community] {
				rows.Int(community + 1)
				rows.Text(feature.Name)
				rows.Int(feature.Nodes)
				endWithNumbers(rows, feature.Share, feature.Elsewhere, feature.Evidence)
			}
		},
	}
}
