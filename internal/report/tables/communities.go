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
		WithMode(data, communities(data, partition.Homes)),
		WithMode(data, members(data, inference.Members(data, result))),
		features(describe.FindFeatures(data, partition)),
	}
}

func communities(data *model.Dataset, homes []inference.Home) Table {
	return Table{
		Name:   "communities",
		Header: []string{"node", "community", "share", "probability", "activity"},
		Groups: len(homes),
		Fill: func(rows Rows, node int) {
			home := homes[node]
			rows.Text(data.Nodes[node])
			rows.Int(home.Community + 1)
			endWithNumbers(rows, home.Share, home.Probability, home.Activity)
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
