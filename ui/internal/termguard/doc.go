// Package termguard keeps the program from stalling on a silent terminal.
//
// Bubble Tea asks the terminal for its background colour while packages are
// initialised, and waits five seconds for an answer, whatever the command. It
// does not ask a dumb terminal. This package imports only os, so it is
// initialised earlier, and poses as one until [Restore] is called.
package termguard
