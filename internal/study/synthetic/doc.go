// Package synthetic draws networks with known communities: the PIHAM paper's
// two generators, a large sparse one, and the built-in samples. The same
// arguments always give the same network.
package synthetic
