// Package loaders reads network files into a model.Dataset.
//
// Loading has two steps. Read parses the files, which can be slow. Build turns
// what was read into a Dataset under the user's Choices, and is quick enough to
// repeat whenever a choice changes. Load does both. The Dataset never depends
// on the order of rows, and a Report says what was guessed, merged and dropped.
//
// Bad input gives an *Error, and ambiguous input a *Question. Where they or a
// Note advise a Setting, they name a field of Options; a Wording puts that in
// the terms of a command line or of a form. They are safe to print. Names are
// returned as they were typed, control characters included.
//
// A file passes through the packages under internal in this order:
//
//	text     bytes to tables of cells; cells to numbers and dates
//	formats  a file per format, each yielding rows, graphs or matrices
//	guess    which column is what; which distribution suits it
//	network  all the files joined by id; modes, slices of time, features
//
// They share diag (errors, questions and notes), limit, names and ties.
package loaders
