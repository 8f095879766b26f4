package cli

import (
	"context"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"piham/internal/base/gauge"
	"piham/internal/runs"
)

// doStep does slow work that is no job. Unless it is over in a moment, it gets its estimate and its progress shown.
func doStep(cmd *cobra.Command, doing string, estimate runs.Estimate, work func(context.Context) error) error {
	const moment = 2 * time.Second
	var progress gauge.Gauge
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
			if done := progress.Done(); announced && done > 0 && done < 0.999 {
				meter.show(runs.Snapshot{
					State: runs.Running, Stage: runs.Stage(doing), Done: done, Elapsed: elapsed,
					Left: progress.Left(elapsed),
				})
			}
			select {
			case <-ended:
				return
			case <-ticker.C:
			}
		}
	}()
	err := work(progress.Watch(cmd.Context()))
	close(ended)
	<-shown
	return err
}
