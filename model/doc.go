// Package model holds the data, the distributions, and the log-posterior of the
// dense presets with its derivatives. It knows no optimiser and does no I/O.
//
// Every preset reads a [Dataset], and [Dataset.TiesOf] is the one view of a layer's
// ties. The default model lives in package inference. It takes from here a [Column]
// for each layer and attribute, with its link, its prior and its log-density.
//
// For the dense presets, a [Dataset] and [Options] make a [Model]. Its parameters
// are one flat vector, laid out as [Layout] says. An [Evaluator] differentiates the
// log-posterior at a vector, and a [Point] says what a vector predicts.
//
// That model is that of Contisciani, Hobbhahn, Power, Hennig and De Bacco, PNAS
// Nexus 4(1), pgaf005 (2025). Comments use its letters: u = softmax(U) and
// v = softmax(V) are a node's memberships, G = g(W) is a layer's affinity, and
// g(H) an attribute's effects. Beside them, f is the log-density of one value
// as a function of its mean, and x and z are the rows that give a pair its mean
// x'Gz: u and v, times the node's activity where the layer takes that.
//
// The files are named by what they are part of:
//
//	data*         the data set, its rules, and its folds
//	dist*         the distributions, one to a file, and what they share
//	column*       what any preset fixes about one layer or attribute
//	model, options, layout, prior*
//	              what else is fixed before a dense fit
//	features*     the features' likelihood, and their default weight
//	plan*         the data, arranged for summing
//	sum*          the log-posterior and its gradient
//	hessian*      second derivatives
//	precondition* a cheap guess at them, for an optimiser
//	point, forecast, simulate
//	              what a vector of parameters predicts
package model
