package machine

import "fmt"

// An addressSpace is what ulimit -v allows, which counts memory that is merely reserved.
type addressSpace struct {
	limit int64
	// reserved is what the heap cannot have: the program, the runtime's tables and the threads' stacks.
	reserved int64
}

const (
	// usualReserved is that on 64-bit Linux, with a margin, for a process that has not started yet.
	usualReserved = 1600 << 20
	// heapShare is how much of its address space the heap can keep filled. It grows in large
	// steps and never gives addresses back, and a long array cannot use the gaps that others leave.
	heapShare = 0.6
)

// memory returns the bytes that the process can hold.
func (a addressSpace) memory() int64 {
	if a.limit == unlimited {
		return unlimited
	}
	return int64(heapShare * float64(max(a.limit-a.reserved, 0)))
}

// AddressSpaceFor returns the limit on its address space under which another process can hold that many bytes.
func AddressSpaceFor(bytes int64) int64 { return usualReserved + int64(float64(bytes)/heapShare) }

// An AddressSpaceError says that the limit of ulimit -v is too low.
type AddressSpaceError struct{ Limit, Need int64 }

func (e *AddressSpaceError) Error() string {
	return fmt.Sprintf("ulimit -v allows %d MB of address space, and this takes about %d MB, "+
		"since the Go runtime reserves over a gigabyte that it does not use; ulimit -v %d would do",
		e.Limit/1e6, e.Need/1e6, (e.Need>>20+1)<<10)
}

// CheckAddressSpace returns an *AddressSpaceError if ulimit -v keeps this process from holding that many bytes.
// The runtime cannot recover from meeting that limit, so ask first.
func CheckAddressSpace(bytes int64) error { return ownAddressSpace().check(bytes) }

func (a addressSpace) check(bytes int64) error {
	if bytes <= a.memory() {
		return nil
	}
	const margin = 128 << 20 // what is reserved differs from start to start
	return &AddressSpaceError{Limit: a.limit, Need: a.reserved + int64(float64(bytes)/heapShare) + margin}
}
