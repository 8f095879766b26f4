// Package spectral places the nodes of sparse graphs in a few dimensions, and
// groups them there. Its results do not depend on the number of threads.
package spectral
