package store

import "sync"

// A Kept is a value that is slow to get, kept in memory. A failure is not kept.
type Kept[T any] struct {
	mu    sync.Mutex
	value *T
}

// Get returns the value, and fetches it first if none is kept.
func (k *Kept[T]) Get(fetch func() (*T, error)) (*T, error) {
	k.mu.Lock()
	defer k.mu.Unlock()
	var err error
	if k.value == nil {
		k.value, err = fetch()
	}
	return k.value, err
}

// Set replaces the value; nil drops it.
func (k *Kept[T]) Set(value *T) {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.value = value
}
