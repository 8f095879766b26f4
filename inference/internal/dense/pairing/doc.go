// Package pairing decides which incoming community goes with which outgoing
// one, and which of the second mode with which of the first. Ties alone cannot
// tell, since W joins any two.
package pairing
