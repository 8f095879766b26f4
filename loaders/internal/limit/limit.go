// Package limit states how large input may be. Past a limit it is refused, so
// that no file can fill the memory or the stack. docs/inputs.md tells users.
package limit

// The limits.
const (
	FileBytes  = 1<<31 - 1 // of one file, after unpacking
	LineBytes  = 4 << 20   // of one row of text
	Columns    = 100_000
	Nesting    = 100
	NestingInR = 10_000 // of anything in R's files, where functions and environments go deep
	Layers     = 10_000
	Attributes = 10_000
	Cells      = 200_000_000 // nodes times attributes
	Categories = 1_000
	Defaults   = 100        // attributes with a default value, in GraphML, GEXF and DOT
	Declared   = 2_000_000  // nodes, ties or default values that a file may imply, beyond one for each of its bytes
	Lasting    = 20_000_000 // rows that ties add by lasting through several slices of time
	Proximity  = 5_000      // nodes with a position, since that layer lists every pair
	Magnitude  = 1e100      // of a number, so that sums of squares stay finite

	// A packed file may grow to UnpackedFloor whatever its size, and beyond
	// that by the factor UnpackedRatio.
	UnpackedFloor = 128 << 20
	UnpackedRatio = 100
)

// Unpacked returns the size to which a packed file may grow.
func Unpacked(packed int) int64 {
	return min(FileBytes, max(UnpackedFloor, UnpackedRatio*int64(packed)))
}
