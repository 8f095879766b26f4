package runs

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"path"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"piham/internal/base/machine"
	"piham/internal/runs/slurm"
)

// A batch is the work of one Slurm array. It lies in a directory of its own, with the elements' logs and progress.
type batch struct {
	// Elements holds the tasks of each element.
	Elements [][]task
	// Bytes is the most memory that one task holds for itself, and Shared what they hold together.
	Bytes, Shared int64
}

func inBatch(mark, name string) string { return path.Join(slurmDir, mark, name) }

const batchFile = "batch.bin"

// onCluster has Slurm do the list's unfinished tasks. It first follows any
// array that an earlier process left at work on them.
func (j *Job) onCluster(ctx context.Context, list *taskList) error {
	defer j.progress.change(func(s *Snapshot) { s.Where = "" })
	if array, err := load[slurm.Array](storeIn(j.run.dir, ""), j.file(arraySuffix)); err == nil {
		j.progress.notef("following Slurm job %s, which was submitted earlier", array.ID)
		failure, err := j.followArray(ctx, list, *array)
		if err != nil || len(list.unfinished()) == 0 {
			return err
		}
		if failure != "" {
			j.progress.notef("%s", failure)
		}
	}
	array, err := j.submit(ctx, list)
	if err != nil {
		return err
	}
	failure, err := j.followArray(ctx, list, array)
	if left := len(list.unfinished()); err == nil && left > 0 {
		return fmt.Errorf("%s\n%d of %d tasks are left; repeat the command to run them again, from where they were", failure, left, len(list.tasks))
	}
	return err
}

// submit is not interrupted, since an array that was queued but not recorded could not be cancelled.
func (j *Job) submit(ctx context.Context, list *taskList) (slurm.Array, error) {
	ctx = context.WithoutCancel(ctx)
	r, todo := j.run, list.unfinished()
	limit := slurm.ArrayLimit(ctx)
	if limit == 0 {
		return slurm.Array{}, errors.New("this cluster allows no job arrays; run the command without --slurm inside an ordinary job")
	}
	lengths := make([]time.Duration, len(todo))
	for n, i := range todo {
		lengths[n] = list.costs[i].time
	}
	most := largest(list.costs)
	b := batch{Bytes: most.bytes, Shared: most.shared}
	for _, pack := range slurm.Pack(lengths, limit) {
		var tasks []task
		for _, n := range pack {
			tasks = append(tasks, list.tasks[todo[n]])
		}
		b.Elements = append(b.Elements, tasks)
	}

	mark := fmt.Sprintf("%s-%08x", list.tasks[0].Kind, rand.Uint32())
	program, dir, noPath := r.programAndDir()
	options, badOptions := slurm.ParseOptions(j.work.SbatchOptions)
	if err := errors.Join(noPath, badOptions, save(r.store, inBatch(mark, batchFile), &b)); err != nil {
		return slurm.Array{}, err
	}
	// An estimate can be short, and Slurm kills a job that outgrows its request.
	const margin = 256 << 20
	request := slurm.Request{
		Name: "piham-" + string(j.work.Kind), Command: []string{program, "work", dir, mark}, Elements: len(b.Elements),
		Dir: filepath.Join(dir, stateDir, slurmDir, mark), Options: options,
		Cores: max(j.work.Threads, 1), Bytes: (most.shared+most.bytes)*3/2 + margin,
	}
	array, err := slurm.Submit(ctx, request)
	if err != nil {
		r.store.remove(inBatch(mark, ""))
		return array, err
	}
	// The record is not labelled with the run, so that a run which replaces this one can cancel the array.
	if err := save(storeIn(r.dir, ""), j.file(arraySuffix), &array); err != nil {
		return array, errors.Join(err, array.Cancel(ctx))
	}
	j.progress.notef("submitted Slurm job %s: %d tasks in an array of %d", array.ID, len(todo), len(b.Elements))
	return array, nil
}

// abandonArray cancels the array, if any, that an earlier process left at work on a job.
func abandonArray(dir, job string) (cancelled bool) {
	s := storeIn(dir, "")
	array, err := load[slurm.Array](s, jobFile(job, arraySuffix))
	if err != nil {
		return false
	}
	s.remove(jobFile(job, arraySuffix))
	return slurm.Available() && array.Cancel(context.Background()) == nil
}

// progressFile holds how far the tasks of one element have come.
func progressFile(mark string, element int) string {
	return inBatch(mark, fmt.Sprint(element, progressSuffix))
}

// DoElement is what an element of a Slurm array runs: it does its tasks from a
// batch in the run at dir. It takes no lock, since each task writes its own
// file, and the same bytes whoever does it.
func DoElement(ctx context.Context, dir, mark string, element int) error {
	r, err := Open(dir)
	if err != nil {
		return err
	}
	b, err := load[batch](r.store, inBatch(mark, batchFile))
	if err != nil {
		return err
	}
	if element < 0 || element >= len(b.Elements) {
		return fmt.Errorf("the array has no element %d", element)
	}
	tasks := b.Elements[element]
	list := newTaskList(tasks, slices.Repeat([]cost{{bytes: b.Bytes, shared: b.Shared}}, len(tasks)))

	// Slurm's SIGTERM does not say whether the user wants the best so far, so keep it in any case.
	working, end := context.WithCancelCause(context.WithoutCancel(ctx))
	defer context.AfterFunc(ctx, func() { end(errStopped) })()
	var posting sync.WaitGroup
	posting.Go(func() {
		for working.Err() == nil {
			select {
			case <-working.Done():
			case <-time.After(4 * pulse):
			}
			_ = save(r.store, progressFile(mark, element), &Snapshot{Tasks: list.snapshot()}) // only watchers read it
		}
	})
	err = r.performAll(working, list, machine.Threads())
	end(nil)
	posting.Wait()
	return err
}
