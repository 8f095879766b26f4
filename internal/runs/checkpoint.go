package runs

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
	store store
	name  string
	// Both in nanoseconds: when the state was last safe, and how long a save takes.
	safeAt, saveTime atomic.Int64
}

// withCheckpoints calls do with a control that resumes and saves the task. When
// ctx ends, do's own context ends as soon as its state is saved, or at once
// if little would be lost.
func withCheckpoints(ctx context.Context, s store, t task, size int64, do func(context.Context, inference.Control) error) error {
	c := &checkpoint{store: s, name: t.file() + ".checkpoint"}
	c.safeAt.Store(time.Now().UnixNano())
	c.saveTime.Store(int64(float64(size) / diskSpeed * float64(time.Second)))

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
		s.remove(c.name)
	} else if saveErr != nil {
		return saveErr
	}
	return err
}

// resume calls do from the checkpoint, or from the beginning if there is none that it can use.
func (c *checkpoint) resume(ctx context.Context, control inference.Control, do func(context.Context, inference.Control) error) error {
	if file, err := os.Open(c.store.path(c.name)); err == nil {
		defer func() { _ = file.Close() }()
		if state, ok := c.verify(file); ok {
			resumed, offer, stepped := control, control.Offer, false
			resumed.Resume = bufio.NewReader(state)
			resumed.Offer = func(write func(io.Writer) error) {
				if !stepped {
					stepped = true
					_ = file.Close() // Windows cannot replace an open file
				}
				offer(write)
			}
			if err := do(ctx, resumed); err == nil || stepped || errors.Is(err, context.Canceled) {
				return err
			}
		}
	}
	return do(ctx, control)
}

func (c *checkpoint) unsaved() time.Duration { return time.Since(time.Unix(0, c.safeAt.Load())) }

func (c *checkpoint) due() bool {
	return c.unsaved() > max(shortestInterval, workPerSave*time.Duration(c.saveTime.Load()))
}

func (c *checkpoint) worthSaving() bool {
	return c.unsaved() > max(shortestInterval/4, 3*time.Duration(c.saveTime.Load()))
}

func (c *checkpoint) label() []byte {
	return []byte(c.store.label(c.name) + " " + version.String() + "\n")
}

func (c *checkpoint) save(write func(io.Writer) error) error {
	began := time.Now()
	err := c.store.write(c.name, true, func(w io.Writer) error {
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
	want, end := c.label(), info.Size()-crc32.Size
	label, stored, sum := make([]byte, len(want)), make([]byte, crc32.Size), crc32.NewIEEE()
	_, noLabel := file.ReadAt(label, 0)
	_, noSum := file.ReadAt(stored, end)
	_, unread := io.Copy(sum, io.NewSectionReader(file, 0, end))
	ok = errors.Join(noLabel, noSum, unread) == nil && bytes.Equal(label, want) && bytes.Equal(stored, sum.Sum(nil))
	return io.NewSectionReader(file, int64(len(want)), end-int64(len(want))), ok
}
