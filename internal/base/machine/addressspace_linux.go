package machine

import (
	"io/fs"
	"os"
	"runtime"
	"sync"
)

// ownAddressSpace is measured once, while the heap is still small.
var ownAddressSpace = sync.OnceValue(func() addressSpace {
	return addressSpaceUnder(os.DirFS("/"), runtime.GOMAXPROCS(0))
})

// addressSpaceUnder reads proc in a root directory, for a process that keeps that many cores busy.
func addressSpaceUnder(root fs.FS, cores int) addressSpace {
	const (
		spareThreads = 6       // those that wait for the disk or for signals
		usualStack   = 8 << 20 // where ulimit -s sets no size
	)
	limit := parseLimit(wordAfter(root, "proc/self/limits", "Max address space"), 1)
	mapped := parseLimit(wordAfter(root, "proc/self/status", "VmSize:"), 1<<10)
	started := parseLimit(wordAfter(root, "proc/self/status", "Threads:"), 1)
	if mapped == unlimited || started == unlimited {
		return addressSpace{limit: limit, reserved: usualReserved}
	}
	stack := parseLimit(wordAfter(root, "proc/self/limits", "Max stack size"), 1)
	if stack == unlimited {
		stack = usualStack
	}
	toCome := max(int64(cores)+spareThreads-started, 0)
	return addressSpace{limit: limit, reserved: mapped + toCome*stack}
}
