package kernel

import "golang.org/x/sys/unix"

// adviseHugePages is a hint, so a refusal is no error.
func adviseHugePages(memory []byte) { _ = unix.Madvise(memory, unix.MADV_HUGEPAGE) }
