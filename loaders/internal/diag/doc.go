// Package diag holds what loading has to say: errors, questions and notes.
//
// A message that advises a setting holds it as a Setting, not as words, so that
// the commands can word it as a flag and the app as a field of a form.
package diag
