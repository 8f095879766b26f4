// Package pieces runs passes over long parameter vectors, in pieces that stay
// in the cache and on several threads. The digits do not depend on the threads.
package pieces
