// Package scripts says what each kind of work consists of, one kind to a file:
// its defaults, its stages and their order, and what is published at the end.
package scripts
