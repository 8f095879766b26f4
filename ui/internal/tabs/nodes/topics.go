package nodes

import (
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

var (
	aboutMembership = widget.Explain("Membership",
		"The model's weights of a node on the communities, which add up to 1.",
		"The outgoing membership describes whom it picks, the incoming one who picks it.",
		"Shares pool the two, and count a community by the ties that it brings,",
		"so a node's largest membership need not be in its main community.")
	aboutDirichlet = widget.Explain("Dirichlet α",
		"A node's membership as if they were votes: each α counts the evidence for one community,",
		"so their proportions give the mix and their sum says how sure it is.")
	aboutOverlap = widget.Explain("Overlap",
		"How hard it is to rank a node's communities, averaged over every pair of them:",
		"from 0 (all clearly apart) to 1 (all alike).",
		"Above K = 2 the communities that a node is not in count too, so judge how mixed it is by its shares.")
	aboutBarycenter = widget.Explain("Barycenter variance (σ²)",
		"How far apart a node's scores for the communities lie:",
		"large for a node that is firmly in one, small for a node that is in several alike.")
	aboutAgreement = widget.Explain("Agreement",
		"The share of the good restarts that give this node its largest membership in the same community.",
		"If it is low, another grouping fits about as well, which no interval shows.")
)

var listTopics = []widget.Topic{
	tabs.AboutShares, tabs.AboutMain, tabs.AboutSure, tabs.AboutMembers, aboutMembership,
	widget.Explain("The bar", "A node's shares end to end, the largest first, each led by its community's number.",
		"Top is the largest share, and interval the width of the 90% interval of the largest membership."),
	tabs.AboutInterval, aboutOverlap, aboutBarycenter, aboutDirichlet, aboutAgreement,
}

var detailTopics = []widget.Topic{
	tabs.AboutShares, aboutMembership, tabs.AboutInterval,
	widget.Explain("Sampled", "Each membership's likely values by the posterior's draws, above the paper's Dirichlet,",
		"which approximates them. Where the two differ, believe the draws."),
	widget.Explain("Gaussians", "Behind each membership is a score: the higher, the larger it is.",
		"Each curve shows a score's likely values, for up to six of the strongest communities.",
		"The shaded barycenter is the average of all curves."),
	aboutOverlap, aboutBarycenter, aboutDirichlet,
	widget.Explain("Triangle", "Every mix of three communities is a point: a corner is a pure member,",
		"the middle an even mix. A small patch is a sure node.",
		"Above K = 3 the corners are the node's two strongest communities and all others."),
	widget.Explain("Log-normal, logit-normal",
		"The same scores as positive weights, and each squeezed between 0 and 1.",
		"Unlike memberships they need not add up to 1."),
	widget.Explain("Centred", "Raising all of a node's scores alike changes no membership, so that doubt is removed.",
		"The paper leaves it in, which makes its curves several times as wide.",
		"All curves but the sampled ones are Laplace approximations."),
	aboutAgreement,
	widget.Explain("Neighbours", "→ is a tie that this node sends, ← one that it receives, ↔ both.",
		"The number in brackets is the neighbour's main community."),
}
