package results

import (
	"piham/ui/internal/session"
	"piham/ui/internal/shell"
	"piham/ui/internal/tabs/attributes"
	"piham/ui/internal/tabs/checks"
	"piham/ui/internal/tabs/choosek"
	"piham/ui/internal/tabs/layers"
	"piham/ui/internal/tabs/network"
	"piham/ui/internal/tabs/nodes"
	"piham/ui/internal/tabs/overview"
	"piham/ui/internal/tabs/predict"
)

// A tab is one screen of the results.
type tab struct {
	title string
	shell.Screen
}

// newTabs is the one list of tabs. Each gets the scene, and no more of the run than it needs.
func newTabs(p *Page, run *session.Session) []tab {
	scene := p.scene
	p.nodes = nodes.New(scene, p.outside.Copy)
	return []tab{
		{"Overview", overview.New(scene, overview.Actions{ShowMembers: p.showCommunity, Rename: p.rename})},
		{"Nodes", p.nodes},
		{"Layers", layers.New(scene, p.showNode)},
		{"Attributes", attributes.New(scene)},
		{"Choose K", choosek.New(scene, run.Scores, run.Fits, run.Orders)},
		{"Checks", checks.New(scene, run.Orders, run.Folder.Settings())},
		{"Predict", predict.New(scene, p.showNode)},
		{"Network", network.New(scene, p.showNode)},
	}
}
