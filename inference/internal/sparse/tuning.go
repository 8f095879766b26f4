package sparse

// The model's constants.
const (
	// mostCommunities is how many a row can hold. Few nodes have the ties to tell more apart.
	mostCommunities = 4
	// anchorShare is the part of each starting block that counts as pure. Without anchors,
	// chains on dense networks creep toward factors that are no communities.
	anchorShare = 0.25
	// memberChance is the part of the draws in which a community must be in a node's row for
	// the node to be a member. At one half, nodes between two planted groups join too many.
	memberChance = 0.6
	// leastMemberShare keeps a hub from being a member wherever it has a few ties.
	leastMemberShare = 0.01
	// featureBoost multiplies the features' default weight, which is set for a model that counts
	// each pair of nodes with a common feature twice. A node's own conditional counts it once.
	featureBoost = 2
	// leastScale is the smallest σ or dispersion, on the model's scale, as in the dense presets.
	leastScale = 0.05
	// thinLayer is the mean degree below which layers share one activity. An activity of
	// its own would explain away that a node takes part in such a layer at all.
	thinLayer = 1
)

// The priors of the parameters that are learnt. Those of logarithms are Gaussian.
const (
	// usualShape centres the shape of W's gamma prior: cells differ by about half their mean.
	usualShape, shapeLogSD = 5, 1
	// overlapShape is the least where K asks for more communities than the data hold distinct groups. Cells
	// then differ by a quarter, so ties between groups must come from overlap. On six Facebook
	// networks with circles that their owners drew, 15 matched those better than 5 did.
	overlapShape = 15
	// meanLogSD lets the means of W within and between communities lie far from the layer's.
	meanLogSD = 3
	// activityLogSD is for the shape of the activities' gamma prior, which is centred on 1.
	activityLogSD = 2
	// usualConcentration centres how many nodes the frequencies of an attribute's categories are worth in each community.
	usualConcentration, concentrationLogSD = 5, 2
	// priorSquare is the one squared residual that the prior of a standardised σ is worth. A larger one
	// would decide the spread of a small network's attribute that follows the communities closely.
	priorSquare = 0.1
	// pureOdds are those against a mixed row, worth as many observations.
	pureOdds = 2
	// usualFurther centres the odds of a third community against two, and of a fourth against three.
	// With free chances for those, a chain that has no rows of two is stuck with its rows of three.
	usualFurther, furtherLogSD = 0.4, 1
	// stayingOdds are those against a new row from one slot to the next, worth as many observations.
	stayingOdds = 20
)

// The sampler's constants. They change how well chains mix, and not what they sample, unless they say so.
const (
	// firstMixing is the odds of one more community in a row, at the start.
	firstMixing = 0.05
	// farShare is the part of the proposed communities that ignore the neighbours.
	farShare = 0.2
	// largestRate caps the rate under a binary tie, whose chance is then 0.9997. The
	// hidden counts of a complete block would otherwise grow until its nodes cannot move.
	largestRate = 8
	// mostInSequence is the most nodes that a sweep visits one by one. More are visited in
	// sweepBatches batches, whose nodes do not see each other's moves, and in pieces of pieceNodes
	// with random numbers of their own. So threads can share a batch and change no digit.
	mostInSequence, sweepBatches, pieceNodes = 2000, 61, 64
	// mostForMoreMoves is the most nodes that each get a second round of moves at a visit.
	mostForMoreMoves = 20_000
	// A node is calm if calmVisits in a row have left it pure and unchanged. Once clearShare of
	// such a network's nodes are, those get only one visit in calmPeriod sweeps.
	calmVisits, clearShare, calmPeriod = 3, 0.9, 12
	// clearGain is how many such sweeps take the time of a full one.
	clearGain = 3
	// heldSweeps keep the chances of mixing and of change as they start, since the pure start would put them at 0.
	heldSweeps = 4
	// settlingRounds fit W, H and the activities to the starting partition before any node moves.
	settlingRounds = 3
	// sampledCells of W and sampledNodes are enough to learn priors from, once in priorPeriod sweeps.
	sampledCells, sampledNodes, priorPeriod = 2000, 2000, 3
	// sampledTies are enough to measure the ties' dependence.
	sampledTies = 20_000
	// ampleWorth is the effective size of one chain at which four agree to an R-hat of about 1.02.
	ampleWorth = 50
)

// What the diagnostics follow.
const (
	// tracedEach is the most sizes, cells of W, and cells of H that are traced.
	tracedEach = 30
	// tracedShare is the largest share below which a node is traced as mixed. The ties can hardly tell smaller parts from none.
	tracedShare = 0.8
	// tracedTies is the fewest ties in a traced cell of W, and tracedChance how near 0 or 1 a traced chance may be.
	tracedTies, tracedChance = 20, 0.05
)
