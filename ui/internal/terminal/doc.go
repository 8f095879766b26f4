// Package terminal finds out what the user's terminal can do, and speaks its
// escape sequences. It never waits for an answer.
package terminal
