// Package cmdline spells settings and work as the words of a command line. The
// commands parse those words, and run.json records them, whoever made the run.
// So it lies below both, and imports neither.
package cmdline
