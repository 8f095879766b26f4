package nodes

import (
	"piham/internal/report/describe"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

var (
	aboutDirichlet = widget.Explain("Dirichlet α",
		"A node's evidence as if it were votes: each α counts that for one community,",
		"so their proportions give the mix and their sum says how sure it is.")
	aboutOverlap = widget.Explain("Overlap",
		"How hard it is to rank a node's communities, averaged over every pair of them:",
		"from 0 (all clearly apart) to 1 (all alike).",
		"Above K = 2 the communities that a node is not in count too, so judge how mixed it is by its shares.")
	aboutBarycenter = widget.Explain("Barycenter variance (σ²)",
		"How far apart a node's scores for the communities lie:",
		"large for a node that is firmly in one, small for a node that is in several alike.")
)

func listTopics(terms *describe.Terms) []widget.Topic {
	return []widget.Topic{
		tabs.AboutShares, tabs.AboutMain, tabs.AboutSure, tabs.Explain(terms.AboutMixed), tabs.AboutStrays,
		tabs.Explain(terms.AboutSides),
		widget.Explain("The bar", "A node's shares end to end, the largest first, each led by its community's number.",
			"The columns give its share of its main community, and the width of that share's 90% interval."),
		tabs.AboutInterval, aboutOverlap, aboutBarycenter, aboutDirichlet, tabs.Explain(terms.AboutAgreement),
	}
}

func detailTopics(terms *describe.Terms) []widget.Topic {
	return []widget.Topic{
		tabs.AboutShares, tabs.Explain(terms.AboutSides), tabs.AboutInterval,
		widget.Explain("Gaussians", "Each community has a score: the higher, the larger the node's part in it.",
			"Each curve shows a score's likely values, for up to six of the strongest communities.",
			"The shaded barycenter is the average of all curves."),
		aboutOverlap, aboutBarycenter, aboutDirichlet,
		widget.Explain("Triangle", "Every mix of three communities is a point: a corner is a pure node,",
			"the middle an even mix. A small patch is a sure node.",
			"Above K = 3 the corners are the node's two strongest communities and all others."),
		widget.Explain("Log-normal, logit-normal",
			"The same scores as positive weights, and each squeezed between 0 and 1. They need not add up to 1."),
		widget.Explain("Centred", "Raising all of a node's scores alike changes nothing, so that doubt is removed.",
			"The paper leaves it in, which makes its curves wider."),
		widget.Explain("Approximate", "The Dirichlet and its curves are approximations.",
			"Where they differ from sampled intervals or curves, believe the draws."),
		tabs.Explain(terms.AboutAgreement),
		widget.Explain("Neighbours", "→ is a tie that this node sends, ← one that it receives, ↔ both.",
			"The number in brackets is the neighbour's main community."),
	}
}
