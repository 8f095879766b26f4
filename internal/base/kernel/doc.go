// Package kernel holds the inner loops of fitting. Each has a version in plain
// Go and, on amd64, versions in AVX2 and AVX-512 assembly, of which the best
// that the processor has is used. The build tag noasm leaves the assembly out.
// The versions agree to rounding, not to the last digit.
//
// A matrix of rows is row-major, with a stride that is a multiple of four
// (see [Stride]) and zeros in the padding. Only the factorisation and the
// inverse of a large matrix allocate.
package kernel

//go:generate go run ./generate
