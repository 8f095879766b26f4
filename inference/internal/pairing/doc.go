// Package pairing decides which incoming community goes with which outgoing
// one. Directed ties alone cannot tell, since W joins any two.
package pairing
