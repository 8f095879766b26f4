package pool

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"hash/crc32"
	"io"
	"os"
	"sync/atomic"
	"time"

	"piham/inference"
	"piham/internal/base/version"
	"piham/internal/runs/store"
	"piham/internal/runs/tasks"
)

const (
	// A task saves its state at most this often, and so rarely that it works workPerSave times as long as it saves.
	shortestInterval = 2 * time.Second
	workPerSave      = 30
	// diskSpeed, in bytes a second, guesses the time of the first save.
	diskSpeed = 300 << 20
	// A task that is interrupted gets this long to reach the end of its step, where it can save.
	grace = 2 * time.Second
)

// A checkpoint is the saved state of one unfinished task: a label, the bytes
// that the task offered, and a checksum. Only the release that wrote it reads it.
type checkpoint struct {
	files store.Files
	name  string
	// Both in nanoseconds: when the state was last safe, and how long a save takes.
	safeAt, saveTime atomic.Int64
}

// A resumable is a task's work, given the control that resumes and saves it.
type resumable func(context.Context, inference.Control) error

// newCheckpoint returns the checkpoint of a task whose state has about that many bytes.
func newCheckpoint(files store.Files, task tasks.Task, size int64) *checkpoint {
	c := &checkpoint{files: files, name: task.File() + ".checkpoint"}
	c.safeAt.Store(time.Now().UnixNano())
	c.saveTime.Store(int64(float64(size) / diskSpeed * float64(time.Second)))
	return c
}

// around runs do, and saves its state when that is due. When ctx ends, do's own
// context ends as soon as its state is saved, or at once if little would be lost.
func (c *checkpoint) around(ctx context.Context, do resumable) error {
	inner, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() {
		if c.worthSaving() {
			time.AfterFunc(grace, cancel)
		} else {
			cancel()
		}
	})()
	var saveErr error
	control := inference.Control{Offer: func(write func(io.Writer) error) {
		ending := ctx.Err() != nil
		if inner.Err() == nil && (ending && c.worthSaving() || c.due()) {
			saveErr = c.save(write)
		}
		if ending || saveErr != nil {
			cancel()
		}
	}}

	err := c.resume(inner, control, do)
	if err == nil {
		c.files.Remove(c.name)
	} else if saveErr != nil {
		return saveErr
	}
	return err
}

// resume calls do from the checkpoint, or from the beginning if there is none that it can use.
func (c *checkpoint) resume(ctx context.Context, control inference.Control, do resumable) error {
	file, err := os.Open(c.files.Path(c.name))
	if err != nil {
		return do(ctx, control)
	}
	defer func() { _ = file.Close() }()
	state, ok := c.verify(file)
	if !ok {
		return do(ctx, control)
	}
	stepped := false
	resumed := control
	resumed.Resume = bufio.NewReader(state)
	resumed.Offer = func(write func(io.Writer) error) {
		if !stepped {
			stepped = true
			_ = file.Close() // Windows cannot replace an open file
		}
		control.Offer(write)
	}
	err = do(ctx, resumed)
	if err == nil || stepped || errors.Is(err, context.Canceled) {
		return err
	}
	return do(ctx, control) // the task could make nothing of the state
}

func (c *checkpoint) unsaved() time.Duration { return time.Since(time.Unix(0, c.safeAt.Load())) }

func (c *checkpoint) due() bool {
	return c.unsaved() > max(shortestInterval, workPerSave*time.Duration(c.saveTime.Load()))
}

func (c *checkpoint) worthSaving() bool {
	return c.unsaved() > max(shortestInterval/4, 3*time.Duration(c.saveTime.Load()))
}

func (c *checkpoint) label() []byte {
	return []byte(c.files.Label(c.name) + " " + version.String() + "\n")
}

func (c *checkpoint) save(write func(io.Writer) error) error {
	began := time.Now()
	err := c.files.Write(c.name, true, func(w io.Writer) error {
		sum := crc32.NewIEEE()
		summed := io.MultiWriter(w, sum)
		if _, err := summed.Write(c.label()); err != nil {
			return err
		}
		if err := write(summed); err != nil {
			return err
		}
		_, err := w.Write(sum.Sum(nil))
		return err
	})
	c.saveTime.Store(int64(time.Since(began)))
	c.safeAt.Store(time.Now().UnixNano())
	return err
}

// verify returns the state in a checkpoint, if that is whole and this task's.
func (c *checkpoint) verify(file *os.File) (state io.Reader, ok bool) {
	info, err := file.Stat()
	if err != nil {
		return nil, false
	}
	want := c.label()
	end := info.Size() - crc32.Size
	label := make([]byte, len(want))
	if _, err := file.ReadAt(label, 0); err != nil || !bytes.Equal(label, want) {
		return nil, false
	}
	sum := crc32.NewIEEE()
	if _, err := io.Copy(sum, io.NewSectionReader(file, 0, end)); err != nil {
		return nil, false
	}
	stored := make([]byte, crc32.Size)
	if _, err := file.ReadAt(stored, end); err != nil || !bytes.Equal(stored, sum.Sum(nil)) {
		return nil, false
	}
	return io.NewSectionReader(file, int64(len(want)), end-int64(len(want))), true
}
