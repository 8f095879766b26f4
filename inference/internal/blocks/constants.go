package blocks

// These constants shape the answer.
const (
	// StrongEvidence is a Bayes factor of 20, which Kass and Raftery (1995) call strong.
	// It is asked of the whole partition, and of each community, mark and attribute.
	StrongEvidence = 3
	// alikeCosine is where two blocks come to share more than they do not.
	alikeCosine = 0.5
	// keptModularity is the share of the best cut's that the communities must keep; three nested
	// groups to a block keep 0.9. Below leastModularity, the groups are not those of close ties.
	keptModularity, leastModularity = 0.85, 0.1
	// glance is the most communities that a reader takes in at once. Beyond it there is always a coarser level.
	glance = 8
	// triad is the size up to which a component is a fragment, however small the others are.
	triad = 3
	// leastDispersion is the variance of ranks. It keeps a network whose
	// activities foretell every tie, as a complete one's do, from having none at all.
	leastDispersion = 1.0 / 12
	// withinShape makes the prior on a block's ties to itself wide, yet 0 at 0.
	// leastWithin keeps its mean above 0 where the blocks avoid themselves.
	withinShape, leastWithin = 2, 0.1
	// widestPrior is the factor by which a fitted prior may differ from its start. Beyond it the data cannot tell.
	widestPrior = 64
	// mostBins is the most categories that a number is sorted into, so that each block has some nodes in each.
	mostBins = 12
)

// These bound the time and the memory, or steer the proposals. They do not change which partition is the better.
const (
	// MostBlocks is the largest number of blocks that a search returns.
	MostBlocks = 500
	// mostPieces bounds the blocks of a proposal, whose tables grow with the square.
	mostPieces = 2 * MostBlocks
	// smallPool is the size up to which a pool's pairs are listed one by one.
	smallPool = 8
	// largeNetwork is the number of entries from which a climb makes do with fewer rounds.
	largeNetwork = 250_000
	// littleGain is the share of the evidence for which a further sweep or round is not worth its time.
	littleGain = 0.005
	// rounds is how often an iteration is repeated at most, and quickSweeps how often between two stages of merging.
	rounds, quickSweeps = 12, 2
	// likelyPartners is how many of the most alike blocks each is tried with in a join.
	likelyPartners = 4
	// The evidence is flat near a prior's best value, so a coarse grid serves, except where the value itself is wanted.
	coarseStep, fineStep = 4, 1.25
	// leastFactor keeps the few ties that the controls make least likely from deciding a proposal.
	leastFactor = 0.1
	// Beyond cachedNodes, Louvain's method visits up to longestRun nodes in a row, which lie together in memory.
	cachedNodes, longestRun = 4096, 64
	// A search makes up to mostClimbs climbs, as many as fit into budgetSeconds by the measured costs.
	mostClimbs, budgetSeconds       = 16, 0.25
	secondsPerValue, secondsPerCell = 1e-6, 6e-6
)

// These bound how much of very wide data is read.
const (
	// mostKinds is how many kinds of tie are told apart, and mostAxes how many marks of each sort are made of them.
	mostKinds, mostAxes = 32, 6
	// mostFeatures keeps a block's row of features short.
	mostFeatures = 4096
)
