package background

import (
	"context"
	"time"

	"piham/internal/base/gauge"
)

// A Lazy holds one value that is computed in the background. A screen asks for
// it in Update, with a key that holds all that the value depends on, and reads
// it in View. Its zero value is ready.
type Lazy[K comparable, V any] struct {
	key    K
	value  V
	err    error
	ready  bool
	cancel context.CancelFunc
	gauge  *gauge.Gauge
	since  time.Time
}

// Want starts computing the value for a key, unless that is done or under way. It drops the work for any other key.
func (l *Lazy[K, V]) Want(r *Runner, key K, compute func(context.Context) (V, error)) {
	if l.cancel != nil && key == l.key {
		return
	}
	if l.cancel != nil {
		l.cancel()
	}
	l.key, l.ready, l.err = key, false, nil
	progress := new(gauge.Gauge)
	l.gauge, l.since = progress, time.Now()
	watched := func(ctx context.Context) (V, error) { return compute(progress.Watch(ctx)) }
	l.cancel = Go(r, watched, func(value V, err error) {
		l.value, l.err, l.ready = value, err, err == nil
	})
}

// Compute is Want for work that cannot fail and is too short to be interrupted.
func (l *Lazy[K, V]) Compute(r *Runner, key K, compute func() V) {
	l.Want(r, key, func(context.Context) (V, error) { return compute(), nil })
}

// Get returns the latest value, and whether that is the one last asked for.
func (l *Lazy[K, V]) Get() (value V, ready bool) { return l.value, l.ready }

// Loading reports whether the value is being computed.
func (l *Lazy[K, V]) Loading() bool { return l.cancel != nil && !l.ready && l.err == nil }

// Progress tells, while the value is being computed, the share that is done and the time that has passed.
func (l *Lazy[K, V]) Progress() (done float64, elapsed time.Duration) {
	if !l.Loading() {
		return 0, 0
	}
	return l.gauge.Done(), time.Since(l.since)
}

// Err returns why the value last asked for could not be computed.
func (l *Lazy[K, V]) Err() error { return l.err }

// Drop stops the work and forgets the value.
func (l *Lazy[K, V]) Drop() {
	if l.cancel != nil {
		l.cancel()
	}
	*l = Lazy[K, V]{}
}
