// Package gauge carries progress up from slow work that is no job of a run, such
// as preparing predictions. The work adds what it has done to its context, and
// needs no parameter for it; a context without a gauge takes no notice.
package gauge

import (
	"context"
	"sync/atomic"
	"time"
)

// whole is the number of steps in which a gauge counts.
const whole = 1 << 40

// A Gauge shows how much of some work is done. Its zero value is ready, and it is safe for concurrent use.
type Gauge struct{ steps atomic.Int64 }

// Done returns the share of the work that is done.
func (g *Gauge) Done() float64 { return min(float64(g.steps.Load())/whole, 1) }

// Left guesses the time that the rest will take, from that taken so far; 0 while it is too early to say.
func (g *Gauge) Left(elapsed time.Duration) time.Duration {
	const enough = 0.05
	done := g.Done()
	if done < enough {
		return 0
	}
	return time.Duration(float64(elapsed) * (1 - done) / done)
}

type key struct{}

// A part is the share of a gauge's work that one context stands for.
type part struct {
	gauge *Gauge
	share float64
}

// Watch returns a context whose work shows on the gauge.
func (g *Gauge) Watch(ctx context.Context) context.Context {
	return context.WithValue(ctx, key{}, part{g, 1})
}

// Part returns the context for that share of the work of ctx.
func Part(ctx context.Context, share float64) context.Context {
	p, watched := ctx.Value(key{}).(part)
	if !watched {
		return ctx
	}
	return context.WithValue(ctx, key{}, part{p.gauge, p.share * share})
}

// Rest returns the context for all that the gauge of ctx still lacks, as after a part that needed no work.
func Rest(ctx context.Context) context.Context {
	p, watched := ctx.Value(key{}).(part)
	if !watched {
		return ctx
	}
	return context.WithValue(ctx, key{}, part{p.gauge, 1 - p.gauge.Done()})
}

// Add says that a further share of the work of ctx is done.
func Add(ctx context.Context, share float64) {
	if p, watched := ctx.Value(key{}).(part); watched {
		p.gauge.steps.Add(int64(p.share * share * whole))
	}
}

// Follow returns a function for one goroutine, which is told how much of the work of ctx is done by now.
func Follow(ctx context.Context) func(done float64) {
	before := 0.0
	return func(done float64) {
		if done = min(done, 1); done > before {
			Add(ctx, done-before)
			before = done
		}
	}
}
