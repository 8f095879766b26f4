package cli

import (
	"cmp"
	"context"
	"time"

	"github.com/spf13/cobra"

	"piham/internal/base/gauge"
	"piham/internal/runs/pool"
	"piham/internal/runs/progress"
)

// doStep does slow work that is no job, unless its estimate refuses it. Work that is not over in a moment gets its
// estimate and its progress shown. It saves nothing, so after an interrupt it gets only that moment to clear up.
func doStep[T any](
	cmd *cobra.Command, doing string, estimateOf func() (pool.Estimate, error), work func(context.Context) (T, error),
) (none T, err error) {
	const moment = 2 * time.Second
	estimate, err := estimateOf()
	if err != nil {
		return none, err
	}
	type outcome struct {
		value T
		err   error
	}
	var share gauge.Gauge
	ended := make(chan outcome, 1)
	go func() {
		value, err := work(share.Watch(cmd.Context()))
		ended <- outcome{value, err}
	}()

	meter, began, announced := newMeter(cmd.ErrOrStderr()), time.Now(), false
	defer meter.draw("")
	for patience := moment; patience > 0; {
		elapsed := time.Since(began)
		if !announced && max(estimate.Time, elapsed) > moment {
			notef(cmd, "Starting %s: %s.", doing, estimate)
			announced = true
		}
		if announced {
			meter.show(stepProgress(doing, &share, estimate.Time, elapsed))
		}
		select {
		case o := <-ended:
			return o.value, cmp.Or(o.err, cmd.Context().Err())
		case <-time.After(tick):
		}
		if cmd.Context().Err() != nil {
			patience -= tick
		}
	}
	return none, cmd.Context().Err()
}

// stepProgress goes by the gauge while that moves, and otherwise by the estimate.
func stepProgress(doing string, share *gauge.Gauge, estimate, elapsed time.Duration) progress.Snapshot {
	s := progress.Snapshot{State: progress.Running, Stage: progress.Stage(doing), Elapsed: elapsed}
	if s.Done, s.Left = share.Done(), share.Left(elapsed); s.Done == 0 || s.Done > 0.999 {
		s.Done, s.Left = min(float64(elapsed)/float64(estimate+1), 0.99), estimate-elapsed
	}
	return s
}
