package cluster

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"

	"piham/internal/runs/cluster/slurm"
	"piham/internal/runs/store"
)

// ErrNoArrays says that the site has switched job arrays off.
var ErrNoArrays = errors.New("this cluster allows no job arrays")

// submit queues the unfinished tasks. Sites do not publish all their rules, so it
// learns two from a refusal: it halves an array that would be too many jobs, and
// asks for no memory where that is forbidden.
func (o Order) submit(ctx context.Context) (slurm.Array, error) {
	options, err := slurm.ParseOptions(o.Work.SbatchOptions)
	if err != nil {
		return slurm.Array{}, err
	}
	limits := slurm.LimitsUnder(ctx, options)
	if limits.Elements == 0 {
		return slurm.Array{}, ErrNoArrays
	}
	todo := o.List.Unfinished()
	asksMemory := !options.SettlesMemory()
	for ctx.Err() == nil {
		b := newBatch(o.Stage, todo, limits.Elements)
		var memory int64
		if asksMemory {
			memory = b.memory(limits)
		}
		array, err := o.submitBatch(ctx, b, options, memory)
		refusal, refused := errors.AsType[*slurm.RefusedError](err)
		switch {
		case err == nil:
			o.Tracker.Notef("submitted Slurm job %s: %d tasks in an array of %d", array.ID, len(todo), len(b.Elements))
			return array, nil
		case refused && refusal.TooManyJobs() && len(b.Elements) > 1:
			limits.Elements = len(b.Elements) / 2
			o.Tracker.Notef("the site will not queue %d more jobs; trying %d", len(b.Elements), limits.Elements)
		case refused && refusal.ForbidsMemory() && asksMemory:
			asksMemory = false
			o.Tracker.Notef("the site refuses a request for memory; trying without one")
		default:
			return slurm.Array{}, err
		}
	}
	return slurm.Array{}, ctx.Err()
}

// submitBatch is not interrupted, since an array whose id was not known could not be cancelled.
func (o Order) submitBatch(ctx context.Context, b *batch, options slurm.Options, memory int64) (slurm.Array, error) {
	ctx = context.WithoutCancel(ctx)
	program, err := os.Executable()
	if err != nil {
		return slurm.Array{}, err
	}
	dir, err := filepath.Abs(o.Folder.Dir)
	if err != nil {
		return slurm.Array{}, err
	}
	mark := fmt.Sprintf("%s-%08x", o.Stage.Tasks[0].Kind, rand.Uint32())
	files, record := store.Unlabelled(dir), store.Array.Of(o.Work)
	request := slurm.Request{
		Name:     "piham-" + string(o.Work.Kind),
		Command:  []string{program, "work", dir, mark},
		Elements: len(b.Elements),
		Dir:      files.Path(inBatch(mark, "")),
		Cores:    max(o.Work.Threads, 1),
		Bytes:    memory,
		Options:  options,
	}

	if err := store.Save(o.Folder.Files, batchFile(mark), b); err != nil {
		return slurm.Array{}, err
	}
	if err := store.Save(files, record, &slurm.Array{Mark: mark}); err != nil {
		return slurm.Array{}, err
	}
	array, err := slurm.Submit(ctx, request)
	if err != nil {
		files.Remove(record)
		files.Remove(inBatch(mark, ""))
		return slurm.Array{}, err
	}
	if err := store.Save(files, record, &array); err != nil {
		return slurm.Array{}, errors.Join(err, array.Cancel(ctx))
	}
	return array, nil
}
