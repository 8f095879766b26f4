//go:build !noasm

package kernel

import "golang.org/x/sys/cpu"

// supported returns the processor's best level. GODEBUG=cpu.avx512f=off and
// GODEBUG=cpu.avx2=off lower it.
func supported() level {
	switch x := &cpu.X86; {
	case !x.HasAVX2 || !x.HasFMA:
		return plain
	case x.HasAVX512F && x.HasAVX512DQ && x.HasAVX512VL && x.HasBMI2:
		return avx512
	default:
		return avx2
	}
}
