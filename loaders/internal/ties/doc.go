// Package ties holds ties as files list them, and merges the rows of each pair.
package ties
