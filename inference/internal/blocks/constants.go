package blocks

// These constants shape the answer.
const (
	// StrongEvidence is a Bayes factor of 20, which Kass and Raftery (1995) call strong.
	StrongEvidence = 3

	// leastDispersion is the variance of ranks. It keeps a network whose
	// activities foretell every tie, as a star's do, from having none at all.
	leastDispersion = 1.0 / 12

	// glance is the most communities that a reader takes in at once. Beyond it there is always a coarser level.
	glance = 8

	// withinShape makes the prior on a block's ties to itself wide, yet 0 at 0.
	withinShape = 2
)

// These bound the time and the memory. Raising them changes little else.
const (
	// MostBlocks is the largest number of blocks that a search returns.
	MostBlocks = 500
	// mostPieces bounds the blocks of a proposal, whose tables grow with the square.
	mostPieces = 2 * MostBlocks
	// mostKinds and mostAxes bound the kinds of tie that are told apart, and the marks that are made of them.
	mostKinds, mostAxes = 32, 6
	// largeNetwork is the number of entries from which a climb makes do with fewer rounds.
	largeNetwork = 250_000
	// smallPool is the size up to which a pool's pairs are listed one by one.
	smallPool = 8
	// mostFeatures keeps a block's row of features short.
	mostFeatures = 4096
	// littleGain is the share of the evidence for which a further sweep or round is not worth its time.
	littleGain = 0.005
	// rounds is how often an iteration that converges geometrically is repeated.
	rounds = 12
)
