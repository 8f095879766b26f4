package cli

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"piham/internal/base/gauge"
	"piham/internal/runs/pool"
	"piham/internal/runs/progress"
)

// doStep does slow work that is no job. Unless it is over in a moment, it gets its estimate and its progress shown.
func doStep(cmd *cobra.Command, doing string, estimate pool.Estimate, work func(context.Context) error) error {
	const moment = 2 * time.Second
	var share gauge.Gauge
	ended, shown := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(shown)
		began, announced := time.Now(), false
		meter := newMeter(cmd.ErrOrStderr())
		defer meter.draw("")
		ticker := time.NewTicker(100 * time.Millisecond)
		defer ticker.Stop()
		for {
			elapsed := time.Since(began)
			if !announced && max(estimate.Time, elapsed) > moment {
				fmt.Fprintf(cmd.ErrOrStderr(), "Starting %s: %s.\n", doing, estimate)
				announced = true
			}
			if done := share.Done(); announced && done > 0 && done < 0.999 {
				meter.show(progress.Snapshot{
					State: progress.Running, Stage: progress.Stage(doing), Done: done, Elapsed: elapsed,
					Left: share.Left(elapsed),
				})
			}
			select {
			case <-ended:
				return
			case <-ticker.C:
			}
		}
	}()
	err := work(share.Watch(cmd.Context()))
	close(ended)
	<-shown
	return err
}
