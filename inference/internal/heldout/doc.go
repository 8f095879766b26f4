// Package heldout hides a fold of the data, lists the hidden values, and scores
// what a fit predicts for them.
package heldout
