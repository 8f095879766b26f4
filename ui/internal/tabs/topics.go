package tabs

import "piham/ui/internal/widget"

// What the help says of the quantities that several tabs show.
var (
	AboutShares = widget.Explain("Shares",
		"The part of a node's ties and attributes that each community accounts for. They add up to 1.")
	AboutMain = widget.Explain("Main community",
		"The one that accounts for the largest share of a node's ties and attributes.",
		"Sizes, colours and the number in brackets after a name use it.")
	AboutSure = widget.Explain("Sure",
		"The probability that the main community really is the node's largest. Below half it is marked !.")
	AboutMembers = widget.Explain("Member",
		"A node belongs to each community into which it has clearly more ties than chance would give it.",
		"A bridge belongs to several, and an outsider to none.")
	AboutInterval = widget.Explain("90% interval",
		"Where the true value lies with 90% probability, if the model is right. Sampled intervals can be quoted.",
		"Laplace ones are a quick approximation that holds less than it claims;",
		"per-node Laplace is its form for large networks.")
)
