package results

import (
	"piham/ui/internal/session"
	"piham/ui/internal/tabs"
	"piham/ui/internal/tabs/attributes"
	"piham/ui/internal/tabs/checks"
	"piham/ui/internal/tabs/choosek"
	"piham/ui/internal/tabs/layers"
	"piham/ui/internal/tabs/network"
	"piham/ui/internal/tabs/nodes"
	"piham/ui/internal/tabs/overview"
	"piham/ui/internal/tabs/predict"
)

// newTabs is the one list of tabs. Each gets the scene, and no more of the run than it needs.
func newTabs(p *Page, run *session.Session) []tabs.View {
	scene := p.scene
	p.nodes = nodes.New(scene, p.outside.Copy)
	return []tabs.View{
		{Title: "Overview", Screen: overview.New(scene, overview.Actions{ShowMembers: p.showCommunity, Rename: p.rename})},
		{Title: "Nodes", Screen: p.nodes},
		{Title: "Layers", Screen: layers.New(scene, p.showNode)},
		{Title: "Attributes", Screen: attributes.New(scene)},
		{Title: "Choose K", Screen: choosek.New(scene, run.Scores, run.Fits, run.Orders)},
		{Title: "Checks", Figure: "check", Screen: checks.New(scene, run.Orders, run.Folder.Settings())},
		{Title: "Predict", Screen: predict.New(scene, p.showNode)},
		{Title: "Network", Screen: network.New(scene, p.showNode)},
	}
}
