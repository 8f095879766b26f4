// Package effects estimates how many times likelier a layer's ties are where
// both ends share a category or differ on a number, where the tie is returned,
// and where another layer has it.
//
// It is a Poisson regression over the observed pairs, of whether each is tied:
//
//	log E[tie from i to j] = a_i + b_j + w[block of i, block of j] + Σ_t β_t x_t(i, j)
//
// On ties that are 0 or 1, exp(β) is a ratio of probabilities (Zou, Am. J.
// Epidemiol. 159, 2004). The variance is the sandwich, clustered by unordered
// pair, so it holds however often ties are returned.
//
// A layer's attributes are estimated together, and beside the layers that are
// controls or derived. The returned tie joins them, and then the other layers, each
// for its own ratio only. They follow from the attributes as much as this layer
// does, so holding them fixed would hide most of what an attribute explains.
package effects
