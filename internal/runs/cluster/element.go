package cluster

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"time"

	"piham/internal/base/machine"
	"piham/internal/runs/pool"
	"piham/internal/runs/progress"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
)

// DoElement is what an element of an array runs: it does its tasks from a batch
// in the run at dir. It takes no lock, since each task writes its own file, and
// the same bytes whoever does it.
func DoElement(ctx context.Context, dir, mark string, element int) error {
	folder, err := store.Open(dir)
	if err != nil {
		return err
	}
	b, err := store.Load[batch](folder.Files, batchFile(mark))
	if err != nil {
		return err
	}
	if element < 0 || element >= len(b.Elements) {
		return fmt.Errorf("the array has no element %d", element)
	}
	if err := machine.CheckAddressSpace(b.Shared + b.Bytes); err != nil {
		return err
	}
	stage := tasks.Stage{Tasks: b.Elements[element]}
	stage.Costs = slices.Repeat([]tasks.Cost{{Bytes: b.Bytes, Shared: b.Shared}}, len(stage.Tasks))
	list := stage.NewList()

	// Slurm's SIGTERM does not say whether the user wants the best so far, so keep it in any case.
	working, end := context.WithCancelCause(context.WithoutCancel(ctx))
	defer context.AfterFunc(ctx, func() { end(pool.ErrStopped) })()
	var posting sync.WaitGroup
	posting.Go(func() { postProgress(working, folder.Files, progressFile(mark, element), list) })
	err = pool.New(folder).Do(working, stage, list, machine.Threads())
	end(nil)
	posting.Wait()
	return err
}

// postProgress saves the list now and then, and a last time when ctx ends.
func postProgress(ctx context.Context, files store.Files, name string, list *progress.List) {
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case <-time.After(4 * progress.Pulse):
		}
		_ = store.Save(files, name, &progress.Snapshot{Tasks: list.Tasks()}) // only watchers read it
	}
}
