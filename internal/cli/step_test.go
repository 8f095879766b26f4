package cli

import (
	"context"
	"errors"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/spf13/cobra"

	"piham/internal/runs/pool"
)

func TestAStepThatIgnoresAnInterruptIsLeftBehind(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), 30*time.Second)
		defer cancel()
		var said strings.Builder
		cmd := new(cobra.Command)
		cmd.SetContext(ctx)
		cmd.SetErr(&said)
		never := make(chan int)
		defer close(never)
		began := time.Now()
		_, err := doStep(cmd, "the work", func() (pool.Estimate, error) { return pool.Estimate{Time: time.Minute}, nil },
			func(context.Context) (int, error) { return <-never, nil })
		if !errors.Is(err, context.DeadlineExceeded) || time.Since(began) > 33*time.Second {
			t.Errorf("got %v after %v", err, time.Since(began))
		}
		for _, want := range []string{"Starting the work: about 60 s", "% the work, about 57 s left"} {
			if !strings.Contains(said.String(), want) {
				t.Errorf("no %q in:\n%s", want, &said)
			}
		}
	})
}
