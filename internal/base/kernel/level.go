package kernel

// A level is a family of kernels. A processor that runs one runs those below.
type level int

const (
	plain level = iota
	avx2
	avx512
)

// active is the level in use. Only tests change it.
var active = supported()

// Slowdown returns roughly how many times as long as with AVX-512 a fit's
// kernels take on this processor.
func Slowdown() float64 { return [...]float64{plain: 4, avx2: 1.3, avx512: 1}[active] }
