// Package guess works out what a table means: whether it has a header, whether
// it is a matrix, which column is what, and which distribution suits a column.
//
// It judges by the columns' names and by the first rows. What the user has
// Given outranks any guess; a guess that matters gets a note; and where two
// readings are equally likely, it asks.
package guess
