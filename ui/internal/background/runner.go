package background

import (
	"context"
	"fmt"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"piham/internal/base/gauge"
)

// A Finished message carries the end of some work to the event loop, which calls it.
type Finished func()

// A Runner collects work for Bubble Tea to start, and can cancel all of it. Only the event loop touches it.
type Runner struct {
	loop   *loop
	ctx    context.Context
	cancel context.CancelFunc
}

// A loop is what a runner shares with its branches.
type loop struct {
	commands []tea.Cmd
	wait     *Wait
	animated bool
}

// A Wait is work that the screen cannot go on without. Keys wait for it.
type Wait struct {
	Label  string
	Since  time.Time
	Cancel func() // nil if it cannot be given up
	Gauge  gauge.Gauge
}

// NewRunner returns a runner with nothing to do.
func NewRunner() *Runner {
	ctx, cancel := context.WithCancel(context.Background())
	return &Runner{loop: &loop{}, ctx: ctx, cancel: cancel}
}

// Branch returns a runner whose work can be cancelled apart from the rest.
func (r *Runner) Branch() *Runner {
	ctx, cancel := context.WithCancel(r.ctx)
	return &Runner{loop: r.loop, ctx: ctx, cancel: cancel}
}

// Close cancels the work of the runner and of its branches.
func (r *Runner) Close() { r.cancel() }

// Issue adds a command of Bubble Tea's own.
func (r *Runner) Issue(command tea.Cmd) { r.loop.commands = append(r.loop.commands, command) }

// Take hands over the commands that have gathered.
func (r *Runner) Take() []tea.Cmd {
	commands := r.loop.commands
	r.loop.commands = nil
	return commands
}

// Waiting returns the work that the user is waiting for, or nil.
func (r *Runner) Waiting() *Wait { return r.loop.wait }

// Animate asks for the screen to be drawn again soon, as to show the progress of work.
func (r *Runner) Animate() { r.loop.animated = true }

// Animated reports whether that has been asked for since the last call.
func (r *Runner) Animated() bool {
	asked := r.loop.animated
	r.loop.animated = false
	return asked
}

// Go runs work off the event loop and then calls done on it. A panic in work
// reaches done as an error. The function that is returned cancels the work, and
// done is then never called.
func Go[V any](r *Runner, work func(context.Context) (V, error), done func(V, error)) context.CancelFunc {
	ctx, cancel := context.WithCancel(r.ctx)
	r.Issue(func() tea.Msg {
		value, err := guarded(ctx, work)
		return Finished(func() {
			defer cancel()
			if ctx.Err() == nil {
				done(value, err)
			}
		})
	})
	return cancel
}

func guarded[V any](ctx context.Context, work func(context.Context) (V, error)) (value V, err error) {
	defer func() {
		cause := recover()
		if cause != nil {
			err = fmt.Errorf("internal error: %v; finished work is saved, please report this", cause)
		}
	}()
	return work(ctx)
}

// Await is Go for work that the user waits for: a spinner shows the label, and Esc gives the work up.
func Await[V any](r *Runner, label string, work func(context.Context) (V, error), done func(V, error)) {
	stop := Insist(r, label, work, done)
	r.loop.wait.Cancel = func() {
		stop()
		r.loop.wait = nil
	}
}

// Insist is Await for work that the user cannot give up halfway. It returns what cancels the work.
func Insist[V any](r *Runner, label string, work func(context.Context) (V, error), done func(V, error)) func() {
	wait := &Wait{Label: label, Since: time.Now()}
	r.loop.wait = wait
	watched := func(ctx context.Context) (V, error) { return work(wait.Gauge.Watch(ctx)) }
	return Go(r, watched, func(value V, err error) {
		r.loop.wait = nil
		done(value, err)
	})
}

// Save is Insist for work that gives no value.
func Save(r *Runner, label string, work func() error, done func(error)) {
	Insist(r, label,
		func(context.Context) (struct{}, error) { return struct{}{}, work() },
		func(_ struct{}, err error) { done(err) })
}
