// Package shellwords joins and splits command lines by the quoting rules of
// the POSIX shell. It expands nothing and runs nothing.
package shellwords
