// Package tiecontext adjusts the chance of a tie by what communities cannot
// tell: whether the tie is returned, whether the two have ties in other layers or
// contacts in common, and how active each is in this layer. It is a logistic
// regression per kind of tie on those features and on the model's own log-odds.
//
// The regression must be learnt on pairs that the model did not see. On its
// training pairs the model looks better than it is, and would leave nothing to explain.
package tiecontext
