package describe

import "piham/inference"

// A Term is a word of the app and the report, with its meaning in whole sentences.
type Term struct{ Name, Meaning string }

// The terms that mean the same in every model.
var (
	ShareTerm = Term{"Share", "The part of a node's ties and attributes that a community accounts for. " +
		"A node's shares add up to 1."}
	MainTerm = Term{"Main community", "The one in which a node has its largest share. " +
		"A community's size is the number of nodes whose main community it is."}
	SureTerm  = Term{"Sure", "The probability that the main community really is the node's largest."}
	StrayTerm = Term{"Stray", "A node without ties, or in a small fragment, of which nothing else is known. " +
		"It counts in no community."}
	IntervalTerm = Term{"90% interval", "Where the true value lies with 90% probability, if the model is right. " +
		"Sampled intervals can be quoted. Laplace ones, of the dense presets, hold less than they claim."}
	RHatTerm = Term{"R-hat", "How far the chains differ, from each other and along their length: 1 is ideal. " +
		"The effective sample size says how many independent draws they are worth."}
	ChanceTerm = Term{"By chance", "The part of the ties that would lie within a community " +
		"if all nodes kept their number of ties and picked partners at random."}
	ModularityTerm = Term{"Modularity", "The part of the ties that lie within a main community, " +
		"less the part that the nodes' degrees would put there by chance."}
	ConductanceTerm = Term{"Conductance", "The part of a community's ends of ties that lead out of it; 0 is a closed " +
		"group. For one that has most of all ties, it is the part of the others' ends."}
	BitsTerm = Term{"Bits", "How much better a column is predicted with the communities than without them, per node. " +
		"Noise has about 0, and 1 bit tells two equal communities apart. " +
		"A column's part of the evidence is its part of all bits, each multiplied by its column's weight."}
)

// Terms are the words that depend on the model.
type Terms struct {
	// Restart is what one of a fit's independent tasks is called, and Step one step of it.
	Restart, Step string
	// Wanders says that the loss of a restart never settles, so that no restart is the best.
	Wanders bool
	// Weight is what one side of a node has in a community.
	Weight string
	// Curves says where a node's Dirichlet and Gaussians come from.
	Curves string
	// Uncentred says that the paper's uncentred Gaussians differ from the centred ones.
	Uncentred bool

	AboutRestart, AboutLoss, AboutSides, AboutMixed, AboutStability, AboutAgreement Term
}

// TermsOf is the one place that chooses words by the model.
func TermsOf(m inference.Model) *Terms {
	if m.Sparse {
		return &chainTerms
	}
	return &optimumTerms
}

const aboutSides = "The outgoing ones describe whom a node picks, and the incoming ones who picks it. "

var chainTerms = Terms{
	Restart: "chain", Step: "sweep", Wanders: true, Weight: "share", Curves: "approximate",

	AboutRestart: Term{"Chain", "A random walk through the groupings that the data allow, from one starting partition. " +
		"A sweep visits every node once, and the results are averages over the sweeps after a warm-up."},
	AboutLoss: Term{"Loss", "Minus the joint log-density of a chain's state. It moves during the warm-up and then " +
		"wanders around a level. A line that still drifts has not settled. Chains from different partitions " +
		"can keep different levels."},
	AboutSides: Term{"Outgoing, incoming", "With directed ties a node has shares for each side. " + aboutSides +
		"Its overall shares pool the two, each by its number of ties."},
	AboutMixed: Term{"Mixed", "A node that belongs to more than one community: it has a share of each in most draws."},
	AboutStability: Term{"Stability",
		"How much of a community the chains from other starting partitions find again."},
	AboutAgreement: Term{"Agreement", "The part of the chains that give a node its largest share in the same " +
		"community. If it is low, another grouping fits about as well."},
}

var optimumTerms = Terms{
	Restart: "restart", Step: "step", Weight: "membership", Curves: "Laplace", Uncentred: true,

	AboutRestart: Term{"Restart", "One climb to an optimum from one start. The fit is that of the best restart, " +
		"which has the highest log-posterior."},
	AboutLoss: Term{"Loss", "Minus the log-posterior. The chart shows how far each restart is above the best so far, " +
		"on a logarithmic scale; restarts that end near the bottom agree with the best."},
	AboutSides: Term{"Membership", "The dense model's weights of a node on the communities. " + aboutSides +
		"Shares pool the two, and count a community by the ties that it brings, " +
		"so a node's largest membership need not be in its main community."},
	AboutMixed: Term{"Mixed", "A node that belongs to more than one community: " +
		"it has clearly more ties into each than chance would give it."},
	AboutStability: Term{"Stability", "How much of a community the other good restarts find again."},
	AboutAgreement: Term{"Agreement", "The part of the good restarts that give a node its largest membership in the " +
		"same community. If it is low, another grouping fits about as well, which no interval shows."},
}
