package kernel

import "unsafe"

// CachedNodes is about the most nodes whose numbers stay in the processor's cache while their ties
// stream through it. Up to there, prefetching those costs as much as it saves.
const CachedNodes = 1 << 17

// Prefetch asks the processor to bring some items of a slice into its cache, and does not wait for them.
// A loop that reads at random then waits for many items at once, and not for one after the other.
func Prefetch[T any](x []T, items []int32) {
	var item T
	prefetchItems((*byte)(unsafe.Pointer(unsafe.SliceData(x))), int(unsafe.Sizeof(item)), items)
}

// prefetchItemsPlain does nothing, since Go has no such instruction.
func prefetchItemsPlain(*byte, int, []int32) {}
