package kernel

import "unsafe"

const hugePage = 2 << 20 // bytes, on most systems

// A Number is what [Make] can make a slice of.
type Number interface {
	float64 | float32 | int32 | int16 | uint16 | byte
}

// Floats returns n zeros, from [Make].
func Floats(n int) []float64 { return Make[float64](n) }

// Make returns n zeros. Where the system allows it, a long slice lies in large
// pages, which are quicker both to touch first and to read at random.
func Make[T Number](n int) []T {
	x := make([]T, n)
	if size := n * int(unsafe.Sizeof(T(0))); size >= 2*hugePage {
		adviseHugePages(unsafe.Slice((*byte)(unsafe.Pointer(&x[0])), size))
	}
	return x
}
