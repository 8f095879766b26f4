package checks

import (
	"context"

	"piham/inference"
	"piham/internal/base/machine"
	"piham/internal/report/describe"
	"piham/ui/internal/advice"
	"piham/ui/internal/background"
	"piham/ui/internal/draw"
	"piham/ui/internal/tabs"
	"piham/ui/internal/widget"
)

// rewiring is the test of a small network against rewired copies. It is of the data, and so the same at every K.
type rewiring struct {
	*tabs.Scene
	settings inference.Settings
	possible bool
	outcome  background.Lazy[struct{}, *inference.Rewiring]
}

func (r *rewiring) start() {
	data, settings := r.Data, r.settings
	r.outcome.Drop()
	r.outcome.Want(r.Work, struct{}{}, func(ctx context.Context) (*inference.Rewiring, error) {
		return inference.Rewire(ctx, data, settings, machine.Threads())
	})
}

// lines give the outcome, or say that it is on its way; none if it has not been asked for.
func (r *rewiring) lines(width int) []string {
	if outcome, ready := r.outcome.Get(); ready {
		return draw.Wrap(describe.RewiringVerdict(outcome), width)
	}
	if r.outcome.Loading() || r.outcome.Err() != nil {
		return advice.Pending(r.Theme, "Searching rewired copies", r.outcome.Err(), width)
	}
	return nil
}

func (r *rewiring) offer(width int) []string {
	if !r.possible || r.lines(width) != nil {
		return nil
	}
	return draw.Wrap("Press "+r.Accent.Paint("r")+" to see what evidence of communities random copies of the network reach.", width)
}

func (r *rewiring) keys() []widget.Binding {
	switch _, ready := r.outcome.Get(); {
	case !r.possible:
		return nil
	case ready:
		return []widget.Binding{widget.Bind("r", "hide rewired", "hide what the rewired copies reach", r.outcome.Drop)}
	case r.outcome.Loading():
		return []widget.Binding{widget.Bind("r", "stop rewiring", "stop searching the rewired copies", r.outcome.Drop)}
	}
	return []widget.Binding{widget.Bind("r", "rewire", "search rewired copies of the network for communities", r.start)}
}
